package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/mobile"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A user works the window by what it shows, through Fyne's test driver.
type user struct {
	*App
	t testing.TB
}

var laptop, phone = shell.LaptopSize, shell.PhoneSize

func launch(t testing.TB, folder folders.Device, clock patrol.Clock) user {
	return launchWith(t, device.Laptop{}, Options{Folder: folder, Clock: clock})
}

func launchWith(t testing.TB, hardware device.Device, options Options) user {
	options.OfficeAddress = "127.0.0.1:0"
	a := newApp(t.Context(), withInsets(test.NewTempApp(t)), hardware, options)
	a.shell.Inline = true
	a.launch()
	t.Cleanup(func() {
		if err := a.stop(); err != nil {
			t.Error(err)
		}
		words.Use(nil)
	})
	return user{a, t}
}

func launchOn(t testing.TB, r *patroltest.Range) user { return launch(t, r.DeviceFolder(), r.Clock) }

func visible(object fyne.CanvasObject) (all []fyne.CanvasObject) {
	if object == nil || !object.Visible() {
		return nil
	}
	all = append(all, object)
	for _, child := range childrenOf(object) {
		all = append(all, visible(child)...)
	}
	return all
}

// inReach is what the user can touch: the top dialog, if there is one.
func (u user) inReach() []fyne.CanvasObject {
	if top := u.shell.Window.Canvas().Overlays().Top(); top != nil {
		return visible(top)
	}
	return visible(u.shell.Window.Content())
}

func textOf(objects []fyne.CanvasObject) (texts []string) {
	for _, object := range objects {
		switch o := object.(type) {
		case *widget.Label:
			texts = append(texts, o.Text)
		case *parts.Action:
			texts = append(texts, o.Label)
		case *widget.RichText:
			texts = append(texts, o.String())
		case *canvas.Text:
			texts = append(texts, o.Text)
		}
	}
	return texts
}

func (u user) screenText() string { return strings.Join(textOf(u.inReach()), " | ") }

func (u user) sees(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		if !strings.Contains(u.screenText(), words.T(text)) {
			u.t.Fatalf("%q is not on the screen: %s", text, u.screenText())
		}
	}
}

func (u user) doesNotSee(text string) {
	u.t.Helper()
	if strings.Contains(u.screenText(), text) {
		u.t.Fatalf("%q is on the screen", text)
	}
}

// taps each text in turn: the first button or row that shows it.
func (u user) taps(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		text = words.T(text)
		var target fyne.CanvasObject
		for _, object := range u.inReach() {
			_, isTappable := object.(fyne.Tappable)
			if _, isMap := object.(*mapview.Map); isMap { // it holds text, but is not tapped for it
				continue
			}
			isWithin := target == nil || slices.Contains(visible(target), object)
			if isTappable && isWithin && slices.Contains(textOf(visible(object)), text) {
				target = object
			}
		}
		if target == nil {
			u.t.Fatalf("there is no %q to tap: %s", text, u.screenText())
		}
		test.Tap(target.(fyne.Tappable))
	}
}

// fills takes labels and texts in turn.
func (u user) fills(pairs ...string) {
	u.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		objects := u.inReach()
		at := slices.IndexFunc(objects, func(o fyne.CanvasObject) bool {
			field, ok := o.(*parts.Field)
			return ok && field.Label == words.T(pair[0])
		})
		if at < 0 {
			u.t.Fatalf("there is no field %q: %s", pair[0], u.screenText())
		}
		for _, object := range visible(objects[at].(*parts.Field).Input) {
			if choice, ok := object.(*parts.DropDown); ok {
				choice.SetSelected(words.T(pair[1]))
				break
			} else if entry, ok := object.(interface {
				fyne.Focusable
				SetText(string)
			}); ok {
				entry.SetText(pair[1])
				break
			}
		}
	}
}

func first[T fyne.CanvasObject](u user) T {
	u.t.Helper()
	for _, object := range u.inReach() {
		if found, ok := object.(T); ok {
			return found
		}
	}
	var none T
	u.t.Fatalf("there is no %T on the screen", none)
	return none
}

func (u user) clicksMapAt(lat, lon float64) {
	view := first[*mapview.Map](u)
	test.TapAt(view, view.PositionOf(orb.Point{lon, lat}))
}

func (u user) chooses(from, option string) {
	u.t.Helper()
	for _, object := range u.inReach() {
		if choice, ok := object.(*parts.DropDown); ok && choice.Selected == from {
			choice.SetSelected(option)
			return
		}
	}
	u.t.Fatalf("no list shows %q", from)
}

// tapsIcon taps the first button that shows a picture and no text.
func (u user) tapsIcon(icon fyne.Resource) {
	u.t.Helper()
	for _, object := range u.inReach() {
		if button, ok := object.(*parts.Action); ok && button.Label == "" && button.Picture.Name() == icon.Name() {
			test.Tap(button)
			return
		}
	}
	u.t.Fatalf("there is no %s to tap: %s", icon.Name(), u.screenText())
}

func (u user) goesBack() { u.shell.OnKey(&fyne.KeyEvent{Name: mobile.KeyBack}) }

func (u user) hasFile(name, content string) string {
	path := filepath.Join(u.t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		u.t.Fatal(err)
	}
	return path
}
