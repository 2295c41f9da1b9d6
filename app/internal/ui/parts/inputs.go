package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Button is an ordinary button. The icon may be nil.
func Button(label string, icon fyne.Resource, onTap func()) *widget.Button {
	return widget.NewButtonWithIcon(label, icon, onTap)
}

// Primary is the button that a screen is for.
func Primary(label string, icon fyne.Resource, onTap func()) *widget.Button {
	return &widget.Button{Text: label, Icon: icon, OnTapped: onTap, Importance: widget.HighImportance}
}

// Quiet is a button that does not draw the eye.
func Quiet(label string, icon fyne.Resource, onTap func()) *widget.Button {
	return &widget.Button{Text: label, Icon: icon, OnTapped: onTap, Importance: widget.LowImportance}
}

// Entry is a box for one line of text.
func Entry(text, hint string) *widget.Entry {
	entry := widget.NewEntry()
	entry.Text, entry.PlaceHolder = text, hint
	return entry
}

// A Field is an input under its label.
type Field struct {
	widget.BaseWidget
	Label string
	Input fyne.CanvasObject
}

// Labelled makes a [Field].
func Labelled(label string, input fyne.CanvasObject) *Field {
	f := &Field{Label: label, Input: input}
	f.ExtendBaseWidget(f)
	return f
}

// CreateRenderer implements [fyne.Widget].
func (f *Field) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(Column(Tight, Caption(f.Label), f.Input))
}

// Choice is a drop-down list. It does not call onChange for the first choice.
func Choice(options []string, chosen int, onChange func(int)) *widget.Select {
	choice := widget.NewSelect(options, nil)
	if chosen >= 0 && chosen < len(options) {
		choice.Selected = options[chosen]
	}
	if onChange != nil {
		choice.OnChanged = func(option string) { onChange(slices.Index(options, option)) }
	}
	return choice
}

// Switches is a row of buttons, of which one is down; -1 is none.
func Switches(options []string, chosen int, onChange func(int)) fyne.CanvasObject {
	row := container.NewGridWithRows(1)
	press := func(down int) {
		for i, object := range row.Objects {
			button := object.(*widget.Button)
			if button.Importance = widget.MediumImportance; i == down {
				button.Importance = widget.HighImportance
			}
			button.Refresh()
		}
	}
	for i, option := range options {
		row.Add(Button(option, nil, func() {
			press(i)
			onChange(i)
		}))
	}
	press(chosen)
	return row
}
