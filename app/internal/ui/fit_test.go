package ui

import (
	"flag"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

var shots = flag.String("shots", "", "a folder for a picture of each screen that is checked")

func childrenOf(object fyne.CanvasObject) []fyne.CanvasObject {
	switch parent := object.(type) {
	case *fyne.Container:
		return parent.Objects
	case fyne.Widget:
		return test.WidgetRenderer(parent).Objects()
	}
	return nil
}

// settle lays out again whatever has a new least size, as a real driver does before each frame.
func settle(object fyne.CanvasObject) {
	for _, child := range childrenOf(object) {
		if child.Visible() {
			settle(child)
		}
	}
	switch parent := object.(type) {
	case *fyne.Container:
		if parent.Layout != nil {
			parts.Relayout(parent)
		}
	case *container.Scroll:
		test.WidgetRenderer(parent).Layout(parent.Size())
	}
}

// fits fails if any text is cut off or broken within a word, or if a phone has a
// small target, one that ignores a slow press, or a box that the keyboard hides.
func (u user) fits(name string) {
	u.t.Helper()
	top := u.inReach()[0]
	settle(top)
	settle(top)
	size := u.shell.Window.Canvas().Size()
	if size != laptop && size != phone {
		u.t.Errorf("%s has stretched the window to %v", name, size)
	}
	name = fmt.Sprintf("%.0f-%s-%s", size.Width, words.InUse().Tag, name)
	for _, fault := range u.faultsOf(top, fyne.Position{}, rect{0, 0, size.Width, size.Height}) {
		u.t.Errorf("%s: %s", name, fault)
	}
	u.shoots(name)
	if u.shell.Phone {
		for _, object := range deafToSlowPress(top) {
			u.t.Errorf("%s: the %T %q ignores a slow press", name, object, textOf(visible(object)))
		}
		u.fitsAboveKeyboard(name)
	}
}

// shoots keeps a picture of the window, if pictures were asked for.
func (u user) shoots(name string) {
	if *shots == "" {
		return
	}
	file, err := os.Create(filepath.Join(*shots, strings.ReplaceAll(name, " ", "_")+".png"))
	if err != nil || png.Encode(file, u.shell.Window.Canvas().Capture()) != nil || file.Close() != nil {
		u.t.Error("the picture was not saved", err)
	}
}

type rect struct{ left, top, right, bottom float32 }

func (u user) faultsOf(object fyne.CanvasObject, origin fyne.Position, room rect) (faults []string) {
	if !object.Visible() {
		return nil
	}
	const slack = 1.5
	at, size := origin.Add(object.Position()), object.Size()
	own := rect{max(at.X, room.left), max(at.Y, room.top), min(at.X+size.Width, room.right), min(at.Y+size.Height, room.bottom)}
	switch o := object.(type) {
	case *canvas.Text:
		need := o.MinSize()
		if o.Alignment == fyne.TextAlignCenter {
			at.X += (size.Width - need.Width) / 2
		}
		if strings.TrimSpace(o.Text) != "" && (at.X < room.left-slack || at.X+need.Width > room.right+slack || at.Y+need.Height > room.bottom+slack) {
			faults = append(faults, fmt.Sprintf("%q is cut off", o.Text))
		}
	case *container.Scroll:
		room = own
		if size.Height < 60 && o.Content.MinSize().Height > size.Height+slack {
			faults = append(faults, fmt.Sprintf("%q is squeezed to %.0f", textOf(visible(o)), size.Height))
		}
		room.bottom = 1e9
	case *widget.List:
		return nil // its rows end users' own texts with an ellipsis
	case *widget.Entry:
		return u.entryFaults(o, size)
	case *widget.SelectEntry:
		return u.entryFaults(&o.Entry, size)
	case *parts.DropDown:
		if need := fyne.MeasureText(o.Selected, theme.TextSize(), fyne.TextStyle{}).Width + 3*theme.InnerPadding() + theme.IconInlineSize(); need > size.Width+slack {
			faults = append(faults, fmt.Sprintf("the choice %q is cut off", o.Selected))
		}
		return append(faults, u.targetFaults(o.Selected, size)...)
	case *widget.RichText:
		faults, room = brokenWords(o), rect{own.left, room.top, own.right, own.bottom}
	case *parts.Action:
		faults, room = u.targetFaults(o.Label, size), own
	case *parts.Target:
		faults, room = u.targetFaults(strings.Join(textOf(visible(o)), " "), size), own
	case *mapview.Map:
		room = own
	}
	for _, child := range childrenOf(object) {
		faults = append(faults, u.faultsOf(child, origin.Add(object.Position()), room)...)
	}
	return faults
}

func (u user) entryFaults(entry *widget.Entry, size fyne.Size) []string {
	if need := fyne.MeasureText(entry.PlaceHolder, theme.TextSize(), fyne.TextStyle{}).Width + 2*theme.InnerPadding(); entry.Text == "" && need > size.Width {
		return []string{fmt.Sprintf("the hint %q is cut off", entry.PlaceHolder)}
	}
	return u.targetFaults(entry.Text, size)
}

func (u user) targetFaults(name string, size fyne.Size) []string {
	if u.shell.Phone && min(size.Width, size.Height) < 47.5 {
		return []string{fmt.Sprintf("the target %q is only %v", name, size)}
	}
	return nil
}

// brokenWords passes over paths and addresses, which may be of any length.
func brokenWords(text *widget.RichText) (faults []string) {
	var drawn []string
	for _, object := range visible(text) {
		if line, ok := object.(*canvas.Text); ok {
			drawn = append(drawn, strings.FieldsFunc(line.Text, unicode.IsSpace)...)
		}
	}
	for _, word := range strings.Fields(text.String()) {
		if !slices.Contains(drawn, word) && !strings.Contains(word, "/") {
			faults = append(faults, fmt.Sprintf("the word %q is broken", word))
		}
	}
	return faults
}
