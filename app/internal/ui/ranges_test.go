package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"herds/app/internal/device"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/sync/member"
)

// twoRanges is a device that is in Konni, and in Ranni, whose edge lies 5.5 km to the east.
func twoRanges(t *testing.T, role member.Role) (folder folders.Device, konni, ranni *patroltest.Range) {
	folder = folders.Device(t.TempDir())
	konni, ranni = patroltest.New(t, patroltest.Plan()), patroltest.New(t, patroltest.PlanAt("Ranni", 77.05))
	for _, office := range []*patroltest.Range{konni, ranni} {
		office.CycleAt("2026-06-01 21:00")
		office.InviteOnto(folder, role)
	}
	return folder, konni, ranni
}

func (u user) isIn(label string) {
	u.t.Helper()
	if title := u.shell.Window.Title(); title != "HERDS · "+label {
		u.t.Fatalf("the window is called %q: %s", title, u.screenText())
	}
}

// holdsReports takes a count for each of the device's ranges.
func (u user) holdsReports(counts ...int) {
	u.t.Helper()
	for i, held := range u.service.Ranges.List(u.t.Context()) {
		survey, err := held.Range.Survey(u.t.Context())
		if err != nil || len(survey.Reports) != counts[i] {
			u.t.Fatalf("%s should hold %d reports: %v, %s", held.Label, counts[i], err, u.screenText())
		}
	}
}

func TestALaptopAddsRangesInThreeWaysAndAllIssueTheirRosters(t *testing.T) {
	konni := patroltest.New(t, patroltest.Plan())
	ranni, pamba := patroltest.New(t, patroltest.PlanAt("Ranni", 77.1)), patroltest.New(t, patroltest.PlanAt("Pamba", 77.2))
	u := launchOn(t, konni)
	u.taps("Settings", "Ranges on this device", "Add a range")
	u.fits("add a range")
	u.taps("Join a range")
	code := ranni.Code(member.Viewer, "Division")
	u.fills("Code", code)
	u.taps("Join")
	u.sees("Range 2", "Waiting for the range")

	u.taps("Range 2", "Add a range", "Join a range")
	u.fills("Code", code)
	u.taps("Join")
	u.sees("has already joined Range 2, so the code was not used")

	u.taps("Cancel", "Range 2", "Add a range", "Set up a range")
	u.fills("Name of the range", "Konni", "Boundary file", u.hasFile("edge.geojson", twoLines), "Guard teams", "2")
	u.taps("Create the range", "I have written it down")
	u.resume()
	u.taps("Start without")
	u.isIn("Konni (3)")

	backup := filepath.Join(t.TempDir(), "pamba.herds-backup")
	pamba.Must(pamba.Backup(t.Context(), backup))
	u.taps("Konni (3)", "Add a range", "Restore a backup")
	u.fills("Backup file", backup)
	u.taps("Restore", "OK", "Sync", "Read a bundle")
	u.fills("Bundle file", u.hasFile("ranni.herds-bundle", string(ranni.Bundle())))
	u.taps("Read it")
	u.sees("records were new", "Range: Ranni")
	u.taps("OK", "Pamba")
	u.sees("Konni (1)", "Ranni", "Viewer · 3 teams", "Konni (3)", "Officer · 2 teams")
	u.fits("ranges")

	konni.SetClock("2026-06-12 13:00")
	u.resume()
	for _, held := range u.service.Ranges.Known() {
		if roster := held.View.Roster; held.Role == member.Officer && (roster == nil || roster.Cycle != 2) {
			t.Errorf("%s has the roster %+v", held.Label, roster)
		}
	}
	launchOn(t, konni).isIn("Pamba")
}

func TestAGuardIsToldOfAPlaceByTheOtherRangeAndPutsItRight(t *testing.T) {
	folder, konni, _ := twoRanges(t, member.Field)
	u := launchWith(t, handsetAt(t, 9.332, 77.049), Options{Folder: folder, Clock: konni.Clock})
	u.taps("Report", "Turned back")
	u.sees("Saved", "Range: Konni", "110 m from the edge of Ranni")
	u.fits("receipt by another range")
	u.holdsReports(1, 0)
	u.taps("Move it to Ranni")
	u.sees("Saved in Ranni")
	u.taps("OK")
	u.isIn("Ranni")
	u.holdsReports(0, 1)

	u.taps("Ranni", "Konni", "Report", "Sighting")
	u.fits("draft by another range")
	u.taps("Save it in Ranni", "OK", "Report", "Turned back")
	u.doesNotSee("from the edge of")
	u.holdsReports(0, 3)
	u.taps("Ranni", "Konni")
	u.doesNotSee("Discard")
}

