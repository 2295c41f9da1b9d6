// Package ui opens the window, puts a range in it, and moves between that range's
// screens. The screens are in the packages below it, by who uses them.
package ui

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	_ "herds/app/internal/ui/quiet" // it must start before Fyne does
	"herds/app/internal/ui/setup"
	"herds/app/internal/ui/shell"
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

// An App is the window, and the ranges that are open behind it. The user's own range
// keeps running while the demo or training is on the screen.
type App struct {
	shell   *shell.Shell
	ranges  *service.Service
	welcome *setup.Welcome
	// frame is nil while no range is on the screen.
	frame *frame
	// launched is set once the window has first been shown.
	launched bool
}

func newApp(ctx context.Context, host fyne.App, hardware device.Device, options Options) *App {
	a := &App{
		shell: shell.New(ctx, shell.Options{
			Fyne: host, Device: hardware, Folder: options.Folder, Clock: options.Clock, Version: options.Version, Phone: options.Phone,
		}),
		ranges: service.New(service.Config{Folder: options.Folder, Clock: options.Clock, Device: hardware, OfficeAddress: options.OfficeAddress}),
	}
	a.welcome = setup.NewWelcome(a.shell, a.ranges, setup.Exits{
		OpenOwnRange: a.openOwnRange, OpenDemo: a.openDemo, OpenTraining: a.openTraining, Restore: a.restore, Repair: a.repair,
	})
	a.shell.Pictures.OnCode = a.useCode
	a.shell.Pictures.OnPhoto = a.usePhoto
	return a
}

// openOwnRange shows the user's range, or offers the ways to get one.
func (a *App) openOwnRange() {
	a.open(words.T("Opening the range"), func(ctx context.Context) (*service.Range, error) {
		return a.ranges.Open(ctx, a.shell.Folder.OwnRange())
	}, func() {})
}

func (a *App) openDemo() {
	a.open(words.T("Preparing the demo"), func(ctx context.Context) (*service.Range, error) {
		return a.ranges.OpenDemo(ctx, a.shell.Folder.Demo())
	}, func() {})
}

// restore brings a backup into the user's own folder, and shows the range whether or not that works.
func (a *App) restore(path string) {
	own := a.shell.Folder.OwnRange()
	var restored patrol.Restored
	var failure error
	a.open(words.T("Restoring"), func(ctx context.Context) (*service.Range, error) {
		restored, failure = a.ranges.Restore(ctx, own, path)
		return a.ranges.Open(a.shell.Context(), own)
	}, func() {
		if failure != nil {
			a.shell.Complain(failure)
			return
		}
		a.shell.Tell(words.T("Restored"), parts.Text(restored.Summary()))
	})
}

// open takes the present range off the screen, shows another or the welcome, and then calls then.
func (a *App) open(title string, open func(context.Context) (*service.Range, error), then func()) {
	a.shell.CloseDialogs() // their buttons would act on the range that is gone
	a.closeFrame()
	var r *service.Range
	var draft *patrol.Draft
	var closeErr error
	a.shell.Work(title, func(ctx context.Context, _ shell.Progress) (err error) {
		closeErr = a.ranges.CloseRange(a.shell.Folder.Demo()) // nobody waits for its rosters
		r, err = open(ctx)
		if err != nil {
			a.ranges.BaseMapIn(a.shell.Folder.OwnRange()).Refresh() // a set-up draws on it
			return err
		}
		if err := r.Load(ctx); err != nil {
			return errors.Join(err, r.Close())
		}
		draft, _ = r.Drafts.Kept(ctx) // one that cannot be read must not keep the range shut
		return nil
	}, func(err error) {
		if err != nil {
			a.welcome.Show(err)
		} else {
			a.frame = newFrame(a, r, draft)
			a.frame.open()
			a.shell.Complain(closeErr)
		}
		then()
	})
}

func (a *App) closeFrame() {
	if a.frame != nil {
		a.frame.close()
		a.frame = nil
	}
}

// openTraining gives the window over to training.
func (a *App) openTraining() {
	host := trainer.Host{
		Folder: a.shell.Folder, Policy: patrol.DefaultPolicy, Leave: a.openOwnRange, Complain: a.shell.Complain,
		Show: func(view fyne.CanvasObject, back func()) { a.shell.Present(view, nil, back) },
		Work: func(title string, do func() error, then func(error)) {
			a.shell.Work(title, func(context.Context, shell.Progress) error { return do() }, then)
		},
	}
	if f := a.frame; f != nil {
		f.kit.GPS.Rest()
		host.Leave = f.Rebuild
		view := f.desk.View()
		for _, segment := range view.Segments {
			if !segment.Retired && !view.IsDemo() {
				host.OwnEdge = append(host.OwnEdge, sim.Segment{Path: segment.Path, Forest: segment.Forest})
			}
		}
	}
	trainer.Open(host)
}

// stop ends all work, and releases the ranges.
func (a *App) stop() error {
	a.shell.Stop()
	a.closeFrame()
	return a.ranges.Close()
}
