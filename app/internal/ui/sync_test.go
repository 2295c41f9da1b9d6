package ui

import (
	"path/filepath"
	"testing"

	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

func TestAPhoneJoinsTheOfficesServerAndIsLaterRevoked(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	officer := launchOn(t, r)
	officer.taps("Sync")
	officer.sees("This range has no server")
	officer.taps("Let phones sync with this device")
	officer.sees("Serving at https://127.0.0.1:")
	officer.taps("Invite a device")
	officer.fills("Name", "North beat")
	officer.taps("Make the code", "Copy", "OK")
	code := officer.shell.Fyne.Clipboard().Content()
	officer.sees("changes are still only on this device", "Invited, until")
	officer.taps("Sync now")
	officer.sees("Everything from this device has reached the server")

	guard := launch(t, folders.Device(t.TempDir()), r.Clock)
	guard.taps("Join a range")
	guard.fills("Code", code[1:])
	guard.taps("Join")
	guard.sees("mistyped")
	guard.fills("Code", code)
	guard.taps("Join")
	guard.sees("Waiting for the range")
	for _, screen := range []string{"Roster", "History", "Range", "Teams", "Crop table", "Policy", "Settings"} {
		guard.taps(screen) // none may need the range
	}
	report := func() {
		guard.taps("Reports", "New report")
		guard.fills("Segment", "4")
		guard.taps("Save the report")
	}
	report()
	guard.taps("OK", "Sync", "Sync now", "Roster")
	guard.sees("Roster for 1 Jun")
	guard.doesNotSee("Reissue")

	officer.taps("Sync now")
	officer.sees("North beat · Field", "Last record")
	officer.taps("Revoke", "Revoke it", "Sync now")
	report()
	bundle := filepath.Join(t.TempDir(), "north.herds-bundle")
	guard.taps("Sync", "Sync now")
	guard.sees("has been revoked")
	guard.taps("Write a bundle")
	guard.fills("Save as", bundle)
	guard.taps("Save")
	officer.taps("Read a bundle")
	officer.fills("Bundle file", bundle)
	officer.taps("Read it", "OK")
	officer.fits("Sync")
	officer.taps("Accept 1 report", "Reports")
	officer.sees("2 shown of 2")
}

func TestTheOfficerSeesAndSettlesRivalCorrections(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	id, second := r.File(typed.Form{Date: "2026-05-20", Segment: "2"}), r.Enrolled(r.Code(member.Officer, "Second"))
	r.HandTo(second)
	for note, d := range map[string]*patroltest.Range{"one tusker": r, "two tuskers": second} {
		_, err := d.Reports.Amend(t.Context(), id, func(f *typed.Form) { f.Note = note })
		d.Must(err)
	}
	second.HandTo(r)
	u := launchOn(t, r)
	u.taps("Sync", "Compare")
	u.sees("changed on two devices", "one tusker", "two tuskers")
	u.taps("Correct", "Save the report", "Sync")
	u.doesNotSee("two ways")
}

func TestAViewerIsToldBeforeTypingThatItCannotReport(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{Date: "2026-05-01"})
	viewer := r.Enrolled(r.Code(member.Viewer, "Division"))
	r.HandTo(viewer)
	u := launchOn(t, viewer)
	u.taps("Reports")
	u.doesNotSee("Import")
	u.taps("New report")
	u.sees("may only read")
	u = launchWith(t, handsetAt(t, 9.332, 76.999), Options{Folder: viewer.DeviceFolder(), Clock: r.Clock})
	u.taps("Report")
	u.sees("may only read")
}
