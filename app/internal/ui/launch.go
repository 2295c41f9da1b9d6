//go:build cgo

package ui

import (
	"context"
	"runtime/debug"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/lang"

	"herds/app/internal/device"
	"herds/app/internal/device/desktop"
	"herds/app/internal/diagnosis"
	"herds/app/internal/preferences"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// Run opens the window, and returns when it is closed or the context ends.
func Run(ctx context.Context, options Options) error {
	debug.SetGCPercent(40) // an old laptop has less memory than time to spare
	app.SetMetadata(fyne.AppMetadata{ID: "org.herds.app", Name: "HERDS", Version: options.Version, Icon: parts.AppIcon, Migrations: map[string]bool{"fyneDo": true}})
	host := app.NewWithID("org.herds.app")
	if err := checkGraphics(); err != nil {
		preferences.Load(options.Folder).UseLanguage(lang.SystemLocale().String())
		desktop.Alert(words.Explanation(err))
		return err
	}
	diagnosis.KeepCrashes(options.Folder, diagnosis.App)
	a := newApp(ctx, host, device.This(), options)
	a.shell.Window.SetMaster()
	a.shell.Present(parts.Centred(200, parts.Logo(96)), nil, nil)
	host.Lifecycle().SetOnStarted(a.launch)
	if a.shell.Device.Events() == nil {
		host.Lifecycle().SetOnEnteredForeground(a.resume)
		host.Lifecycle().SetOnExitedForeground(a.pause)
	}
	defer context.AfterFunc(ctx, func() { fyne.Do(host.Quit) })()
	a.shell.Window.ShowAndRun()
	return a.stop()
}
