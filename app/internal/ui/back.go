package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/mobile"
)

// onKey answers Android's Back, and Escape: it closes the top sheet, or goes up a screen.
func (a *App) onKey(event *fyne.KeyEvent) {
	switch top := a.window.Canvas().Overlays().Top(); {
	case event.Name != mobile.KeyBack && event.Name != fyne.KeyEscape || a.waits > 0:
	case len(a.sheets) > 0 && top == fyne.CanvasObject(a.sheets[len(a.sheets)-1].popUp):
		a.sheets[len(a.sheets)-1].close()
	case top != nil: // a file dialog, or an open list
		top.Hide()
	case a.back != nil && (a.phone || event.Name == mobile.KeyBack):
		a.back()
	case event.Name == mobile.KeyBack:
		a.leaveApp()
	}
}

// pressBack is Android's Back. Fyne would give it to the box that was last typed in, which ignores it.
func (a *App) pressBack() {
	a.window.Canvas().Unfocus()
	a.onKey(&fyne.KeyEvent{Name: mobile.KeyBack})
}

func (a *App) leaveApp() {
	if phone, ok := a.fyne.Driver().(mobile.Driver); ok {
		phone.GoBack()
	}
}
