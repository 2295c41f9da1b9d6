// Package device is what the app needs of the hardware: a position, a camera
// and a way to share. Android has them all; a laptop says that it has not, and
// the screens then offer the map and the file dialog.
package device

import (
	"errors"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/words"
)

// A Device is a phone or a laptop. No method waits for the user.
type Device interface {
	// Handheld holds for a phone, whose files are reached only through pickers.
	Handheld() bool

	// StartGPS powers the receiver, after asking for permission the first time.
	// It does no harm to call it, or StopGPS, twice.
	StartGPS() error
	StopGPS() error
	// Fix returns the newest position, however old.
	Fix() (Fix, error)

	// OpenCamera leaves for the camera app. TakenPhoto collects the picture on
	// return, even if the app was killed meanwhile, and is nil if there is none.
	OpenCamera() error
	TakenPhoto() ([]byte, error)

	ShareText(text string) error
	ShareFile(path string) error
	// OpenFile hands a file to the program that shows and prints its kind.
	OpenFile(path string) error
}

// ErrAbsent is the failure of what this kind of device cannot do.
var ErrAbsent = errors.ErrUnsupported

// The reasons for having no position.
var (
	ErrRefused     = words.Error("HERDS may not use the GPS: allow Location in the phone's settings")
	ErrSwitchedOff = words.Error("the phone's Location is switched off")
	ErrNoFix       = words.Error("looking for the GPS signal")
)

// A Fix is a position from the GPS.
type Fix struct {
	At orb.Point
	// Accuracy is a radius in metres, or zero if the receiver gave none.
	Accuracy float64
	// Age is by the time since boot, which a wrong clock does not touch.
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
	const step = 5 // so that the text does not change with every look
	return words.T("GPS ±{distance}, {seconds} s old", words.Distance(f.Accuracy), words.Int(int(f.Age.Seconds())/step*step))
}
