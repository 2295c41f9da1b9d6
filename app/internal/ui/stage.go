package ui

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/ui/parts"
)

// A stage fills the window with one view, and picks the phone's layout or the
// laptop's by the width. Its own least size is small, so that any view can be
// made narrow enough to switch.
type stage struct{ app *App }

func (stage) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(300, 300) }

func (s stage) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, object := range objects {
		object.Resize(size)
	}
	const sidebarRoom = 200
	a := s.app
	if phone := a.device.Handheld() || size.Width < parts.Narrow+sidebarRoom; phone != a.phone && size.Height > s.MinSize(nil).Height {
		a.phone = phone
		fyne.Do(a.restyle)
	}
}

func (a *App) restyle() {
	if a.applyTheme() {
		a.redraw()
	}
}

// present shows a view. redraw makes it anew for another language or theme, and
// may be nil for a view that would lose what was typed. back may be nil too.
func (a *App) present(view fyne.CanvasObject, redraw, back func()) {
	if a.redraw, a.back = redraw, back; redraw == nil {
		a.redraw = func() {}
	}
	parts.Replace(a.stage, view)
}

// focus puts the cursor in a box, except where a keyboard would then hide the screen.
func (a *App) focus(entry fyne.Focusable) {
	if !a.device.Handheld() {
		a.window.Canvas().Focus(entry)
	}
}
