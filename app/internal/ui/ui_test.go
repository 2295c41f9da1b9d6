package ui

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/ui/look"
	"herds/learner/boundary"
)

func firstOfAugust() time.Time { return time.Date(2026, 8, 1, 8, 0, 0, 0, time.UTC) }

const (
	twoLines  = `{"type":"MultiLineString","coordinates":[[[77,9.3],[77,9.35]],[[77.05,9.3],[77.05,9.35]]]}`
	aRegister = "date,kind,segment,elephants\n2026-07-20,interception,4,3\n2026-07-32,raid,,\n"
)

func TestARangeIsSetUpWhollyInTheWindow(t *testing.T) {
	u := launch(t, folders.Device(t.TempDir()), firstOfAugust)
	u.taps("Set up a range")
	u.fills("Boundary file", u.hasFile("points.geojson", `{"type":"Point","coordinates":[77,9]}`))
	u.sees("only points")
	u.fills("Name of the range", "Konni", "Boundary file", `"`+u.hasFile("edge.geojson", twoLines)+`"`, "Guard teams", "9",
		"Cut the edge by", "Number of segments", "Length or number", "8", "First night (day/month/year)", "01/06/2026", "Policy", "hotspot")
	u.sees("8 segments along 11.1 km")
	u.fits("set-up")
	u.clicksMapAt(9.32, 77.05)
	u.taps("Flip the forest side", "Create the range")
	u.sees("more teams (9) than segments")
	u.fills("Guard teams", "1")
	u.taps("Create the range", "I have written it down", "Import a register")
	u.fills("Register file", u.hasFile("register.csv", aRegister))
	u.taps("Read the file")
	u.sees("Row 3: column “date”: there is no such date")
	u.taps("Skip the bad rows, import 1 report")

	u.sees("Cycle 7 · 9 nights left", "Team 1 · Segment 4", "1 report has come from near here so far.")
	if s := u.frame.desk.Survey(); s.Numbered(1).Forest != boundary.Right || s.Numbered(8).Forest != boundary.Left {
		t.Error("only the second line should be flipped")
	}
}

func TestTheOfficerIsToldOnceOfEachNewRoster(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.taps("History")
	r.SetClock("2026-06-12 09:00")
	const news = "A new roster is out, for the nights of 11 Jun to 20 Jun 2026."
	fyne.SetCurrentApp(u.shell.Fyne.(*insetApp).App) // the assertion takes no other app than Fyne's own
	test.AssertNotificationSent(t, fyne.NewNotification("HERDS", news), func() {
		u.shell.Fyne = fyne.CurrentApp()
		u.resume()
	})
	u.sees(news)
	u.taps("See it")
	u.sees("Cycle 2")
	launchOn(t, r).doesNotSee("A new roster")
}

func TestAReportIsPlacedSavedCorrectedAndWithdrawn(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.taps("Reports")
	u.sees("No reports yet")
	u.taps("New report")
	u.clicksMapAt(9.312, 76.995)
	u.fills("Crop", "banana", "Quantity", "-10", "Unit", "plants")
	u.taps("Save the report")
	u.sees("Not saved yet", "negative")

	r.SetClock("2026-06-12 13:00") // a new roster must not wipe the form
	u.resume()
	u.fills("Quantity", "10")
	u.taps("Save the report")
	u.sees("Segment 3", "banana 10 plants (about 120 kg)")
	u.taps("Correct")
	u.clicksMapAt(9.317, 76.995)
	u.taps("Save the report")
	u.sees("Segment 4", "Corrected", "Filed")
	u.taps("Withdraw", "All reports")
	u.sees("0 shown of 0 reports")
	u.chooses("Standing", "Withdrawn")
	u.taps("Raid · Segment 4", "Reinstate")
	if reports := r.Look().Reports; len(reports) != 1 || reports[0].On.Number != 4 {
		t.Errorf("the store holds %+v", reports)
	}
}

func TestFiltersNarrowTheListAndFindDuplicates(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{Date: "2026-05-20 21:00", Segment: "2"})
	r.File(typed.Form{Date: "2026-05-20 21:10", Segment: "2"})
	r.File(typed.Form{Date: "2025-01-01", Segment: "7", Kind: "sighting"})
	u := launchOn(t, r)
	u.taps("Reports")
	for _, step := range [][3]string{
		{"Standing", "Duplicates", "2"}, {"Duplicates", "Standing", "3"}, {"All kinds", "Sighting", "1"}, {"All dates", "Last year", "0"},
	} {
		u.chooses(step[0], step[1])
		u.sees(step[2] + " shown of 3")
	}
}

