package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
)

// buildTabs is nil on the screens that More leads to, which need the height.
func (f *frame) buildTabs() fyne.CanvasObject {
	if !f.desk.HasTab(f.page) {
		return nil
	}
	const height = 58
	tabs := parts.Even() // five equal shares would be too narrow for a long name
	for _, page := range f.desk.Tabs() {
		ink := look.OnSidebar
		mark := &canvas.Rectangle{CornerRadius: 2}
		mark.SetMinSize(fyne.NewSize(0, 3))
		if page == f.page {
			ink = look.Amber
			mark.FillColor = look.Colour(look.Amber)
		}
		tab := page.Sign()
		icon := parts.Sized(24, 24, widget.NewIcon(theme.NewColoredResource(tab.Icon, ink)))
		label := parts.Word(tab.Name, ink, 12, page == f.page)
		tabs.Add(parts.Tappable(parts.Sized(theme.Size(look.Target), 0, parts.Column(parts.Tight, mark,
			container.NewCenter(icon),
			container.NewCenter(label),
		)), func() { f.goToTab(page) }))
	}
	return container.NewStack(canvas.NewRectangle(look.Colour(look.Sidebar)), parts.Sized(0, height, tabs))
}
