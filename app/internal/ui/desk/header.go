package desk

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
)

// Header heads a screen. On a phone it has a way back, and keeps its actions in a menu.
func (d *Desk) Header(title, subtitle string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	if !d.Shell.Phone {
		return parts.Header(title, subtitle, actions...)
	}
	var menu *shell.Dialog
	list := parts.Column(parts.Near, actions...)
	for _, object := range list.Objects {
		action := object.(*parts.Action)
		act := action.OnTapped
		action.OnTapped = func() {
			menu.Close()
			act()
		}
	}
	back := parts.Quiet("", theme.NavigateBackIcon(), d.Nav.GoBack)
	openMenu := parts.Primary("", theme.MoreVerticalIcon(), func() { menu = d.Shell.Offer(title, list) })
	bar := parts.Beside(parts.Middle(back), parts.Middle(parts.Heading(title)),
		parts.If(len(list.Objects) > 0, parts.Middle(openMenu)))
	return parts.Column(0, bar, parts.If(subtitle != "", parts.Caption(subtitle)))
}
