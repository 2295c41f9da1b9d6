package field

import (
	"context"
	"errors"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/calendar"
	"herds/app/internal/device"
	"herds/app/internal/ledger"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// The GPS runs only while it is of use: for two minutes from the time
// that a screen asks, and never while the app is out of sight.
type GPS struct {
	shell *shell.Shell
	desk  *desk.Desk
	// followers redraw the screens that show the guard's position.
	followers map[desk.Page]func()

	// stopPolling is nil while the GPS is off.
	stopPolling context.CancelFunc
	// wanted is when a screen last asked.
	wanted time.Time
	// failure is why the GPS did not start then.
	failure  error
	screenOn bool
	// position is what the screens were last told.
	position position
}

// A position is one that is fit to use, or the reason that there is none.
type position struct {
	at    orb.Point
	known bool
	// state is empty on a device with no GPS.
	state string
}

const (
	gpsRuns   = 2 * time.Minute
	gpsPolled = 2 * time.Second
)

// Tend runs the GPS on the screens that use a position, and on no others.
func (g *GPS) Tend() {
	page := g.desk.Nav.Page()
	if page.IsTab() && page != desk.MorePage {
		g.want()
	} else {
		g.Rest()
	}
}

func (g *GPS) want() {
	g.wanted = g.shell.Clock()
	if g.stopPolling == nil && !g.shell.Hidden {
		g.start()
	}
	g.locate()
}

func (g *GPS) start() {
	g.failure = g.shell.Device.StartGPS()
	if g.failure != nil {
		return
	}
	ctx, stop := context.WithCancel(g.shell.Context())
	g.stopPolling = stop
	if !g.shell.Inline {
		go g.pollUntil(ctx)
	}
}

func (g *GPS) pollUntil(ctx context.Context) {
	for ticks := time.Tick(gpsPolled); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
			fyne.Do(func() {
				if ctx.Err() == nil {
					g.Poll()
				}
			})
		}
	}
}

// Poll rests a GPS whose time is up, and tells the screen in sight if the position has changed.
func (g *GPS) Poll() {
	if !calendar.IsWithin(gpsRuns, g.wanted, g.shell.Clock()) {
		g.Rest()
	}
	before := g.position
	now := g.locate()
	if follow := g.followers[g.desk.Nav.Page()]; follow != nil && now != before {
		follow()
	}
}

// Rest switches the GPS off until a screen next asks for it. It is safe to call when it is off.
func (g *GPS) Rest() {
	if stop := g.stopPolling; stop != nil {
		stop()
		g.stopPolling = nil
		g.keepScreenOn(false)
		if err := g.shell.Device.StopGPS(); err != nil {
			fyne.LogError("the GPS could not be stopped", err)
		}
	}
}

// keepScreenOn is for a search, which takes longer than most screens stay lit and ends when one goes dark.
func (g *GPS) keepScreenOn(on bool) {
	if on == g.screenOn {
		return
	}
	g.screenOn = on
	if err := g.shell.Device.KeepScreenOn(on); err != nil {
		fyne.LogError("the screen's time-out could not be changed", err)
	}
}

// locate asks the device afresh, since a fix may have aged while the phone slept.
func (g *GPS) locate() position {
	fix, err := g.shell.Device.Fix()
	searching := errors.Is(err, device.ErrNoFix)
	if err == nil {
		err = fix.Check()
		searching = err != nil
	}
	resting := g.stopPolling == nil
	g.keepScreenOn(searching && !resting)
	survey := g.desk.Survey()
	if _, metres := survey.Nearest(fix.At); err == nil && survey.Arrived() && metres > ledger.MaxReach {
		err = words.Error("the GPS puts you {distance} from the range", words.Distance(metres))
	}
	var here position
	switch {
	case errors.Is(err, device.ErrAbsent):
	case g.failure != nil:
		here = position{fix.At, err == nil, words.Explanation(g.failure)}
	case resting && (err == nil || errors.Is(err, device.ErrNoFix)):
		here = position{fix.At, err == nil, words.T("The GPS is resting, to save the battery.")}
	case err != nil:
		here.state = words.Explanation(err)
	default:
		here = position{fix.At, true, fix.Quality()}
	}
	g.position = here
	return here
}

// me is the guard's position, or nil.
func (g *GPS) me() *orb.Point {
	if here := g.position; here.known {
		return &here.at
	}
	return nil
}

func (g *GPS) findMeButton() fyne.CanvasObject {
	return parts.Button("", crosshair, func() {
		g.want()
		g.desk.Nav.Redraw()
	})
}

var crosshair = look.Shape("crosshair", "M11 1h2v3.100A8 8 0 0 1 19.900 11H23v2h-3.100A8 8 0 0 1 13 19.900V23h-2v-3.100A8 8 0 0 1 4.100 13H1v-2h3.100A8 8 0 0 1 11 4.100ZM12 6a6 6 0 1 0 .01 0ZM12 9a3 3 0 1 0 .01 0Z", theme.ColorNameForeground)
