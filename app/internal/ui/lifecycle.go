package ui

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/device"
)

// launch opens the range when the window first appears. Fyne calls it again each
// time that Android makes the activity anew, and all must then stay as it was.
func (a *App) launch() {
	if a.launched {
		return
	}
	a.launched = true
	a.openOwnRange()
	a.shell.WhenIdle(a.shell.Pictures.Collect)
	if events := a.shell.Device.Events(); events != nil {
		go a.listen(events)
	}
}

func (a *App) listen(events <-chan device.Event) {
	for {
		select {
		case <-a.shell.Context().Done():
			return
		case event := <-events:
			fyne.Do(func() { a.handle(event) })
		}
	}
}

func (a *App) handle(event device.Event) {
	switch e := event.(type) {
	case device.Shown:
		a.resume()
	case device.Hidden:
		a.pause()
	case device.Back:
		a.shell.PressBack()
	case device.Typed:
		a.shell.TypeIn(e)
	case device.Shared:
		a.shell.WhenIdle(func() { a.openShared(e.Document) })
	}
}

// resume takes up what happened while the app was out of sight: nightfall, a
// photo, a permission, or a roster that fell due.
func (a *App) resume() {
	a.shell.Hidden = false
	a.shell.Restyle()
	a.shell.WhenIdle(a.shell.Pictures.Collect)
	a.service.Ranges.Prompt()
	f := a.frame
	if f == nil { // a range that is being set up must not be started yet
		return
	}
	if a.shell.Device.Handheld() && f.isOnStage() {
		f.kit.GPS.Tend()
		f.Redraw()
	}
	f.noteRosterInSight()
	f.desk.CatchUp()
	a.keepAllGoing()
}

// pause rests the GPS while the app is out of sight.
func (a *App) pause() {
	a.shell.Hidden = true
	if f := a.frame; f != nil {
		f.kit.GPS.Rest()
		f.noteRosterInSight()
	}
}
