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
	a.start()
	a.whenIdle(a.collectPhoto)
	if events := a.device.Events(); events != nil {
		go a.listen(events)
	}
}

func (a *App) listen(events <-chan device.Event) {
	for {
		select {
		case <-a.ctx.Done():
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
		a.pressBack()
	case device.Typed:
		a.typeIn(e)
	case device.Shared:
		a.whenIdle(func() { a.openSharedBundle(e.Document) })
	}
}

// resume takes up what happened while the app was out of sight: nightfall, a
// photo, a permission, or a roster that fell due.
func (a *App) resume() {
	a.hidden = false
	a.restyle()
	a.whenIdle(a.collectPhoto)
	d := a.desk
	if d == nil {
		return
	}
	d.prompt()
	d.promptSync()
	if a.device.Handheld() && d.isOnStage() {
		d.tendGPS()
		d.goTo(d.place)
	}
	d.followRoster()
}

// pause rests the GPS while the app is out of sight.
func (a *App) pause() {
	a.hidden = true
	if a.desk != nil {
		a.desk.restGPS()
	}
}

// typeIn passes on what a phone's keyboard did. Fyne's own way would drop every
// character that does not print, and the joiners are among those.
func (a *App) typeIn(typed device.Typed) {
	defer typed.Applied()
	box := a.window.Canvas().Focused()
	if box == nil {
		return
	}
	for range typed.Erased {
		box.TypedKey(&fyne.KeyEvent{Name: fyne.KeyBackspace})
	}
	for _, character := range typed.Text {
		if character == '\n' {
			box.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
		} else {
			box.TypedRune(character)
		}
	}
}
