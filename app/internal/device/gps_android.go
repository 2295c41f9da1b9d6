package device

import (
	"errors"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/device/java"
	"herds/app/internal/words"
)

// gpsObstacle says what keeps the GPS from giving a position, if anything does.
func gpsObstacle() error {
	state, err := java.CallInt("gpsState")
	if err != nil {
		return err
	}
	return [...]error{nil, ErrRefused, ErrApproximate, ErrSwitchedOff}[state] // in the order of Gps.java
}

// StartGPS asks for permission only once while the app runs. The answer brings the app
// to the front, which starts the GPS again, so asking each time would never end.
func (p *phone) StartGPS() error {
	obstacle := gpsObstacle()
	if errors.Is(obstacle, ErrRefused) || errors.Is(obstacle, ErrApproximate) {
		var err error
		p.askLocation.Do(func() { err = java.Call("askForLocation") })
		return errors.Join(obstacle, err)
	}
	// If Location is off, the search begins as soon as it is switched on.
	if err := java.Call("startGps"); err != nil {
		return words.Error("the GPS could not be started ({detail})", err.Error())
	}
	return nil
}

func (*phone) StopGPS() error { return java.Call("stopGps") }

func (*phone) Fix() (Fix, error) {
	if obstacle := gpsObstacle(); obstacle != nil {
		return Fix{}, obstacle
	}
	numbers, err := java.CallDoubles("lastFix")
	if err != nil {
		return Fix{}, err
	}
	if len(numbers) == 0 {
		return Fix{}, ErrNoFix
	}
	return Fix{At: orb.Point{numbers[0], numbers[1]}, Accuracy: numbers[2], Age: time.Duration(numbers[3] * float64(time.Second))}, nil
}

func (*phone) KeepScreenOn(on bool) error { return java.Call("keepScreenOn", java.Bool(on)) }
