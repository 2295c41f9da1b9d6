package parts

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/ui/look"
)

// isTouched reports whether the window is worked with fingers.
func isTouched() bool { return fyne.CurrentDevice().IsMobile() || look.IsPhone() }

// SlowPress is the TappedSecondary of anything that can be tapped. A phone's
// driver sends a press of 300 ms or more as a secondary tap, and the user meant
// a tap. On a laptop it is a right click, and does nothing.
func SlowPress(target fyne.Tappable, event *fyne.PointEvent) {
	if isTouched() {
		target.Tapped(event)
	}
}
