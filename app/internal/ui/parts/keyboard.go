package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// KeyboardIsUp reports whether a phone's keyboard covers part of the canvas,
// which may be nil. Fyne tells only how much is covered.
func KeyboardIsUp(on fyne.Canvas) bool {
	const tallestBars = 130 // the status bar and the navigation bar together
	if on == nil {
		return false
	}
	_, free := on.InteractiveArea()
	return on.Size().Height-free.Height > tallestBars
}

func canvasOf(object fyne.CanvasObject) fyne.Canvas {
	return fyne.CurrentApp().Driver().CanvasForObject(object)
}

// HideForKeyboard hides content while the keyboard leaves little room, unless the user
// is typing in it. The content may be nil, and so is the result then.
func HideForKeyboard(content fyne.CanvasObject) fyne.CanvasObject {
	if content == nil {
		return nil
	}
	d := &keyboardHider{content: content}
	d.ExtendBaseWidget(d)
	return d
}

// A keyboardHider is the widget of [HideForKeyboard]. It keeps no state, since the driver lays the
// window out again whenever the keyboard comes or goes.
type keyboardHider struct {
	widget.BaseWidget
	content fyne.CanvasObject
}

func (d *keyboardHider) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(d.content)
}

func (d *keyboardHider) Visible() bool {
	const roomForAll = 480
	if !d.content.Visible() {
		return false
	}
	on := canvasOf(d)
	if !KeyboardIsUp(on) {
		return true
	}
	_, free := on.InteractiveArea()
	return free.Height >= roomForAll || pathToFocus(on, d.content) != nil
}
