package ui

import (
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/preferences"
	"herds/app/internal/report"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/sync/member"
)

// onDuty is a phone with team 1, which stands at segment 4.
func onDuty(t testing.TB, h *handset) (user, *patroltest.Range) {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 21:00")
	r.Must(r.Rosters.Move(t.Context(), 1, 4))
	u := launchPhone(t, r, h)
	u.taps("Tonight", "Team 1")
	return u, r
}

func onlyReport(t *testing.T, r *patroltest.Range) *report.Report {
	t.Helper()
	reports := r.Look().Reports
	if len(reports) != 1 {
		t.Fatalf("the range has %d reports", len(reports))
	}
	return reports[0]
}

func TestTurnedBackTakesTwoTapsAndCanBeUndone(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("Report", "Turned back")
	if i := onlyReport(t, r); i.Kind != ledger.Interception || i.On.Number != 7 || !i.Time.Equal(r.Clock()) || i.Position.Text(rangeparts.PositionText) != "9.33200, 76.99900" {
		t.Errorf("saved %+v", i)
	}
	u.sees("Saved", "Only on this device")
	u.tapsIcon(theme.ContentAddIcon())
	if i := onlyReport(t, r); i.TurnedBack() != 2 {
		t.Errorf("%d elephants", i.TurnedBack())
	}
	u.taps("Undo")
	if len(r.Look().Reports) != 0 {
		t.Error("the report still stands")
	}
	u.taps("Reinstate", "Done")
	u.sees("Turned back · 1 Jun 2026, 21:00")
	onlyReport(t, r)
}

func TestTheNextReportTakesTwoTapsThoughTheReceiptWasLeftOpen(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	u, r := onDuty(t, h)
	u.taps("Report", "Turned back", "Tonight", "Report")
	u.doesNotSee("Undo")
	u.taps("Turned back", "Report")
	u.doesNotSee("Undo")
	if count := len(r.Look().Reports); count != 2 || !h.gpsOn {
		t.Errorf("%d reports are saved, and the GPS is on: %v", count, h.gpsOn)
	}
}

func TestADoubleTapOnDoneFilesNoSecondReport(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.taps("Report", "Turned back", "Done")
	u.shell.Clock = func() time.Time { return r.Clock().Add(250 * time.Millisecond) }
	u.taps("Turned back")
	onlyReport(t, r)
	u.shell.Clock = func() time.Time { return r.Clock().Add(time.Second) }
	u.taps("Turned back")
	if len(r.Look().Reports) != 2 {
		t.Error("a tap that was meant saved nothing")
	}
}

func TestARaidIsSavedInThreeTapsWhateverTheGPSDoes(t *testing.T) {
	for said, spoil := range map[string]func(*handset){
		"allow Location":     func(h *handset) { h.noFix = device.ErrRefused },
		"switched off":       func(h *handset) { h.noFix = device.ErrSwitchedOff },
		"ooking for the GPS": func(h *handset) { h.noFix = device.ErrNoFix },
		"too old: 180 min":   func(h *handset) { h.fix.Age = 3 * time.Hour },
		"too rough: ±1.5 km": func(h *handset) { h.fix.Accuracy = 1500 },
		"km from the range":  func(h *handset) { h.fix.At[1]++ },
	} {
		h := handsetAt(t, 9.332, 76.999)
		spoil(h)
		u, r := onDuty(t, h)
		u.taps("Report", "Raid")
		u.sees(said, "At our post: Segment 4")
		u.taps("Save")
		if i := onlyReport(t, r); i.Kind != ledger.Raid || i.On.Number != 4 || i.Position.Known() {
			t.Errorf("%s: saved %+v", said, i)
		}
	}
}

func TestWithNoFixAndNoPostTheReportIsSavedFirstAndPlacedAfter(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchWith(t, device.Laptop{}, Options{Folder: r.DeviceFolder(), Clock: r.Clock, Phone: true})
	u.taps("Report", "Turned back")
	if onlyReport(t, r).On != nil {
		t.Error("a place was made up")
	}
	u.tapsIcon(theme.ContentAddIcon())
	u.taps("Pick the place")
	u.clicksMapAt(9.312, 76.998)
	u.taps("Use this place")
	if i := onlyReport(t, r); i.On.Number != 3 || i.TurnedBack() != 2 {
		t.Errorf("saved %+v", i)
	}
}

func TestADraftOutlivesAKillWhileTheCameraIsOpen(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	killed, r := onDuty(t, h)
	killed.taps("Report", "Raid", "Add the claimant", "Take a photo")
	killed.resume()
	killed.fills("Crop", "banana", "Quantity", "൪൦", "Unit", "plants", "Claimant's name", "the farmer")
	killed.taps("Take a photo")

	h.fix.At[1] = 9.301 // the guard has walked on
	r.SetClock("2026-06-02 07:00")
	u := launchPhone(t, r, h)
	u.taps("Save")
	i := onlyReport(t, r)
	attachments, err := r.Attachments.Of(t.Context(), i.ID.String())
	if i.Kg.Or(0) != 480 || i.On.Number != 7 || i.Time.Hour() != 21 || err != nil || len(attachments.Photos) != 2 || attachments.Claimant.Name != "the farmer" {
		t.Errorf("saved %+v with %d photos and %+v: %v", i, len(attachments.Photos), attachments.Claimant, err)
	}
	launchPhone(t, r, h).sees("We are on post")

	u.taps("Add details", "Erase the details", "Erase")
	u.sees("Add the claimant")
}

