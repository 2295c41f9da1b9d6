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
	"herds/app/internal/typed"
	_ "herds/app/internal/ui/quiet" // it must start before Fyne does
	"herds/app/internal/ui/setup"
	"herds/app/internal/ui/shell"
	"herds/app/internal/ui/switcher"
	"herds/app/internal/ui/trainer"
	"herds/app/internal/words"
	"herds/sim"
	"herds/storage/record"
)

// Options say what the window opens.
type Options struct {
	// Folder holds the device's ranges, or will.
	Folder folders.Device
	// StartIn, if it is an added range, is shown in place of the one that the user was last in.
	StartIn folders.Range
	Clock   patrol.Clock
	Version string
	// OfficeAddress is where the first range's office server listens, if it is switched on.
	OfficeAddress string
	// Phone opens a desktop's window at a phone's size, and so with its layout.
	Phone bool
}

// An App is the window, and the ranges that are open behind it. All the device's ranges
// keep running, whether one of them, the demo or training is on the screen.
type App struct {
	shell    *shell.Shell
	service  *service.Service
	welcome  *setup.Welcome
	switcher *switcher.Switcher
	// chosen is the range that the user is in, or comes back to from the demo.
	chosen folders.Range
	// unsaved holds the reports that were half typed on the Reports screen when their ranges left it.
	unsaved map[record.Range]typed.Form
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
		service: service.New(service.Config{Folder: options.Folder, Clock: options.Clock, Device: hardware, OfficeAddress: options.OfficeAddress}),
		unsaved: map[record.Range]typed.Form{},
	}
	a.chosen = a.shell.LastRange()
	if options.StartIn != "" && options.StartIn.Number() > 1 {
		a.chosen = options.StartIn
	}
	a.welcome = setup.NewWelcome(a.shell, a.service, setup.Exits{
		OpenOwnRange: a.openOwnRange, OpenDemo: a.openDemo, OpenTraining: a.openTraining, Open: a.openRange, ShowRanges: a.showRanges,
		ClearScreen: a.closeFrame, Restore: a.restore, AddFromBackup: a.addFromBackup, Repair: a.repair,
	})
	a.switcher = switcher.New(a.shell, a.service.Ranges, switcher.Exits{
		Open: a.openRange, Add: a.welcome.OfferToAdd, Leave: a.leave, BringBack: a.bringBack, HasUnsaved: a.hasUnsaved,
	})
	a.shell.Pictures.OnCode = a.useCode
	a.shell.Pictures.OnPhoto = a.usePhoto
	return a
}

func (a *App) openDemo() {
	chosen := a.chosen
	a.open(words.T("Preparing the demo"), func(ctx context.Context) (folders.Range, *service.Range, error) {
		r, err := a.service.OpenDemo(ctx, a.shell.Folder.Demo())
		return chosen, r, err
	}, func() {})
}

// An opener gives the range to show, and the folder of the one that the user is then in.
type opener func(context.Context) (chosen folders.Range, shown *service.Range, err error)

// open takes the present range off the screen, shows another or the welcome, and then calls then.
func (a *App) open(title string, open opener, then func()) {
	a.shell.CloseDialogs() // their buttons would act on the range that is gone
	a.closeFrame()
	var chosen folders.Range
	var r *service.Range
	var draft *patrol.Draft
	var closeErr error
	a.shell.Work(title, func(ctx context.Context, _ shell.Progress) (err error) {
		closeErr = a.service.CloseRange(a.shell.Folder.Demo()) // nobody waits for its rosters
		chosen, r, err = open(ctx)
		if err != nil {
			a.service.BaseMapIn(chosen).Refresh() // a set-up draws on it
			return err
		}
		if err := r.Load(ctx); err != nil {
			return errors.Join(err, r.Close())
		}
		draft, _ = r.Drafts.Kept(ctx) // one that cannot be read must not keep the range shut
		return nil
	}, func(err error) {
		a.chosen = chosen
		a.shell.RememberRange(chosen)
		if err != nil {
			a.welcome.Show(chosen, err)
		} else {
			a.frame = newFrame(a, r, draft)
			a.frame.open()
			a.shell.Complain(closeErr)
		}
		if len(a.service.Ranges.Known()) > 1 {
			a.keepAllGoing()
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
	return a.service.Close()
}
