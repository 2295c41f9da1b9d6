// Package shell is the one window, and what every screen needs of it: a stage, dialogs,
// work in the background, and the device's file pickers and camera. It knows of no range.
//
// Everything in the window runs on Fyne's goroutine, except what is given to
// [Shell.Work] and [Shell.Background].
package shell

import (
	"context"
	"os"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/formats/basemap"
	"herds/app/internal/preferences"
	"herds/app/internal/ui/mapview"
)

// Options say what a window runs on.
type Options struct {
	Fyne    fyne.App
	Device  device.Device
	Folder  folders.Device
	Clock   func() time.Time
	Version string
	// Phone picks the phone's layout. It follows the window's width from then on.
	Phone bool
}

// A Shell is the window.
type Shell struct {
	Fyne    fyne.App
	Window  fyne.Window
	Device  device.Device
	Folder  folders.Device
	Clock   func() time.Time
	Version string

	Files    Files
	Pictures *Pictures

	// Phone holds while the window has the phone's layout, and Hidden while it is out of sight.
	Phone, Hidden bool
	// Inline makes all work finish before the call that starts it returns. Tests set it.
	Inline bool

	// Stage holds the one view that fills the window.
	Stage *fyne.Container
	// redraw makes that view anew, and back leaves it.
	redraw, back func()
	dialogs      []*Dialog
	preferences  preferences.Preferences

	ctx     context.Context //nolint:containedctx // it ends the window's work when the window closes
	cancel  context.CancelFunc
	working sync.WaitGroup
	// waits counts the calls of Work for which the user is waiting.
	waits int
	// postponed is what must wait until there is none.
	postponed []func()
}

// The sizes at which the window opens.
var (
	LaptopSize = fyne.NewSize(1280, 690) // what a 1366×768 screen leaves free
	PhoneSize  = fyne.NewSize(360, 640)
)

// New makes the window, in the user's language and colours, with nothing on its stage.
func New(ctx context.Context, options Options) *Shell {
	sh := &Shell{
		Fyne: options.Fyne, Device: options.Device, Folder: options.Folder, Clock: options.Clock, Version: options.Version,
		Phone:       options.Phone || options.Device.Handheld(),
		preferences: preferences.Load(options.Folder),
		redraw:      func() {},
	}
	sh.Files = Files{sh}
	sh.Pictures = &Pictures{shell: sh}
	sh.ctx, sh.cancel = context.WithCancel(ctx)
	sh.applyLanguage()
	sh.applyTheme()
	_ = os.RemoveAll(sh.Folder.Scratch()) // what a viewer still holds open goes next time

	sh.Stage = container.New(stage{sh})
	sh.Window = sh.Fyne.NewWindow("HERDS")
	sh.Window.SetPadded(false)
	sh.Window.SetContent(sh.Stage)
	sh.Window.Canvas().SetOnTypedKey(sh.OnKey)
	if sh.Phone {
		sh.Window.Resize(PhoneSize)
	} else {
		sh.Window.Resize(LaptopSize)
	}
	return sh
}

// Context ends when the window closes.
func (sh *Shell) Context() context.Context { return sh.ctx }

// Stop cancels all work, and waits for it to end.
func (sh *Shell) Stop() {
	sh.cancel()
	sh.working.Wait()
}

// Underlay puts whichever base map is current under a map, and draws it in the background.
func (sh *Shell) Underlay(current func() *basemap.Map) mapview.Underlay {
	return mapview.Underlay{Map: current, Background: func(do func(context.Context), then func()) {
		sh.Background(func() { do(sh.ctx) }, then)
	}}
}
