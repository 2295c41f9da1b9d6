package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"herds/assets"
)

// AppIcon is the picture by which the system shows the app.
var AppIcon = fyne.NewStaticResource("icon.png", assets.Icon)

// Logo is the app's picture, as a square of the given side.
func Logo(size float32) fyne.CanvasObject {
	image := canvas.NewImageFromResource(AppIcon)
	image.FillMode = canvas.ImageFillContain
	image.SetMinSize(fyne.NewSquareSize(size))
	return image
}

// Centred is one column, for the screens that come before a range is open.
func Centred(width float32, objects ...fyne.CanvasObject) fyne.CanvasObject {
	return container.NewVScroll(Inset(Apart, Page(width, Middle(Column(Apart, objects...)))))
}
