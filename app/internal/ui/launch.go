//go:build cgo

package ui

import (
	"context"
	"runtime/debug"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
)

// Run opens the window, and returns when it is closed or the context ends.
func Run(ctx context.Context, options Options) error {
	debug.SetGCPercent(40) // an old laptop has less memory than time to spare
	app.SetMetadata(fyne.AppMetadata{ID: "org.herds.app", Name: "HERDS", Version: options.Version, Icon: appIcon, Migrations: map[string]bool{"fyneDo": true}})
	host := app.NewWithID("org.herds.app")
	a := newApp(ctx, host, options)
	a.window.SetMaster()
	a.showCentred(200, logo(96))
	host.Lifecycle().SetOnStarted(a.start)
	host.Lifecycle().SetOnEnteredForeground(a.resume)
	defer context.AfterFunc(ctx, func() { fyne.Do(host.Quit) })()
	a.window.ShowAndRun()
	return a.stop()
}
