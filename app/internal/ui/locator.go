package ui

import (
	"context"
	"errors"
	"time"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"herds/app/internal/calendar"
	"herds/app/internal/device"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// A locator runs the GPS only while it is of use: for two minutes from the time
// that a screen asks, and never while the app is out of sight.
type locator struct {
	// stopPolling is nil while the GPS is off.
	stopPolling context.CancelFunc
	// wanted is when a screen last asked.
	wanted time.Time
	// failure is why the GPS did not start then.
	failure  error
	screenOn bool
	// whereabouts is what the screens were last told.
	whereabouts whereabouts
}

// whereabouts are a position that is fit to use, or the reason that there is none.
type whereabouts struct {
	at    orb.Point
	known bool
	// state is empty on a device with no GPS.
	state string
}

// A follower is a screen that shows the guard's position.
type follower interface{ follow() }

const gpsRuns, gpsPolled = 2 * time.Minute, 2 * time.Second

// tendGPS runs it on the screens that use a position, and on no others.
func (d *desk) tendGPS() {
	if d.place.isTab() && d.place != morePlace {
		d.wantPosition()
	} else {
		d.restGPS()
	}
}

func (d *desk) wantPosition() {
	d.locator.wanted = d.Clock()
	if d.locator.stopPolling == nil && !d.hidden {
		d.startGPS()
	}
	d.locate()
}

func (d *desk) startGPS() {
	d.locator.failure = d.device.StartGPS()
	if d.locator.failure != nil {
		return
	}
	ctx, stop := context.WithCancel(d.ctx)
	d.locator.stopPolling = stop
	if !d.inline {
		go d.pollUntil(ctx)
	}
}

func (d *desk) pollUntil(ctx context.Context) {
	for ticks := time.Tick(gpsPolled); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
			fyne.Do(func() {
				if ctx.Err() == nil {
					d.poll()
				}
			})
		}
	}
}

func (d *desk) poll() {
	if !calendar.IsWithin(gpsRuns, d.locator.wanted, d.Clock()) {
		d.restGPS()
	}
	before := d.locator.whereabouts
	if s, follows := d.screens[d.place].(follower); d.locate() != before && follows {
		s.follow()
	}
}

func (d *desk) restGPS() {
	if stop := d.locator.stopPolling; stop != nil {
		stop()
		d.locator.stopPolling = nil
		d.keepScreenOn(false)
		if err := d.device.StopGPS(); err != nil {
			fyne.LogError("the GPS could not be stopped", err)
		}
	}
}

// keepScreenOn is for a search, which takes longer than most screens stay lit and ends when one goes dark.
func (d *desk) keepScreenOn(on bool) {
	if on == d.locator.screenOn {
		return
	}
	d.locator.screenOn = on
	if err := d.device.KeepScreenOn(on); err != nil {
		fyne.LogError("the screen's time-out could not be changed", err)
	}
}

// locate asks the device afresh, since a fix may have aged while the phone slept.
func (d *desk) locate() whereabouts {
	fix, err := d.device.Fix()
	searching := errors.Is(err, device.ErrNoFix)
	if err == nil {
		err = fix.Check()
		searching = err != nil
	}
	resting := d.locator.stopPolling == nil
	d.keepScreenOn(searching && !resting)
	if _, metres := d.survey.Nearest(fix.At); err == nil && d.survey.Arrived() && metres > ledger.MaxReach {
		err = words.Error("the GPS puts you {distance} from the range", words.Distance(metres))
	}
	var w whereabouts
	switch {
	case errors.Is(err, device.ErrAbsent):
	case d.locator.failure != nil:
		w = whereabouts{fix.At, err == nil, explanation(d.locator.failure)}
	case resting && (err == nil || errors.Is(err, device.ErrNoFix)):
		w = whereabouts{fix.At, err == nil, words.T("The GPS is resting, to save the battery.")}
	case err != nil:
		w.state = explanation(err)
	default:
		w = whereabouts{fix.At, true, fix.Quality()}
	}
	d.locator.whereabouts = w
	return w
}

// me is the guard's position, or nil.
func (d *desk) me() *orb.Point {
	if w := d.locator.whereabouts; w.known {
		return &w.at
	}
	return nil
}
