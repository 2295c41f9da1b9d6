package shell

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/mobile"

	"herds/app/internal/device"
)

// OnKey answers Android's Back, and Escape: it closes the top dialog, or goes up a screen.
func (sh *Shell) OnKey(event *fyne.KeyEvent) {
	switch top := sh.Window.Canvas().Overlays().Top(); {
	case event.Name != mobile.KeyBack && event.Name != fyne.KeyEscape || sh.waits > 0:
	case sh.TopDialog() != nil && top == fyne.CanvasObject(sh.TopDialog().popUp):
		sh.TopDialog().Close()
	case top != nil: // a file dialog, or an open list
		top.Hide()
	case sh.back != nil && (sh.Phone || event.Name == mobile.KeyBack):
		sh.back()
	case event.Name == mobile.KeyBack:
		sh.LeaveApp()
	}
}

// PressBack is Android's Back. Fyne would give it to the box that was last typed in, which ignores it.
func (sh *Shell) PressBack() {
	sh.Window.Canvas().Unfocus()
	sh.OnKey(&fyne.KeyEvent{Name: mobile.KeyBack})
}

// LeaveApp hands Back to Android. It does nothing on a laptop.
func (sh *Shell) LeaveApp() {
	if phone, ok := sh.Fyne.Driver().(mobile.Driver); ok {
		phone.GoBack()
	}
}

// TypeIn passes on what a phone's keyboard did. Fyne's own way would drop every
// character that does not print, and the joiners are among those.
func (sh *Shell) TypeIn(typed device.Typed) {
	defer typed.Applied()
	box := sh.Window.Canvas().Focused()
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
