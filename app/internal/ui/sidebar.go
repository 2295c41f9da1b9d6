package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

func (f *frame) buildSidebar() fyne.CanvasObject {
	const width = 184
	appName := parts.Word("HERDS", look.OnSidebar, 18, true)
	rangeName := parts.Word(words.Shorten(f.desk.Survey().Settings().Name, 17), look.OnSidebar, 12, false)
	brand := container.NewHBox(parts.Logo(40), parts.Middle(parts.Column(0, appName, parts.If(f.desk.Label() == "", rangeName))))
	column := parts.Column(parts.Tight, parts.Inset(parts.Tight, brand), f.bar.button.Container, parts.Sized(0, parts.Near, layout.NewSpacer()))
	for _, page := range desk.OfficePages() {
		column.Add(sidebarItem(page.Sign(), page == f.page, func() { f.GoTo(page) }))
	}
	column.Add(sidebarItem(desk.Sign{Name: words.T("Training"), Icon: theme.MediaPlayIcon()}, false, f.OpenTraining))
	if f.desk.View().IsDemo() {
		column.Add(layout.NewSpacer())
		column.Add(rangeparts.DemoCard(f.desk))
	}
	return container.NewStack(canvas.NewRectangle(look.Colour(look.Sidebar)), parts.Sized(width, 0, parts.Inset(parts.Near+2, column)))
}

func sidebarItem(sign desk.Sign, current bool, onTap func()) fyne.CanvasObject {
	patch := &canvas.Rectangle{CornerRadius: parts.Radius}
	ink := look.OnSidebar
	if current {
		patch.FillColor = color.NRGBA{R: 255, G: 255, B: 255, A: 30}
		ink = look.Amber
	}
	icon := widget.NewIcon(theme.NewColoredResource(sign.Icon, ink))
	row := container.NewHBox(icon, parts.Inset(1, parts.Word(sign.Name, ink, 14, current)))
	return parts.Tappable(container.NewStack(patch, parts.Inset(parts.Near+1, row)), onTap)
}
