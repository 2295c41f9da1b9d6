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

func (p place) isTab() bool { return p >= tonightPlace }

// buildTabs is nil on the screens that More leads to, which need the height.
func (d *desk) buildTabs() fyne.CanvasObject {
	if !d.place.isTab() {
		return nil
	}
	const height = 58
	tabs := parts.Columns()
	for to := tonightPlace; to <= morePlace; to++ {
		ink, mark := look.OnSidebar, &canvas.Rectangle{CornerRadius: 2}
		if mark.SetMinSize(fyne.NewSize(0, 3)); to == d.place {
			ink, mark.FillColor = look.Amber, look.Colour(look.Amber)
		}
		tab := destinations()[to]
		tabs.Add(parts.Tappable(parts.Column(parts.Tight, mark,
			container.NewCenter(parts.Sized(24, 24, widget.NewIcon(theme.NewColoredResource(tab.icon, ink)))),
			container.NewCenter(parts.Word(tab.name, ink, 12, to == d.place)),
		), func() { d.goToTab(to) }))
	}
	return container.NewStack(canvas.NewRectangle(look.Colour(look.Sidebar)), parts.Sized(0, height, tabs))
}

// goToTab puts away the last report's receipt, which could be taken for that of the next.
func (d *desk) goToTab(to place) {
	if s, built := d.screens[filePlace].(*quickReport); built && s.saved != nil {
		s.saved, s.picking = nil, nil
	}
	d.goTo(to)
	d.tendGPS()
}

// header heads a screen. On a phone it has a way back, and keeps its actions in a menu.
func (d *desk) header(title, subtitle string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	if !d.phone {
		return parts.Header(title, subtitle, actions...)
	}
	var menu *sheet
	list := parts.Column(parts.Near, actions...)
	for _, object := range list.Objects {
		action := object.(*parts.Action)
		act := action.OnTapped
		action.OnTapped = func() {
			menu.close()
			act()
		}
	}
	return parts.Column(0,
		parts.Beside(parts.Middle(parts.Quiet("", theme.NavigateBackIcon(), d.goBack)), parts.Middle(parts.Heading(title)),
			parts.If(len(list.Objects) > 0, parts.Middle(parts.Primary("", theme.MoreVerticalIcon(), func() { menu = d.offer(title, list) })))),
		parts.If(subtitle != "", parts.Caption(subtitle)))
}

// A backer is a screen with steps of its own. It reports whether it went back one.
type backer interface{ goBack() bool }

func (d *desk) goBack() {
	if s, hasSteps := d.screens[d.place].(backer); hasSteps && s.goBack() {
		return
	}
	switch {
	case !d.phone:
	case !d.place.isTab():
		d.goTo(d.lastTab)
	case d.place != tonightPlace:
		d.goTo(tonightPlace)
	default:
		d.leaveApp()
	}
}
