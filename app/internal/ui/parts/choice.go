package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/look"
)

// A DropDown is Fyne's drop-down list, whose options a phone shows with [showOptions].
type DropDown struct{ widget.Select }

// Choice makes a [DropDown]. It does not call onChange for the first choice.
func Choice(options []string, chosen int, onChange func(int)) *DropDown {
	choice := &DropDown{}
	choice.Options = options
	choice.PlaceHolder = " "
	choice.ExtendBaseWidget(choice)
	if chosen >= 0 && chosen < len(options) {
		choice.Selected = options[chosen]
	}
	if onChange != nil {
		choice.OnChanged = func(option string) { onChange(slices.Index(options, option)) }
	}
	return choice
}

// Tapped implements [fyne.Tappable].
func (d *DropDown) Tapped(event *fyne.PointEvent) {
	if !isTouched() {
		d.Select.Tapped(event)
		return
	}
	if !d.Disabled() {
		showOptions(canvasOf(d), d.Options, d.Selected, d.SetSelected)
	}
}

// TappedSecondary implements [fyne.SecondaryTappable].
func (d *DropDown) TappedSecondary(event *fyne.PointEvent) { SlowPress(d, event) }

// Suggesting is a box for any text, with an arrow that offers the usual ones.
func Suggesting(text string, options []string) *widget.SelectEntry {
	entry := widget.NewSelectEntry(options)
	entry.Text = text
	if isTouched() {
		entry.ActionItem = Quiet("", theme.MenuDropDownIcon(), func() {
			showOptions(canvasOf(entry), options, entry.Text, entry.SetText)
		})
	}
	return entry
}

// showOptions stands in for Fyne's menu, whose items ignore a slow press. It
// opens with the chosen option in view.
func showOptions(on fyne.Canvas, options []string, chosen string, choose func(string)) {
	if len(options) == 0 {
		return
	}
	var overlay *Overlay
	rows := make([]fyne.CanvasObject, len(options))
	for i, option := range options {
		rows[i] = Tappable(optionRow(option, option == chosen), func() {
			overlay.Hide()
			choose(option)
		})
	}
	scroll := Scroll(Column(0, rows...))
	overlay = NewOverlay(on, scroll, func() float32 { return scroll.Content.MinSize().Height })
	overlay.Dismissible = true
	overlay.Show()
	if i := slices.Index(options, chosen); i >= 0 {
		reveal(scroll, rows[i].Position().Y, rows[i].Size().Height)
	}
}

func optionRow(option string, isChosen bool) fyne.CanvasObject {
	tick := If(isChosen, Icon(theme.ConfirmIcon(), theme.IconInlineSize()))
	row := Sized(0, theme.Size(look.Target), Inset(Near, Beside(nil, Middle(Text(option)), tick)))
	if isChosen {
		return On(theme.ColorNameSelection, row)
	}
	return row
}
