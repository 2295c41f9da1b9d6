package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/assets"
)

// A place is one of the screens that the side bar leads to.
type place int

const (
	rosterPlace place = iota
	reportsPlace
	historyPlace
	rangePlace
	syncPlace
	settingsPlace
)

type destination struct {
	name  string
	icon  fyne.Resource
	build func(*desk) screen
}

func destinations() []destination {
	return []destination{
		rosterPlace:   {words.T("Roster"), theme.CalendarIcon(), newRosterScreen},
		reportsPlace:  {words.T("Reports"), theme.DocumentIcon(), newReportsScreen},
		historyPlace:  {words.T("History"), theme.HistoryIcon(), newHistoryScreen},
		rangePlace:    {words.T("Range"), theme.HomeIcon(), newRangeScreen},
		syncPlace:     {words.T("Sync"), theme.ViewRefreshIcon(), newSyncScreen},
		settingsPlace: {words.T("Settings"), theme.SettingsIcon(), newSettingsScreen},
	}
}

func (d *desk) goTo(to place) {
	s, built := d.screens[to]
	if !built {
		s = destinations()[to].build(d)
		d.screens[to] = s
	}
	d.place = to
	s.show(d.survey)
	if len(d.main.Objects) == 0 || d.main.Objects[0] != s.content() {
		d.main.Set(s.content())
	}
	d.showBanners()
	d.sidebar.Set(d.buildSidebar())
	d.window.SetTitle("HERDS · " + d.survey.Settings().Name)
}

func (d *desk) frame() fyne.CanvasObject {
	return container.NewBorder(nil, nil, d.sidebar.Container, nil,
		parts.Inset(parts.Apart, container.NewBorder(d.banners.Container, nil, nil, nil, d.main.Container)))
}

var appIcon = fyne.NewStaticResource("icon.png", assets.Icon)

func logo(size float32) fyne.CanvasObject {
	image := canvas.NewImageFromResource(appIcon)
	image.FillMode = canvas.ImageFillContain
	image.SetMinSize(fyne.NewSquareSize(size))
	return image
}

func (d *desk) buildSidebar() fyne.CanvasObject {
	const width = 184
	brand := parts.Row(logo(40), parts.Middle(parts.Column(0,
		parts.Word("HERDS", look.OnSidebar, 18, true),
		parts.Word(words.Shorten(d.survey.Settings().Name, 17), look.OnSidebar, 12, false),
	)))
	column := parts.Column(parts.Tight, parts.Inset(parts.Tight, brand), parts.Sized(0, parts.Near, layout.NewSpacer()))
	for to, destination := range destinations() {
		column.Add(sidebarItem(destination, place(to) == d.place, func() { d.goTo(place(to)) }))
	}
	column.Add(sidebarItem(destination{name: words.T("Training"), icon: theme.MediaPlayIcon()}, false, d.openTraining))
	if d.isDemo() {
		column.Add(layout.NewSpacer())
		column.Add(parts.On(look.Notice, parts.Inset(parts.Near+2, parts.Column(parts.Near,
			parts.Strong(words.T("Demo")),
			parts.Text(words.T("The edge and all reports are invented.")),
			parts.If(d.r.Folder() != d.Folder, parts.Primary(words.T("Leave the demo"), nil, d.start)),
		))))
	}
	return container.NewStack(canvas.NewRectangle(look.Colour(look.Sidebar)), parts.Sized(width, 0, parts.Inset(parts.Near+2, column)))
}

func sidebarItem(to destination, current bool, onTap func()) fyne.CanvasObject {
	patch, ink := &canvas.Rectangle{CornerRadius: parts.Radius}, look.OnSidebar
	if current {
		patch.FillColor, ink = color.NRGBA{R: 255, G: 255, B: 255, A: 30}, look.Amber
	}
	row := parts.Row(widget.NewIcon(theme.NewColoredResource(to.icon, ink)), parts.Word(to.name, ink, 14, current))
	return parts.Tappable(container.NewStack(patch, parts.Inset(parts.Near+3, row)), onTap)
}
