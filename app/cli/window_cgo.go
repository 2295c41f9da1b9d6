//go:build cgo

package cli

import (
	"context"
	"errors"
	"os"
	"runtime"
	"time"

	_ "herds/app/internal/background" // on Android, Java calls into it
	"herds/app/internal/calendar"
	"herds/app/internal/ui"
)

func (p *program) openWindow(ctx context.Context) error {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") == "" {
		return errors.New("there is no display for the window: `herds --help` lists the commands")
	}
	folder, err := p.folder()
	if err != nil {
		return err
	}
	clock := time.Now
	if p.now.set { // the window stays open, so its clock runs on from the time given
		opened := time.Now()
		clock = func() time.Time { return p.now.Add(calendar.Elapsed(opened, time.Now())) }
	}
	named := folder.OwnRange()
	return ui.Run(ctx, ui.Options{Folder: named.Device(), StartIn: named, Clock: clock, Version: version, OfficeAddress: usualListen, Phone: p.phone})
}