func TestADraftStaysWithItsRangeAndSoDoesABundle(t *testing.T) {
	folder, konni, ranni := twoRanges(t, member.Field)
	h := handsetAt(t, 9.332, 76.999)
	u := launchWith(t, h, Options{Folder: folder, Clock: konni.Clock})
	u.taps("Report", "Sighting")
	u.fills("Note", "by the temple")
	u.taps("Konni", "Ranni", "Report")
	u.doesNotSee("Discard")
	u.taps("Ranni", "Konni")

	ranni.File(typed.Form{Date: "2026-06-01", Segment: "2"})
	u.isShared(ranni.Bundle())
	u.sees("records were new", "Range: Ranni")
	u.taps("Send a bundle back")
	_, err := ranni.Bundles.Read(t.Context(), strings.NewReader(h.shared[0]))
	ranni.Must(err)
	u.taps("Save")
	u.sees("Range: Konni")
	u.holdsReports(1, 1)
	if note := u.frame.desk.Survey().Reports[0].Note; note != "by the temple" {
		t.Errorf("the note is %q", note)
	}
}

func TestAClerksHalfTypedReportStaysWithItsRangeAndIsQueriedOnSaving(t *testing.T) {
	folder, konni, _ := twoRanges(t, member.Officer)
	u := launch(t, folder, konni.Clock)
	u.taps("Reports", "New report")
	u.fills("Latitude", "9.32", "Longitude", "77.049")
	u.taps("Konni", "Ranni")
	u.doesNotSee("Save the report")
	u.taps("Ranni", "Leave")
	u.sees("Leave Konni?", "A report is half written")
	u.taps("Cancel", "Konni")
	u.sees("Range: Konni")
	u.fits("report form among ranges")
	u.taps("Save the report")
	u.holdsReports(0, 0)
	u.fits("which range")
	u.taps("Save it in Ranni", "OK")
	u.holdsReports(0, 1)
}

func TestAnInvitationThatIsSharedToThePhoneAddsItsRange(t *testing.T) {
	u, _ := onDuty(t, handsetAt(t, 9.332, 76.999))
	ranni := patroltest.New(t, patroltest.PlanAt("Ranni", 77.05))
	u.isShared([]byte("Here is your code:\n" + ranni.Code(member.Field, "North") + "\nUse it today."))
	if ranges := u.shell.Folder.Ranges(); len(ranges) != 1 {
		t.Fatalf("before a tap the phone has %q", ranges)
	}
	u.taps("Join")
	u.isShared(ranni.Bundle())
	u.taps("Close")
	u.isIn("Ranni")
}

func TestLeavingWarnsAndCanBeUndoneUntilTheRangeIsErased(t *testing.T) {
	folder, konni, _ := twoRanges(t, member.Field)
	u := launchWith(t, handsetAt(t, 9.332, 76.999), Options{Folder: folder, Clock: konni.Clock})
	u.taps("Report", "Turned back", "Konni", "Leave", "Leave the range")
	u.sees("Leave Konni?", "2 changes are still only on this device", "The range has no server")
	u.fits("leave")
	u.taps("I have read this", "Leave the range", "OK")
	u.isIn("Ranni")

	u.taps("More", "Ranges on this device")
	u.fits("a left range")
	u.taps("Bring it back")
	u.isIn("Konni")
	u.holdsReports(1, 0)

	u.taps("Konni", "Leave", "I have read this", "Leave the range", "OK", "More", "Ranges on this device", "Erase it")
	u.sees("Erase Konni?", "2 changes are still only on this device")
	u.taps("I have read this", "Erase it", "Leave", "I have read this", "Leave the range", "OK")
	u.sees("Set up a range", "Other ranges")
	if left := u.service.Ranges.Left(); len(left) != 1 || left[0].Name != "Ranni" || patrol.IsIn(folder.OwnRange()) {
		t.Errorf("the device keeps %+v", left)
	}
}

func TestTroubleInAnotherRangeIsNamedAndTheRestCarryOn(t *testing.T) {
	folder, konni, ranni := twoRanges(t, member.Officer)
	u := launchWith(t, device.Laptop{}, Options{Folder: folder, Clock: konni.Clock})
	ranni.File(typed.Form{Date: "2026-06-01", Segment: "2", Details: typed.Details{Killed: "1"}})
	u.isShared(ranni.Bundle())
	u.taps("OK")
	u.sees("Ranni: 1 person killed")
	u.fits("a death in another range")
	u.taps("See it")
	u.isIn("Ranni")
	konni.Must(u.stop())

	konni.Must(os.WriteFile(folder.Numbered(2).Database(), []byte(strings.Repeat("not a database", 100)), 0o600))
	u = launch(t, folder, konni.Clock)
	u.sees("Ranni", "is damaged", "Repair")
	u.fits("a damaged range among several")
	u.taps("Ranges on this device", "Konni")
	u.sees("Ranni: Cannot be opened")
	u.taps("Roster")
	u.sees("Cycle 1")
}

// BenchmarkSwitchRange times a switch between two ranges, until the screen is ready to be drawn.
func BenchmarkSwitchRange(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		first, second := patroltest.Filled(b, reports), patroltest.Filled(b, reports)
		first.CycleAt("2026-06-01 13:00")
		second.CycleAt("2026-06-01 13:00")
		second.CopyOnto(first.DeviceFolder())
		u := launchOn(b, first)
		from, to := "Konni (1)", "Konni (2)"
		for b.Loop() {
			u.taps(from, to)
			from, to = to, from
		}
	})
}
