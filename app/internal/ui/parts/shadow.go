package parts

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/look"
)

// newShadow draws, round its own area, the shadow that Fyne gives a dialog but does not export.
func newShadow() fyne.CanvasObject {
	shadow := &Drawing{Draw: drawShadow}
	shadow.ExtendBaseWidget(shadow)
	return shadow
}

func drawShadow(size fyne.Size) (objects []fyne.CanvasObject) {
	const depth = 24
	// The light falls from above, so the shadow starts inside the sides and the top.
	const left, top = 0.2 * depth, 0.4 * depth
	right, bottom := size.Width-left, size.Height
	dark := look.Colour(theme.ColorNameShadow)
	none := color.Transparent
	add := func(gradient fyne.CanvasObject, x, y, width, height float32) {
		SetBounds(gradient, x, y, width, height)
		objects = append(objects, gradient)
	}
	corner := func(towardsX, towardsY float64) fyne.CanvasObject {
		return &canvas.RadialGradient{StartColor: dark, EndColor: none, CenterOffsetX: towardsX, CenterOffsetY: towardsY}
	}
	add(canvas.NewVerticalGradient(none, dark), left, top-depth, right-left, depth)
	add(canvas.NewVerticalGradient(dark, none), left, bottom, right-left, depth)
	add(canvas.NewHorizontalGradient(none, dark), left-depth, top, depth, bottom-top)
	add(canvas.NewHorizontalGradient(dark, none), right, top, depth, bottom-top)
	add(corner(0.5, 0.5), left-depth, top-depth, depth, depth)
	add(corner(-0.5, 0.5), right, top-depth, depth, depth)
	add(corner(0.5, -0.5), left-depth, bottom, depth, depth)
	add(corner(-0.5, -0.5), right, bottom, depth, depth)
	return objects
}
