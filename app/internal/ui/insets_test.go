package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

const statusBarHeight, keyboardHeight = 24, 280

// An insetApp is Fyne's test app with one window, whose canvas is an [insetCanvas].
type insetApp struct {
	fyne.App
	canvas *insetCanvas
}

// withInsets also makes the app the current one, through which widgets find their canvas.
func withInsets(app fyne.App) fyne.App {
	wrapped := &insetApp{App: app}
	fyne.SetCurrentApp(wrapped)
	return wrapped
}

func (a *insetApp) NewWindow(title string) fyne.Window {
	window := a.App.NewWindow(title)
	a.canvas = &insetCanvas{Canvas: window.Canvas()}
	return insetWindow{window, a.canvas}
}

func (a *insetApp) Driver() fyne.Driver { return insetDriver{a.App.Driver(), a} }

type insetWindow struct {
	fyne.Window
	canvas *insetCanvas
}

func (w insetWindow) Canvas() fyne.Canvas { return w.canvas }

type insetDriver struct {
	fyne.Driver
	app *insetApp
}

func (d insetDriver) CanvasForObject(object fyne.CanvasObject) fyne.Canvas {
	if d.app.canvas == nil {
		return d.Driver.CanvasForObject(object)
	}
	return d.app.canvas
}

// AbsolutePositionForObject counts from the corner of the interactive area, as every driver does.
func (d insetDriver) AbsolutePositionForObject(object fyne.CanvasObject) fyne.Position {
	testCorner, _ := d.Driver.CanvasForObject(object).InteractiveArea()
	corner, _ := d.CanvasForObject(object).InteractiveArea()
	return d.Driver.AbsolutePositionForObject(object).Add(testCorner).Subtract(corner)
}

// An insetCanvas keeps its size while the system covers its top and bottom.
type insetCanvas struct {
	fyne.Canvas
	top, bottom float32
}

func (c *insetCanvas) InteractiveArea() (fyne.Position, fyne.Size) {
	return fyne.NewPos(0, c.top), c.Size().SubtractWidthHeight(0, c.top+c.bottom)
}

// cover does what the phone driver does when Android reports new insets.
func (c *insetCanvas) cover(top, bottom float32) {
	c.top, c.bottom = top, bottom
	corner, size := c.InteractiveArea()
	for _, overlay := range c.Overlays().List() {
		if popUp, isPopUp := overlay.(*widget.PopUp); isPopUp {
			popUp.Refresh()
		} else {
			overlay.Resize(size)
			overlay.Move(corner)
		}
	}
	c.Content().Resize(size)
	c.Content().Move(corner)
	c.Content().Refresh()
}

func (u user) raisesKeyboard() {
	u.shell.Window.Canvas().(*insetCanvas).cover(statusBarHeight, keyboardHeight)
}

func (u user) lowersKeyboard() { u.shell.Window.Canvas().(*insetCanvas).cover(0, 0) }
