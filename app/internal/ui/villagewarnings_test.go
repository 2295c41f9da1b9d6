package ui

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/device"
	"herds/app/internal/earth"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/preferences"
	"herds/app/internal/typed"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/villages"
	"herds/app/internal/words"
	"herds/sync/member"
)

// herdNearVillages is a range in which three elephants have just been seen, heading for Gavi.
func herdNearVillages(t *testing.T) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 15:30")
	_, err := r.Places.Replace(t.Context(), []earth.Place{
		{Name: "Thenkara", At: orb.Point{76.995, 9.32}}, {Name: "Gavi", At: orb.Point{76.997, 9.338}}, {Name: "Ranni", At: orb.Point{76.96, 9.32}},
	})
	r.Must(err)
	r.File(typed.Form{
		Kind: "sighting", Date: "2026-06-01 15:10", Latitude: "9.32", Longitude: "77.0005", Elephants: "3", Note: "Seen by Raman",
		Details: typed.Details{Heading: "n"},
	})
	return r
}

func (u user) opensLatestReport() {
	reports := u.frame.desk.Survey().Reports
	u.frame.desk.Nav.OpenReport(reports[len(reports)-1].ID)
}

func TestAGuardWarnsFromTheReceiptAndTheOfficerWarnsNobodyTwice(t *testing.T) {
	r := herdNearVillages(t)
	guard := r.Enrolled(r.Code(member.Field, "North beat"))
	r.HandTo(guard)
	h := handsetAt(t, 9.3201, 77.0005)
	u := launchPhone(t, guard, h)
	u.taps("Report", "Sighting", "Save", "Warn the villages", "Gavi · 2 km", "Send the text", "Not yet")
	if len(h.shared) != 1 || !strings.Contains(h.shared[0], "Take care in Thenkara.") || len(guard.Look().VillageWarnings) > 0 {
		t.Fatalf("shared %q, and recorded %+v", h.shared, guard.Look().VillageWarnings)
	}
	u.taps("Send the text", "Mark as sent")
	u.sees("Warned by North beat on 1 Jun at 15:30: Thenkara")

	guard.HandTo(r)
	u = launchOn(t, r)
	u.frame.desk.Nav.OpenReport(r.Look().Reports[0].ID)
	u.taps("Warn the villages")
	u.sees("Thenkara · 600 m\nWarned by North beat on 1 Jun at 15:30", "Take care in Gavi.", "As an SMS, this takes 2 parts.")
	if text := u.screenText(); strings.Index(text, "Gavi · 2 km · in their way") > strings.Index(text, "Thenkara · 600 m") || !strings.Contains(text, "in their way") {
		t.Errorf("the place in their way is not first: %s", text)
	}
	u.taps("Short, for SMS")
	u.sees("As an SMS, this takes 1 part.")
	u.taps("Mark as sent", "Warn the villages")
	u.sees("All these places have been warned.")
	u.fills("Radius", "5 km")
	u.sees("Take care in Ranni.")
	u.taps("Close", "Mark as not sent", "Warn the villages")
	u.sees("Take care in Gavi.")
}

func TestTheVillagersLanguageIsRememberedAndPassesToOtherDevices(t *testing.T) {
	r := herdNearVillages(t)
	u := launchOn(t, r)
	u.opensLatestReport()
	u.taps("Warn the villages")
	u.fills("Language", "മലയാളം")

	u = launchOn(t, r)
	u.opensLatestReport()
	u.taps("Warn the villages", "Copy the text", "Mark as sent")
	if text := u.shell.Fyne.Clipboard().Content(); !strings.Contains(text, "വടക്ക") || words.InUse().Tag != "en" {
		t.Errorf("copied %q, with the screen in %s", text, words.InUse().Tag)
	}

	viewer := r.Enrolled(r.Code(member.Viewer, "Division"))
	r.HandTo(viewer)
	u = launchOn(t, viewer)
	u.opensLatestReport()
	u.taps("Warn the villages")
	u.fills("Radius", "5 km")
	u.sees("വടക്ക")
	u.doesNotSee("Mark as sent")
	u.taps("Copy the text")
	u.sees("This device may only read")
}

func TestAWarningIsNotSentIfThingsChangedWhileItWasOpen(t *testing.T) {
	r := herdNearVillages(t)
	h := handsetAt(t, 9.32, 77)
	u := launchPhone(t, r, h)
	u.opensLatestReport()
	u.taps("Warn the villages")
	w, err := villages.About(r.Look(), r.Look().Reports[0].ID, 1000, r.Clock())
	r.Must(err)
	r.Must(r.Reports.RecordWarning(t.Context(), w.Record(words.InUse(), w.Places)))
	u.frame.desk.Refresh()
	u.taps("Send the text")
	u.sees("the warning has changed", "Take care in Gavi.")

	r.SetClock("2026-06-02 03:11")
	u.taps("Send the text")
	u.sees("over 12 hours old")
	u.taps("Close", "Warn the villages")
	u.sees("over 12 hours old")
	if len(h.shared) > 0 {
		t.Errorf("shared %q", h.shared)
	}
}

func TestARangeWithNoPlacesSaysHowToAddThem(t *testing.T) {
	r := herdNearVillages(t)
	r.Must(r.Places.Clear(t.Context()))
	u := launchOn(t, r)
	u.opensLatestReport()
	u.taps("Warn the villages")
	u.sees("no places to warn", "under Place names")
}

func TestAReportIsSharedWithItsPositionOnlyOnRequest(t *testing.T) {
	h := handsetAt(t, 9.32, 77)
	u := launchPhone(t, herdNearVillages(t), h)
	u.opensLatestReport()
	u.taps("Share", "Send the text", "Include the position, for staff only", "Send the text")
	const plain = "Sighting: Konni\nWhen: 1 Jun 2026, 15:10\nWhere: 600 m east of Thenkara (segment 5)\nWhat: 3 elephants, heading north\nReport "
	if len(h.shared) != 2 || !strings.HasPrefix(h.shared[0], plain) || !strings.Contains(h.shared[1], "9.32000, 77.00050") || strings.Contains(h.shared[1], "Raman") {
		t.Errorf("shared %q", h.shared)
	}
}

func TestTheBulletinIsCopiedAndSavedAsAPage(t *testing.T) {
	u := launchOn(t, herdNearVillages(t))
	rangeparts.ShareBulletin(u.frame.desk)
	u.taps("Copy the text", "OK")
	if text := u.shell.Fyne.Clipboard().Content(); !strings.Contains(text, "Elephants: 3") {
		t.Errorf("copied %q", text)
	}
	u.fills("Date", "31 May")
	u.taps("PDF")
	pdfSays(t, u.savesAs("day.pdf", "The bulletin was written"), "From 31 May 2026, 00:00", "No reports have come in")
}

func TestWarningsAndBulletinsFitInEveryLanguage(t *testing.T) {
	for _, hardware := range []device.Device{device.Laptop{}, handsetAt(t, 9.32, 77)} {
		r := herdNearVillages(t)
		u := launchWith(t, hardware, Options{Folder: r.DeviceFolder(), Clock: r.Clock})
		send := "Copy the text"
		if u.shell.Phone {
			send = "Send the text"
		}
		for _, language := range words.Languages() {
			u.shell.Prefer(func(p *preferences.Preferences) { p.Language = language.Tag })
			u.opensLatestReport()
			u.fits("Report")
			u.visits("Warn the villages", send, "Mark as sent")
			u.peeks("Share")
			u.taps("Mark as not sent")
			rangeparts.ShareBulletin(u.frame.desk)
			u.fits("Bulletin")
			u.shell.CloseDialogs()
		}
	}
}
