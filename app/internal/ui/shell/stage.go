package shell

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/ui/parts"
)

// A stage fills the window with one view, and picks the phone's layout or the
// laptop's by the width. Its own least size is small, so that any view can be
// made narrow enough to switch.
type stage struct{ shell *Shell }

func (stage) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(300, 300) }

func (s stage) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	for _, object := range objects {
		object.Resize(size)
	}
	const sidebarRoom = 200
	sh := s.shell
	if phone := sh.Device.Handheld() || size.Width < parts.Narrow+sidebarRoom; phone != sh.Phone && size.Height > s.MinSize(nil).Height {
		sh.Phone = phone
		fyne.Do(sh.Restyle)
	}
}

// Restyle makes the view anew if the hour or the layout calls for another theme.
func (sh *Shell) Restyle() {
	if sh.applyTheme() {
		sh.redraw()
	}
}

// Present shows a view. redraw makes it anew for another language or theme, and
// may be nil for a view that would lose what was typed. back may be nil too.
func (sh *Shell) Present(view fyne.CanvasObject, redraw, back func()) {
	sh.redraw = redraw
	sh.back = back
	if redraw == nil {
		sh.redraw = func() {}
	}
	parts.Replace(sh.Stage, view)
}

// Focus puts the cursor in a box, except where a keyboard would then hide the screen.
func (sh *Shell) Focus(entry fyne.Focusable) {
	if !sh.Device.Handheld() {
		sh.Window.Canvas().Focus(entry)
	}
}

// PresentOver shows a view in place of the present one. Calling leave, as Back does, puts
// the present one back as it was, and then calls done.
func (sh *Shell) PresentOver(view func(leave func()) fyne.CanvasObject, done func()) {
	before, redraw, back := sh.Stage.Objects[0], sh.redraw, sh.back
	leave := func() {
		sh.Present(before, redraw, back)
		done()
	}
	sh.Window.Canvas().Unfocus()
	sh.Present(view(leave), nil, leave)
}
