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

// A place is a screen: one that the side bar leads to, or one of a phone's tabs.
type place int

const (
	rosterPlace place = iota
	reportsPlace
	historyPlace
	rangePlace
	syncPlace
	settingsPlace

	tonightPlace
	filePlace
	mapPlace
	morePlace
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
		tonightPlace:  {words.T("Tonight"), moon, newTonightScreen},
		filePlace:     {words.T("Report"), theme.ContentAddIcon(), newQuickReport},
		mapPlace:      {words.T("Map"), foldedMap, newFieldMap},
		morePlace:     {words.T("More"), theme.MenuIcon(), newMoreScreen},
	}
}

var (
	moon      = look.Shape("moon", "M10 2.500C5.500 3.500 2.500 7.500 2.500 12c0 5.300 4.200 9.500 9.500 9.500 4.500 0 8.500-3 9.500-7.500C14 18.500 5.500 10 10 2.500Z", theme.ColorNameForeground)
	foldedMap = look.Shape("map", "M2 5.500 7.700 3v15.500L2 21ZM9.200 3l5.600 2.500V21l-5.600-2.500ZM16.300 5.500 22 3v15.500L16.300 21Z", theme.ColorNameForeground)
)

func (d *desk) goTo(to place) {
	s, built := d.screens[to]
	if !built {
		s = destinations()[to].build(d)
		d.screens[to] = s
	}
	if to.isTab() {
		d.lastTab = to
	}
	if arrives := d.place != to; arrives {
		d.place = to
		d.tendGPS()
	}
	d.readSyncState()
	s.show(d.survey)
	if len(d.main.Objects) == 0 || d.main.Objects[0] != s.content() {
		d.main.Set(s.content())
	}
	d.showBanners()
	d.followRoster()
	if d.phone {
		d.ways.Set(d.buildTabs())
	} else {
		d.ways.Set(d.buildSidebar())
	}
	parts.Relay(d.root)
	d.window.SetTitle("HERDS · " + d.survey.Settings().Name)
}

func (d *desk) frame() *fyne.Container {
	body := parts.Under(d.banners.Container, d.main.Container)
	if d.phone {
		return container.NewBorder(nil, parts.GivesWay(d.ways.Container), nil, nil, parts.Inset(parts.Near, body))
	}
	return container.NewBorder(nil, nil, d.ways.Container, nil, parts.Inset(parts.Apart, body))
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
	brand := container.NewHBox(logo(40), parts.Middle(parts.Column(0,
		parts.Word("HERDS", look.OnSidebar, 18, true),
		parts.Word(words.Shorten(d.survey.Settings().Name, 17), look.OnSidebar, 12, false),
	)))
	column := parts.Column(parts.Tight, parts.Inset(parts.Tight, brand), parts.Sized(0, parts.Near, layout.NewSpacer()))
	for to, destination := range destinations()[:tonightPlace] {
		column.Add(sidebarItem(destination, place(to) == d.place, func() { d.goTo(place(to)) }))
	}
	column.Add(sidebarItem(destination{name: words.T("Training"), icon: theme.MediaPlayIcon()}, false, d.openTraining))
	if d.isDemo() {
		column.Add(layout.NewSpacer())
		column.Add(d.demoCard())
	}
	return container.NewStack(canvas.NewRectangle(look.Colour(look.Sidebar)), parts.Sized(width, 0, parts.Inset(parts.Near+2, column)))
}

func (d *desk) demoCard() fyne.CanvasObject {
	return parts.On(look.Notice, parts.Inset(parts.Near+2, parts.Column(parts.Near,
		parts.Strong(words.T("Demo")),
		parts.Text(words.T("The edge and all reports are invented.")),
		parts.If(d.r.Folder() != d.Folder.OwnRange(), parts.Primary(words.T("Leave the demo"), nil, d.start)),
	)))
}

func sidebarItem(to destination, current bool, onTap func()) fyne.CanvasObject {
	patch, ink := &canvas.Rectangle{CornerRadius: parts.Radius}, look.OnSidebar
	if current {
		patch.FillColor, ink = color.NRGBA{R: 255, G: 255, B: 255, A: 30}, look.Amber
	}
	row := container.NewHBox(widget.NewIcon(theme.NewColoredResource(to.icon, ink)), parts.Inset(1, parts.Word(to.name, ink, 14, current)))
	return parts.Tappable(container.NewStack(patch, parts.Inset(parts.Near+1, row)), onTap)
}
