package ui

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/theme"
	"github.com/xuri/excelize/v2"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/ui/rangeparts"
)

// savesAs answers the open dialog with a file's name, and gives the path.
func (u user) savesAs(name string, sees ...string) string {
	u.t.Helper()
	path := filepath.Join(u.t.TempDir(), name)
	u.fills("Save as", path)
	u.taps("Save")
	u.sees(sees...)
	u.taps("OK")
	return path
}

// pdfSays reads a PDF of one page with poppler, which `make test` installs.
func pdfSays(t *testing.T, path string, phrases ...string) {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "pdftotext", "-raw", path, "-").Output() //nolint:gosec // the test's own file
	if pages := strings.Count(string(out), "\f"); err != nil || pages != 1 {
		t.Fatalf("%d pages: %v", pages, err)
	}
	text := strings.Join(strings.Fields(string(out)), " ")
	text = strings.ReplaceAll(text, "- ", "-") // a line may break at a hyphen
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in %q", phrase, text)
		}
	}
}

// firstRowOf gives the cells of an exported workbook's first report, by their titles.
func firstRowOf(t *testing.T, path string) map[string]string {
	t.Helper()
	workbook, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := workbook.GetRows("Reports")
	if err != nil || len(rows) < 2 {
		t.Fatal(rows, err)
	}
	cells := map[string]string{}
	for i, cell := range rows[1] {
		cells[rows[0][i]] = cell
	}
	return cells
}

func TestAFullReportFromAPhoneReachesTheClaimSheetAndExcelWhole(t *testing.T) {
	office := patroltest.New(t, patroltest.Plan())
	office.CycleAt("2026-06-01 21:00")
	beat := fieldPhoneOf(office, "North beat")
	beat.SetClock("2026-06-01 21:40")
	plus := theme.ContentAddIcon()

	guard := launchPhone(t, beat, handsetAt(t, 9.332, 76.999))
	guard.taps("Team 1", "Report", "Raid", "Add the claimant", "Take a photo")
	guard.resume()
	guard.fills("Crop", "banana", "Quantity", "40", "Unit", "plants", "Note", "by the well", "Claimant's name", "The farmer", "Phone number", "09400000001")
	guard.taps("Save", "The herd")
	guard.steps("Bulls", plus, 1)
	guard.steps("Cows", plus, 2)
	guard.steps("Calves", plus, 3)
	guard.tapsIcon(rangeparts.HeadingSign("sw"))
	guard.fills("Known animal", "Raja")
	guard.taps("Not seen: only dung, tracks or sound", "Save", "People and houses")
	guard.steps("Houses damaged", plus, 3)
	guard.steps("People injured", plus, 2)
	guard.steps("People killed", plus, 1)
	guard.taps("Save", "Crops", "Add another crop")
	guard.fillsLastCrop("paddy", "0.5", "acre")
	guard.taps("Save")
	beat.HandTo(office)

	office.SetClock("2026-06-02 09:00")
	officer := launchOn(t, office)
	officer.frame.OpenReport(onlyReport(t, office).ID)
	officer.taps("Claim sheet")
	officer.fits("Claim sheet")
	pdfSays(t, officer.savesAs("claim.pdf", "The claim sheet was written"),
		"The farmer", "09400000001", "6 elephants (1 bull, 2 cows, 3 calves), Raja, signs only, heading south-west", "banana 40 plants; paddy 0.5 acre",
		"Houses damaged 3 People injured 2 People killed 1", "by the well", "1. 1 Jun 2026, 21:40 · Segment 7 · 9.33200, 76.99900")

	officer.taps("Export", "Include claimants' details")
	cells := firstRowOf(t, officer.savesAs("reports.xlsx", "1 report was written"))
	for title, want := range map[string]string{
		"date": "2026-06-01", "time": "21:40", "kind": "raid", "latitude": "9.332", "longitude": "76.999", "elephants": "6", "note": "by the well",
		"crop": "banana", "quantity": "40", "unit": "plants", "crop_2": "paddy", "quantity_2": "0.5", "unit_2": "acre",
		"bulls": "1", "cows": "2", "calves": "3", "signs": "yes", "heading": "sw", "animal": "Raja", "houses": "3", "injured": "2", "killed": "1",
		"claimant_name": "The farmer", "claimant_phone": "09400000001",
	} {
		if cells[title] != want {
			t.Errorf("%s is %q, want %q", title, cells[title], want)
		}
	}
}