func TestABrokenPhotoOrAWrongFigureLeavesTheDraftWhole(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	h.snapshot = h.snapshot[:len(h.snapshot)-20]
	u, r := onDuty(t, h)
	u.taps("Report", "Raid")
	u.fills("Quantity", "lots", "Note", "by the well")
	u.taps("Take a photo")
	u.resume()
	u.sees("cut short or damaged")
	u.taps("OK", "Save")
	u.sees("Not saved yet")
	u.fills("Quantity", "")
	u.taps("Save")
	if onlyReport(t, r).Note != "by the well" {
		t.Error("the note was lost")
	}
	u.taps("Done", "Sighting", "Discard", "Discard")
	if draft, err := r.Drafts.Kept(t.Context()); draft != nil || err != nil {
		t.Errorf("%+v is still kept: %v", draft, err)
	}
}

func TestTonightShowsTheWayAndRecordsWhereTheTeamReallyIs(t *testing.T) {
	u, r := onDuty(t, handsetAt(t, 9.3075, 76.99))
	u.sees("Segment 4", "1.6 km to the north-east (45°)", "GPS ±8 m")
	u.taps("We are on post", "Segment 2")
	u.sees("On post since 21:00")
	if post := r.Look().Roster.Posts[0]; post.Stands.Number != 2 || !post.Present.Equal(r.Clock()) {
		t.Errorf("the post is %+v", post)
	}
	r.SetClock("2026-06-02 19:00")
	u.resume()
	u.sees("We are on post")
}

func TestTheGPSRunsOnlyWhileItIsNeeded(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	u, r := onDuty(t, h)
	for _, step := range []struct {
		name string
		do   func()
		on   bool
	}{
		{"Tonight", func() {}, true},
		{"out of sight", u.pause, false},
		{"back in sight", u.resume, true},
		{"More", func() { u.taps("More") }, false},
		{"Map", func() { u.taps("Map") }, true},
		{"left alone", func() {
			r.SetClock("2026-06-01 21:03")
			u.frame.kit.GPS.Poll()
		}, false},
		{"Report", func() { u.taps("Report") }, true},
		{"saved", func() { u.taps("Turned back") }, false},
		{"the next report", func() { u.taps("Done") }, true},
	} {
		step.do()
		if h.gpsOn != step.on {
			t.Errorf("%s: the GPS is on: %v", step.name, h.gpsOn)
		}
	}
}

func TestAPhoneJoinsByAPhotoFilesOfflineSyncsAndShowsTheNewRoster(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	officer := launchOn(t, r)
	officer.taps("Sync", "Let phones sync with this device", "Sync now")
	qr, err := parts.QR(r.Code(member.Field, "North beat"))
	r.Must(err)
	officer.taps("Sync now")

	h := handsetAt(t, 9.332, 76.999)
	h.snapshot = pngOf(t, qr.(*canvas.Image).Image)
	u := launchWith(t, h, Options{Folder: folders.Device(t.TempDir()), Clock: r.Clock})
	u.taps("Join a range", "Photograph the QR code")
	u.resume()
	u.taps("Report", "Turned back", "Done")
	u.sees("Only on this device")
	u.taps("More", "Sync now", "Report")
	u.sees("Reached the server")
	u.doesNotSee("Only on this device")

	_, err = r.Server.Sync(t.Context())
	r.Must(err)
	if i := onlyReport(t, r); i.On.Number != 7 {
		t.Errorf("the officer has %+v", i)
	}
	next := r.CycleAt("2026-06-11 13:00")
	_, err = r.Server.Sync(t.Context())
	r.Must(err)
	u.taps("More", "Sync now", "See it", "Team 2")
	u.sees("11 Jun to 20 Jun 2026", next.Posts[1].Where())
}

func TestTheOrderIsSharedInAnotherLanguageAndPrinted(t *testing.T) {
	h := handsetAt(t, 9.332, 76.999)
	u, _ := onDuty(t, h)
	u.taps("Share")
	u.fills("Language", "हिन्दी")
	u.taps("Send the text", "GPX", "Make the file", "Share", "Close", "Close", "More", "Roster")
	u.tapsIcon(theme.MoreVerticalIcon())
	u.taps("Print", "Open it")
	for i, want := range []string{"टीम 1: खंड 4 - 9.31750, 77.00000\n", `<wpt lat="9.3175000"`, "%PDF-"} {
		if len(h.shared) <= i || !strings.Contains(h.shared[i], want) {
			t.Errorf("share %d lacks %q", i, want)
		}
	}
}

func TestTheLayoutFollowsTheWindowsWidthAndTheColoursTheClock(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.SetClock("2026-06-01 21:00")
	u := launchOn(t, r)
	u.shell.Window.Resize(phone)
	u.goesBack()
	u.sees("Which is your team?")
	if got := u.shell.Fyne.Settings().Theme(); got != (look.Theme{Dark: true, Phone: true}) {
		t.Errorf("the theme is %+v", got)
	}
	u.shell.Window.Resize(fyne.NewSize(1000, 700))
	u.sees("Roster for", "Settings")
}

func TestTheLanguageSwitchesAtOnceAndCanBeCorrected(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.taps("Settings", "हिन्दी", "Load corrected texts")
	u.fills("File", u.hasFile("hi.json", "\ufeff"+`{"Team {number}": "दस्ता {number}"}`))
	u.taps("Read the file", "OK", "Roster")
	u.sees("दस्ता 1 · खंड")
	if text := strings.ReplaceAll(launchOn(t, r).screenText(), "HERDS | Konni", ""); strings.ContainsAny(text, "aeiou") {
		t.Errorf("English is left at the next start: %s", text)
	}
}

func TestTheStateOfTheGPSFollowsTheLanguage(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	u.shell.Prefer(func(p *preferences.Preferences) { p.Language = "hi" })
	u.doesNotSee("s old")
}
