package ui

import (
	"errors"
	"math/rand/v2"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/device"
	"herds/app/internal/device/offscreen"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/ui/desk"
)

func TestADialogStillSavesAfterTheActivityIsMadeAnew(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("More", "Settings", "Rename")
	u.fills("Name", "Ranni")
	u.launch()
	u.taps("Save")
	if name := r.Look().Settings().Name; name != "Ranni" {
		t.Errorf("the range is called %q: %s", name, u.screenText())
	}
}

func TestNoDialogOutlastsItsRange(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("More", "Settings", "Rename")
	u.openOwnRange()
	u.sees("We are on post")
}

func TestTheGPSStartsOnAllowAndSaysWhyItCannot(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	h.noFix = device.ErrRefused
	u, _ := onDuty(t, h)
	h.noFix = nil
	u.handle(device.Shown{})
	u.sees("GPS ±8 m")

	u.handle(device.Hidden{})
	h.noFix, h.noStart = device.ErrNoFix, errors.New("the receiver is broken")
	u.handle(device.Shown{})
	u.sees("The receiver is broken")
	u.doesNotSee("resting")
}

func TestTheScreenIsKeptOnOnlyDuringASearch(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	h.noFix = device.ErrNoFix
	u, r := onDuty(t, h)
	for _, step := range []struct {
		name string
		do   func()
		on   bool
	}{
		{"no fix", func() {}, true},
		{"a rough fix", func() { h.noFix, h.fix.Accuracy = nil, 900 }, true},
		{"a good fix", func() { h.fix.Accuracy = 8 }, false},
		{"Location switched off", func() { h.noFix = device.ErrSwitchedOff }, false},
		{"the fix lost", func() { h.noFix = device.ErrNoFix }, true},
		{"two minutes on", func() { r.SetClock("2026-06-01 21:02") }, false},
		{"Map", func() { u.taps("Map") }, true},
		{"out of sight", u.pause, false},
		{"a screen that changes out of sight", func() { u.frame.GoTo(desk.TonightPage) }, false},
	} {
		step.do()
		u.frame.kit.GPS.Poll()
		if h.screenOn != step.on {
			t.Errorf("%s: the screen is kept on: %v", step.name, h.screenOn)
		}
	}
	if h.gpsOn {
		t.Error("the GPS has started out of sight")
	}
}

func (u user) focusesNote() *widget.Entry {
	for _, object := range u.inReach() {
		if box, isBox := object.(*widget.Entry); isBox && box.MultiLine {
			u.shell.Window.Canvas().Focus(box)
			return box
		}
	}
	u.t.Fatal("there is no note")
	return nil
}

func TestTypedJoinersAreKeptAndBackWorksAfterTyping(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("Report", "Sighting")
	u.focusesNote()
	u.handle(device.Typed{Text: "ರಾಜ್\u200cಕುಮಾರ್\nഅവന്\u200d"})
	u.handle(device.Typed{Erased: 1, Text: "\u200dറെ"})
	u.handle(device.Back{})
	u.sees("We are on post")
	u.taps("Report", "Save")
	if note := onlyReport(t, r).Note; note != "ರಾಜ್\u200cಕುಮಾರ್\nഅവന്\u200dറെ" {
		t.Errorf("the note is %+q", note)
	}
}

func TestAJoinerDrawsMalayalamsChilluLetters(t *testing.T) {
	onDuty(t, handsetAt(t, 9.332, 76.999)) // for the theme's fonts
	for joined, letter := range map[string]string{"ണ്\u200d": "ൺ", "ന്\u200d": "ൻ", "ര്\u200d": "ർ", "ല്\u200d": "ൽ", "ള്\u200d": "ൾ"} {
		for _, style := range []fyne.TextStyle{{}, {Bold: true}} {
			width := func(text string) float32 { return fyne.MeasureText("അവ"+text, 10*theme.TextSize(), style).Width }
			if width(joined) != width(letter) {
				t.Errorf("%s is %v wide, but %v with a joiner", letter, width(letter), width(joined))
			}
		}
	}
}

func TestANewRosterIsNoNewsOnTheScreenThatShowsIt(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	r := patroltest.New(t, patroltest.Plan())
	u := launchPhone(t, r, h) // it opens on Tonight, where the first roster then arrives
	u.taps("Team 1")
	u.doesNotSee("A new roster")
	u.taps("More")
	u.doesNotSee("A new roster")
	if len(h.notified) != 0 {
		t.Errorf("a guard who was looking at the roster was told %q", h.notified)
	}

	// Out of sight on Tonight, the guard has not seen it, and is told once.
	u.taps("Tonight")
	u.pause()
	r.CycleAt("2026-06-11 13:00")
	u.frame.desk.Refresh()
	u.frame.GoTo(desk.MorePage)
	u.resume()
	u.sees("A new roster is out")
	u.taps("See it")
	u.doesNotSee("A new roster")
	u.taps("More")
	u.doesNotSee("A new roster")
	if len(h.notified) != 1 {
		t.Errorf("the guard was told %q", h.notified)
	}
}

func TestThePhonePlansToSyncWhileReportsWait(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	u, r := onDuty(t, h)
	if h.plan.HasServer {
		t.Errorf("with no server the plan is %+v", h.plan)
	}
	r.Must(r.Server.Connect(t.Context(), patroltest.NewHub(t, "").Code(), true))
	u.taps("More", "Sync now", "Report", "Turned back")
	waiting := offscreen.SyncPlan{HasServer: true, OnWifi: true, WithTeam: true, Unsent: 1}
	if h.plan != waiting {
		t.Errorf("after a report the plan is %+v", h.plan)
	}
	u.openDemo()
	if h.plan != waiting {
		t.Errorf("the demo has changed the plan to %+v", h.plan)
	}
	u.openOwnRange()
	u.taps("More", "Sync now")
	if state, err := r.Server.State(t.Context()); h.plan.Unsent != 0 || err != nil || state.Whereabouts(onlyReport(t, r)) != patrol.OnServer {
		t.Errorf("after a sync the plan is %+v: %v", h.plan, err)
	}
}

func TestANoteIsWhatWasTypedWhereverItsLinesBreak(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("Report", "Sighting")
	box := u.focusesNote()
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"3", "40", " ", " ", " ", "bulls", "ആന", "\n"}
	for range 6 {
		box.SetText("")
		var typed string
		for range 70 {
			piece := pieces[random.IntN(len(pieces)-random.IntN(2))]
			if piece != "\n" || random.IntN(4) == 0 {
				u.handle(device.Typed{Text: piece})
				typed += piece
			}
		}
		if box.Text != typed {
			t.Fatalf("%q was typed, but the box has %q", typed, box.Text)
		}
	}
}
