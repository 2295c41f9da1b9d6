//go:build cgo

package ui

import (
	"context"
	"runtime/debug"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"herds/app/internal/device"
	"herds/app/internal/device/desktop"
	"herds/app/internal/diagnosis"
	"herds/app/internal/patrol"
	"herds/app/internal/preferences"
)

// Run opens the window, and returns when it is closed or the context ends.
func Run(ctx context.Context, options Options) error {
	debug.SetGCPercent(40) // an old laptop has less memory than time to spare
	app.SetMetadata(fyne.AppMetadata{ID: "org.herds.app", Name: "HERDS", Version: options.Version, Icon: appIcon, Migrations: map[string]bool{"fyneDo": true}})
	host := app.NewWithID("org.herds.app")
	if err := checkGraphics(); err != nil {
		windowless := &App{Options: options, preferences: preferences.Load(options.Folder)}
		windowless.applyLanguage()
		desktop.Alert(explanation(err))
		return err
	}
	patrol.MakeRoom(options.Folder.OwnRange())
	diagnosis.KeepCrashes(options.Folder, diagnosis.App)
	a := newApp(ctx, host, device.This(), options)
	a.window.SetMaster()
	a.present(centred(200, logo(96)), nil, nil)
	host.Lifecycle().SetOnStarted(a.launch)
	if a.device.Events() == nil {
		host.Lifecycle().SetOnEnteredForeground(a.resume)
		host.Lifecycle().SetOnExitedForeground(a.pause)
	}
	defer context.AfterFunc(ctx, func() { fyne.Do(host.Quit) })()
	a.window.ShowAndRun()
	return a.stop()
}
