package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/words"
)

// Entry is a box for one line of text.
func Entry(text, hint string) *widget.Entry {
	entry := widget.NewEntry()
	entry.Text = text
	entry.PlaceHolder = hint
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

// Switches is a row of buttons, of which one is down; -1 is none.
func Switches(options []string, chosen int, onChange func(int)) fyne.CanvasObject {
	row := Even()
	press := func(down int) {
		for i, object := range row.Objects {
			button := object.(*Action)
			button.Importance = widget.MediumImportance
			if i == down {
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

// Stepper counts with two buttons, so that no keyboard is needed. It starts from
// a text, which need not be a number.
func Stepper(text string, count, least int, onChange func(int)) fyne.CanvasObject {
	label := &widget.Label{Text: text, Alignment: fyne.TextAlignCenter, TextStyle: bold, Wrapping: fyne.TextWrapWord}
	step := func(icon fyne.Resource, by int) fyne.CanvasObject {
		return Sized(64, 0, Button("", icon, func() {
			count = max(count+by, least)
			label.SetText(words.Int(count))
			onChange(count)
		}))
	}
	return container.NewBorder(nil, nil, step(theme.ContentRemoveIcon(), -1), step(theme.ContentAddIcon(), 1), Middle(Unpadded(label)))
}

// Tick is a check box whose label wraps, and can be tapped too.
func Tick(label string, ticked bool, onChange func(bool)) fyne.CanvasObject {
	check := &checkBox{}
	check.Checked = ticked
	check.OnChanged = onChange
	check.ExtendBaseWidget(check)
	return Tappable(Beside(Middle(check), Middle(Text(label)), nil), func() { check.SetChecked(!check.Checked) })
}

// A checkBox is Fyne's, and answers a slow press too.
type checkBox struct{ widget.Check }

// TappedSecondary implements [fyne.SecondaryTappable].
func (c *checkBox) TappedSecondary(event *fyne.PointEvent) { SlowPress(c, event) }
