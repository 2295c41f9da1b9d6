package ui

import (
	"fmt"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/mobile"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
)

// takesTouches reports whether the phone driver would end its search for a finger's object here.
func takesTouches(object fyne.CanvasObject) bool {
	switch object.(type) {
	case fyne.Tappable, fyne.SecondaryTappable, fyne.DoubleTappable, mobile.Touchable:
		return true
	}
	return false
}

// deafToSlowPress lists what takes a tap but no slow press, and is not covered
// by something that takes both. A scroll's bar is passed over: it is dragged.
func deafToSlowPress(root fyne.CanvasObject) (deaf []fyne.CanvasObject) {
	for _, object := range visible(root) {
		_, isTappable := object.(fyne.Tappable)
		if !isTappable || fmt.Sprintf("%T", object) == "*widget.scrollBarArea" {
			continue
		}
		hears := slices.ContainsFunc(visible(object), func(part fyne.CanvasObject) bool {
			_, takesSlowPress := part.(fyne.SecondaryTappable)
			return takesSlowPress && part.Size() == object.Size()
		})
		if !hears {
			deaf = append(deaf, object)
		}
	}
	return deaf
}

// holdsAt presses slowly at a place in an object. Like the phone driver, it
// tells only the last object there that takes touches. It does not scroll.
func (u user) holdsAt(object fyne.CanvasObject, within fyne.Position) {
	settle(u.inReach()[0])
	finger := u.shell.Fyne.Driver().AbsolutePositionForObject(object).Add(within)
	for _, under := range slices.Backward(u.inReach()) {
		if !takesTouches(under) {
			continue
		}
		at := finger.Subtract(u.shell.Fyne.Driver().AbsolutePositionForObject(under))
		if at.X < 0 || at.Y < 0 || at.X >= under.Size().Width || at.Y >= under.Size().Height {
			continue
		}
		if target, hears := under.(fyne.SecondaryTappable); hears {
			test.TapSecondaryAt(target, at)
		}
		return
	}
}

func (u user) holdsMiddleOf(object fyne.CanvasObject) {
	settle(u.inReach()[0])
	u.holdsAt(object, fyne.NewPos(object.Size().Width/2, object.Size().Height/2))
}

// holds presses slowly on each text in turn.
func (u user) holds(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		objects := u.inReach()
		at := slices.IndexFunc(objects, func(o fyne.CanvasObject) bool {
			return slices.Contains(textOf([]fyne.CanvasObject{o}), words.T(text))
		})
		if at < 0 {
			u.t.Fatalf("there is no %q to press: %s", text, u.screenText())
		}
		u.holdsMiddleOf(objects[at])
	}
}

func TestSlowPressesSaveElephantsTurnedBack(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.holds("Report", "Turned back")
	if i := onlyReport(t, r); i.Kind != ledger.Interception {
		t.Errorf("saved %+v", i)
	}
}

func TestSlowPressesChooseACropAndSaveARaid(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.holds("Report", "Raid")
	u.holdsMiddleOf(first[*widget.SelectEntry](u).ActionItem)
	u.fits("Crops")
	u.holds("banana", "Save")
	if i := onlyReport(t, r); i.Crop != "banana" {
		t.Errorf("saved %+v", i)
	}
}

func TestASlowPressOnABoxStillOffersToPaste(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("Report", "Raid")
	u.holdsMiddleOf(first[*widget.SelectEntry](u))
	u.sees("Paste")
}

func TestEveryKindOfControlTakesASlowPressAndNoRightClick(t *testing.T) {
	type pressing func(u user, answer func())
	alone := func(u user, control fyne.CanvasObject) { u.shell.Present(parts.Column(0, control), nil, nil) }
	for name, press := range map[string]pressing{
		"button": func(u user, answer func()) {
			alone(u, parts.Button("one", nil, answer))
			u.holds("one")
		},
		"target": func(u user, answer func()) {
			alone(u, parts.Tappable(parts.Text("one"), answer))
			u.holds("one")
		},
		"tick's box": func(u user, answer func()) {
			tick := parts.Tick("one", false, func(bool) { answer() })
			alone(u, tick)
			u.holdsAt(tick, fyne.NewSquareOffsetPos(theme.IconInlineSize()/2+theme.Padding()))
		},
		"list's row": func(u user, answer func()) {
			rows := []parts.Item{{Title: "one"}, {Title: "two"}}
			list := parts.List(func() int { return len(rows) }, func(i int) parts.Item { return rows[i] }, func(i int) {
				if i == 1 {
					answer()
				}
			})
			u.shell.Present(list, nil, nil)
			u.holds("two")
		},
		"chart": func(u user, answer func()) {
			chart := parts.NewChart(parts.Bars{Values: []float64{1}, Colour: theme.ColorNamePrimary, Label: words.ID, OnTap: func(int) { answer() }}, 130)
			alone(u, chart)
			u.holdsMiddleOf(chart)
		},
		"map": func(u user, answer func()) {
			view := mapview.New(mapview.Underlay{})
			view.OnTap = func(mapview.Tap) { answer() }
			view.SetScene(scenes.Edge(u.frame.desk.Survey().Book, 0))
			alone(u, view)
			u.holdsMiddleOf(view)
		},
		"drop-down list": func(u user, answer func()) {
			alone(u, parts.Choice([]string{"one", "two"}, 0, func(int) { answer() }))
			u.holds("one")
			if u.shell.Window.Canvas().Overlays().Top() != nil {
				u.holds("two")
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := patroltest.New(t, patroltest.Plan())
			var slowPresses, rightClicks int
			press(launchPhone(t, r, handsetAt(t, 9.332, 76.999)), func() { slowPresses++ })
			press(launchOn(t, r), func() { rightClicks++ })
			if slowPresses != 1 || rightClicks != 0 {
				t.Errorf("it answered %d slow presses and %d right clicks", slowPresses, rightClicks)
			}
		})
	}
}

func TestALongListOfOptionsKeepsAboveTheKeyboardAndClosesUnchanged(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	var options []string
	for n := range 30 {
		options = append(options, words.ID(n))
	}
	choice := parts.Choice(options, 25, func(i int) { t.Errorf("option %d was chosen", i) })
	u.shell.Present(parts.Column(0, choice), nil, nil)
	u.raisesKeyboard()
	for how, closeList := range map[string]func(){
		"Back":            u.goesBack,
		"a tap beside it": func() { u.holdsAt(u.inReach()[0], fyne.NewPos(2, 2)) },
	} {
		test.Tap(choice)
		objects := u.inReach()
		chosen := slices.IndexFunc(objects, func(o fyne.CanvasObject) bool {
			_, isRow := o.(*parts.Target)
			return isRow && slices.Contains(textOf(visible(o)), "25")
		})
		if chosen < 0 || !u.isInSight(objects[chosen]) {
			t.Fatal("the chosen option is out of sight")
		}
		closeList()
		if u.shell.Window.Canvas().Overlays().Top() != nil {
			t.Fatalf("the list is still open after %s", how)
		}
	}
}
