// Package ui is the window. Each screen is a file, which shows a
// [patrol.Survey] and hands the user's changes to a [patrol.Range].
//
// Everything here runs on Fyne's goroutine, except the work given to
// [App.work].
package ui

import (
	"context"
	"errors"
	"os"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"herds/app/internal/demo"
	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/preferences"
	_ "herds/app/internal/ui/quiet" // it must start before Fyne does
	"herds/app/internal/ui/trainer"
	"herds/app/internal/words"
	"herds/sim"
)

// Options say what the window opens.
type Options struct {
	// Folder holds the user's own range, or will.
	Folder  folders.Device
	Clock   patrol.Clock
	Version string
	// OfficeAddress is where the office's server listens, if it is switched on.
	OfficeAddress string
	// Phone opens a desktop's window at a phone's size, and so with its layout.
	Phone bool
}

var (
	laptopSize = fyne.NewSize(1280, 690) // what a 1366×768 screen leaves free
	phoneSize  = fyne.NewSize(360, 640)
)

// An App is the one window, and the range that is open in it.
type App struct {
	Options
	fyne   fyne.App
	window fyne.Window
	ctx    context.Context //nolint:containedctx // it ends the window's work when the window closes
	cancel context.CancelFunc
	// inline makes all work finish before the call that starts it returns, and
	// leaves the scheduler off. Tests set it.
	inline  bool
	working sync.WaitGroup
	// waits counts the works for which the user is waiting.
	waits int
	// postponed is what must wait until there is none.
	postponed []func()
	// desk is nil while no range is open.
	desk *desk
	// base is that of the open range or, while there is none, of Folder.
	base baseMap

	device      device.Device
	preferences preferences.Preferences
	// launched is set once the window has first been shown, and hidden while it is out of sight.
	launched, hidden bool
	// phone picks the layout.
	phone bool
	stage *fyne.Container
	// redraw makes the view on the stage anew, and back leaves it.
	redraw, back func()
	sheets       []*sheet
}

func newApp(ctx context.Context, host fyne.App, hardware device.Device, options Options) *App {
	a := &App{Options: options, fyne: host, device: hardware, phone: hardware.Handheld() || options.Phone, redraw: func() {}}
	a.ctx, a.cancel = context.WithCancel(ctx)
	a.preferences = preferences.Load(a.Folder)
	a.applyLanguage()
	a.applyTheme()
	_ = os.RemoveAll(a.Folder.Scratch()) // what a viewer still holds open goes next time
	a.window, a.stage = host.NewWindow("HERDS"), container.New(stage{a})
	a.window.SetPadded(false)
	a.window.SetContent(a.stage)
	a.window.Canvas().SetOnTypedKey(a.onKey)
	if a.phone {
		a.window.Resize(phoneSize)
	} else {
		a.window.Resize(laptopSize)
	}
	return a
}

// start opens the user's range, or offers the ways to get one.
func (a *App) start() {
	a.open(words.T("Opening the range"), func(ctx context.Context) (*patrol.Range, error) {
		return patrol.Open(ctx, a.Folder.OwnRange(), a.Clock)
	}, func() {})
}

func (a *App) openDemo() {
	a.open(words.T("Preparing the demo"), func(ctx context.Context) (*patrol.Range, error) {
		return demo.Open(ctx, a.Folder.Demo(), a.Clock)
	}, func() {})
}

// open closes the range that is open, shows another or the welcome, and then
// calls then.
func (a *App) open(title string, open func(context.Context) (*patrol.Range, error), then func()) {
	a.closeSheets() // their buttons would act on the range that is closed
	closeErr := a.closeDesk()
	var d *desk
	var base baseMap
	a.work(title, func(ctx context.Context, _ progress) error {
		r, err := open(ctx)
		if err != nil {
			base = baseMapIn(a.Folder.OwnRange())
			return err
		}
		base = baseMapIn(r.Folder())
		if d, err = newDesk(ctx, a, r); err != nil {
			return errors.Join(err, r.Close())
		}
		return nil
	}, func(err error) {
		defer then()
		if a.useBase(base); err != nil {
			a.showWelcome(err)
			return
		}
		a.desk = d
		a.complain(errors.Join(closeErr, d.begin()))
	})
}

func (a *App) closeDesk() error {
	if a.desk == nil {
		return nil
	}
	d := a.desk
	a.desk = nil
	return d.close()
}

// openTraining gives the window over to training. An open range stays open
// behind it, so its roster still comes on time.
func (a *App) openTraining() {
	host := trainer.Host{
		Show: func(view fyne.CanvasObject, back func()) { a.present(view, nil, back) }, Folder: a.Folder, Policy: patrol.DefaultPolicy, Leave: a.start, Complain: a.complain,
		Work: func(title string, do func() error, then func(error)) {
			a.work(title, func(context.Context, progress) error { return do() }, then)
		},
	}
	if d := a.desk; d != nil {
		d.restGPS()
		host.Leave = d.build
		for _, segment := range d.survey.Segments {
			if !segment.Retired && !d.isDemo() {
				host.OwnEdge = append(host.OwnEdge, sim.Segment{Path: segment.Path, Forest: segment.Forest})
			}
		}
	}
	trainer.Open(host)
}

// stop ends all work, and releases the range.
func (a *App) stop() error {
	a.cancel()
	a.working.Wait()
	a.useBase(baseMap{})
	return a.closeDesk()
}