func TestTheOfficerPinsMovesAndReissues(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.taps("Move", "Off duty")
	u.sees("no reports yet by which to judge")
	u.taps("Save")
	u.sees("Team 1 · Off duty")
	free := r.Look().Roster.Posts[0].Drawn
	u.clicksMapAt(free.Middle.Lat(), free.Middle.Lon())
	u.taps("Pin", "Save", "Apply them now")
	u.sees("This post was pinned by the officer.")
	u.doesNotSee("Apply them now")

	u.taps("Reports", "Import")
	u.fills("Register file", u.hasFile("register.csv", aRegister))
	u.taps("Read the file", "Skip the bad rows, import 1 report", "Draw again")
	if reissues := r.Look().Roster.Reissue; reissues != 2 {
		t.Errorf("%d reissues", reissues)
	}
}

func TestTheRangeScreenChangesSegmentsTeamsCropsAndPolicy(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.taps("Range", "Segment 2", "Rename")
	u.fills("Name", "Temple gate")
	u.taps("Save", "Retire", "Flip the forest side of this line", "Add segments from a file")
	u.fills("Boundary file", u.hasFile("more.geojson", `{"type":"LineString","coordinates":[[77.05,9.3],[77.05,9.309]]}`))
	u.taps("Add them", "Teams", "One more", "Policy", "last-raids", "Crop table", "banana")
	u.fills("kg a plant", "heavy")
	u.taps("Save")
	u.sees("is not a number")
	u.fills("kg a plant", "15")
	u.taps("Save")

	s := r.Look()
	banana, _ := s.Scales.Crop("plantain")
	if second := s.Numbered(2); second.Name != "Temple gate" || !second.Retired || second.Forest != boundary.Left ||
		len(s.Segments) != 12 || len(s.Teams()) != 4 || s.Settings().Policy != "last-raids" || banana.KgPerPlant != 15 {
		t.Errorf("got %+v, %d segments, %d teams, %+v, %+v", second.State, len(s.Segments), len(s.Teams()), s.Settings(), banana)
	}
}

func TestADamagedRangeIsRestoredFromTheWelcomeScreen(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	backup := u.hasFile("konni.herds-backup", "an older file")
	u.taps("Settings", "Night", "Save a backup")
	u.fills("Save as", backup)
	u.taps("Save", "Replace", "OK", "Check the data")
	u.sees("The database is sound")
	if theme := launchOn(t, r).shell.Fyne.Settings().Theme(); theme != (look.Theme{Dark: true}) {
		t.Errorf("the theme is %v at the next start", theme)
	}

	u = launch(t, folders.Device(filepath.Dir(u.hasFile("herds.db", strings.Repeat("not a database", 100)))), r.Clock)
	u.sees("is damaged")
	u.doesNotSee("Set up a range")
	u.taps("Restore a backup")
	u.fills("Backup file", backup)
	u.taps("Restore", "OK")
	u.sees("Konni", "Cycle 1")
}

func TestEveryScreenOfTheDemoFitsALaptopAndStaysApart(t *testing.T) {
	u := launch(t, folders.Device(t.TempDir()), firstOfAugust)
	u.taps("Try the demo")
	for _, name := range []string{"Roster", "Reports", "New report", "History", "Range", "Teams", "Crop table", "Policy", "Settings"} {
		u.taps(name)
		u.sees("invented")
		u.fits(name)
	}
	u.taps("Range", "Teams")
	u.sees("One fewer could cover")
	u.taps("History", "Compare policies")
	u.sees("last-raids", "cannot rank the policies", "no proof of crops saved")
	u.taps("OK", "Roster", "Team 1 · "+u.frame.desk.Survey().Roster.Posts[0].Where())
	u.sees("Team 1 guards it", "With no team, expect about")
	u.taps("Move", "Off duty")
	u.sees("The posts would cover")
	u.taps("Cancel", "Leave the demo")
	u.sees("Set up a range")
}

func TestFyneStartsQuietlyInTheCLocale(t *testing.T) {
	again := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^$") //nolint:gosec // this very test program
	again.Env = []string{"LANG=C.UTF-8"}
	if output, err := again.CombinedOutput(); err != nil || strings.Contains(string(output), "Fyne error") {
		t.Errorf("%v: %s", err, output)
	}
}
