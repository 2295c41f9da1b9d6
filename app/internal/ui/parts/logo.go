package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"herds/assets"
)

var AppIcon = fyne.NewStaticResource("icon.png", assets.Icon)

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
