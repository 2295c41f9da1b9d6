package parts

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/ui/look"
)

// isTouched reports whether the window is worked with fingers.
func isTouched() bool { return fyne.CurrentDevice().IsMobile() || look.IsPhone() }
