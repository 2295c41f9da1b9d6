package ui

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/report"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
)

const aVillageRegister = `Crop raids in Konni range
Sl. No.,Date,Type,Village,Crop,Count,Owner
1,5/5/26,Crop raid,Kottamon,banana,12,A
2,6/5/26,Driven back,Angamoozhy,,,B
3,7/5/26,X1,Kottamon,paddy,40,C
`

// choosesFor picks an option in the list that follows a text.
func (u user) choosesFor(text, option string) {
	u.t.Helper()
	objects := u.inReach()
	at := slices.IndexFunc(objects, func(o fyne.CanvasObject) bool { return slices.Contains(textOf([]fyne.CanvasObject{o}), text) })
	for _, object := range objects[max(at, 0):] {
		if choice, ok := object.(*parts.DropDown); ok && at >= 0 {
			choice.SetSelected(option)
			return
		}
	}
	u.t.Fatalf("no list follows %q: %s", text, u.screenText())
}

func (u user) readsRegister(path string) {
	u.t.Helper()
	u.taps("Reports", "Import")
	u.fills("Register file", path)
	u.taps("Read the file")
}

func TestAnImportIsCorrectedPreviewedRememberedAndUndone(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.readsRegister(u.hasFile("register.csv", aVillageRegister))
	u.sees("Row 5: column “Type”: “X1” is not a kind", "not used: Sl. No., Owner", "Skip the bad rows, import 2 reports", "“Count” as Elephants", "12 elephants")
	u.taps("Columns")
	u.choosesFor("Count", "Quantity")
	u.taps("Kinds and units")
	u.choosesFor("X1", "Raid")
	u.fills("Unit, where a quantity has none", "plants")
	u.taps("Apply the unit and zone", "Summary", "Place them")
	u.sees("where “Kottamon” lies")
	u.clicksMapAt(9.312, 76.999)
	u.sees("where “Angamoozhy” lies")
	if labels := textOf(visible(first[*mapview.Map](u))); !slices.Contains(labels, "Kottamon") {
		t.Errorf("a tied name should show on the map: %q", labels)
	}
	u.taps("Done")
	u.sees("1 report has only a name", "Kottamon (segment 3)")
	if legend := textOf(visible(first[*mapview.Map](u))); !slices.Contains(legend, "Raid") || slices.Contains(legend, "Turned back") || len(r.Look().Reports) > 0 {
		t.Errorf("only the tied reports should be on the map, and none saved: %q", legend)
	}
	u.taps("Import 3 reports", "Keep the roster", "Place them")
	u.clicksMapAt(9.348, 77)
	u.taps("Done")
	u.sees("Turned back · Angamoozhy (segment 10)", "40 plants")
	u.doesNotSee("Place them")
	first[*widget.Entry](u).SetText("angam")
	u.sees("1 shown of 3 reports")

	u.readsRegister(u.hasFile("later.csv", aVillageRegister+"4,8/5/26,X1,Kottamon,banana,7,D\n"))
	u.sees("The choices from the last import")
	u.taps("Import 1 report", "Keep the roster", "Import", "Undo")
	u.sees("The import is undone")
	u.taps("Keep the roster")
	u.sees("3 shown of 3 reports")
	u.taps("Import", "Bring back", "Keep the roster")
	u.sees("4 shown of 4 reports", "7 plants")
}

func TestAFileWithNoDateColumnAsksForOne(t *testing.T) {
	u := launchOn(t, patroltest.New(t, patroltest.Plan()))
	u.readsRegister(u.hasFile("register.csv", "Entered,Marked,Segment\n1/7/26,5/5/26,2\n"))
	u.sees("This file has no date column")
	u.choosesFor("Marked", "Date")
	u.taps("Summary")
	u.sees("Raid · 5 May 2026 · Segment 2")
	u.taps("Cancel")
	u.sees("No reports yet")
}

func TestEscapeClosesOnlyTheFileDialogAndEnterReadsTheFile(t *testing.T) {
	u := launchOn(t, patroltest.New(t, patroltest.Plan()))
	u.taps("Reports", "Import")
	u.fills("Register file", u.hasFile("register.csv", aRegister))
	u.taps("Browse")
	u.doesNotSee("Read the file")
	u.shell.OnKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	first[*widget.Entry](u).TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	u.sees("Nothing is saved yet")
}

func TestTheSampleRegistersImportInTheWindow(t *testing.T) {
	folder := os.Getenv("HERDS_SAMPLES")
	if folder == "" {
		t.Skip("HERDS_SAMPLES names no folder of real files")
	}
	u := launch(t, folders.Device(t.TempDir()), firstOfAugust)
	u.taps("Set up a range")
	u.fills("Name of the range", "Seethathode", "Boundary file", filepath.Join(folder, "seethathode-boundary.geojson"), "Guard teams", "6")
	u.taps("Create the range", "I have written it down", "Start without")
	u.readsRegister(filepath.Join(folder, "kerala-conflict-locations.csv"))
	u.sees("This file has no date column")
	u.taps("Close")
	u.readsRegister(filepath.Join(folder, "seethathode-invented-reports.csv"))
	u.taps("Import 73 reports")
	if total := report.Total(u.frame.desk.Survey().Reports); total.Raids != 42 || total.Sightings != 14 || len(u.frame.desk.Survey().Reports) != 73 {
		t.Errorf("got %+v", total)
	}
}
