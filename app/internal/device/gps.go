package device

import (
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/words"
)

// A GPS gives positions.
type GPS interface {
	// StartGPS powers the receiver, after asking for permission the first time.
	// It does no harm to call it, or StopGPS, twice.
	StartGPS() error
	StopGPS() error
	// Fix returns the newest position, however old.
	Fix() (Fix, error)
	// KeepScreenOn stops the screen from timing out, which would end a search.
	KeepScreenOn(on bool) error
}

// The reasons for having no position.
var (
	ErrRefused     = words.Error("HERDS may not use the GPS: allow Location in the phone's settings")
	ErrApproximate = words.Error("HERDS may use only an approximate location, which cannot tell the segment: switch on Precise location for HERDS in the phone's settings")
	ErrSwitchedOff = words.Error("the phone's Location is switched off")
	ErrNoFix       = words.Error("looking for the GPS signal")
)

// A Fix is a position from the GPS.
type Fix struct {
	At orb.Point
	// Accuracy is a radius in metres, or zero if the receiver gave none.
	Accuracy float64
	// Age is measured by the time since boot, so a wrong clock does not affect it.
	Age time.Duration
}

// A fix that is older or rougher than this could be on the wrong segment.
const (
	maxAge      = 2 * time.Minute
	maxAccuracy = 100
)

// Check says why a fix is not fit to place a report, if it is not.
func (f Fix) Check() error {
	switch {
	case f.Age > maxAge || f.Age < 0:
		return words.Error("the last GPS fix is too old: {minutes} min", words.Int(int(f.Age.Abs().Minutes())))
	case f.Accuracy <= 0:
		return ErrNoFix
	case f.Accuracy > maxAccuracy:
		return words.Error("the GPS fix is too rough: ±{distance}", words.Distance(f.Accuracy))
	}
	return nil
}

// Quality gives a fix's accuracy and age.
func (f Fix) Quality() string {
	const step = 5 // so that the text does not change at every refresh
	return words.T("GPS ±{distance}, {seconds} s old", words.Distance(f.Accuracy), words.Int(int(f.Age.Seconds())/step*step))
}
