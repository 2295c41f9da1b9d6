package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/xuri/excelize/v2"

	"herds/app/internal/folders"
	"herds/app/internal/report"
)

// misreadable gives, by name, the registers that the commands are tested on.
func misreadable(t *testing.T) map[string]string {
	archive, err := txtar.ParseFile("../../cli/testdata/script/meanings.txtar")
	if err != nil {
		t.Fatal(err)
	}
	contents := map[string]string{}
	for _, file := range archive.Files {
		contents[file.Name] = string(file.Data)
	}
	return contents
}

func setUpForRegisters(t *testing.T, edge string) user {
	u := launch(t, folders.Device(t.TempDir()), firstOfAugust)
	u.taps("Set up a range")
	u.fills("Name of the range", "Test", "Guard teams", "4", "Boundary file", u.hasFile("edge.geojson", edge))
	u.createsRange()
	return u
}

// savedReports sums up each in a few words, the oldest first.
func (u user) savedReports() (lines []string) {
	for _, saved := range u.frame.desk.Survey().Reports {
		lines = append(lines, gistOf(saved))
	}
	return lines
}

func gistOf(saved *report.Report) string {
	gist := []string{string(saved.Kind), saved.Time.Format("2 Jan 15:04")}
	if saved.On != nil {
		gist = append(gist, fmt.Sprint("on ", saved.On.Number))
	}
	if n, known := saved.Elephants.Get(); known {
		gist = append(gist, fmt.Sprint("×", n))
	}
	if saved.Crop != "" {
		gist = append(gist, saved.Crop)
	}
	return strings.Join(gist, " ")
}

func TestRegistersMeanTheSameInTheWindowAsByCommand(t *testing.T) {
	files := misreadable(t)
	for _, one := range []struct {
		file, told, button string
		saved              []string
	}{
		{"damage-flag.csv", "1 raid and 2 sightings", "Import 3 reports", []string{"sighting 3 Jun 21:10 on 11 ×3", "raid 4 Jun 23:40 on 27 ×1", "sighting 15 Jun 06:05 on 44 ×6"}},
		{"sighting-log.csv", "2 sightings", "Import 2 reports", []string{"sighting 3 Jun 09:10 on 11 ×3", "sighting 14 Jun 16:40 on 27 ×1"}},
		{"negated-kind.csv", "Row 3", "Skip the bad rows, import 1 report", []string{"interception 2 Jun 22:00 on 11"}},
		{"other-animals.csv", "animal", "Import 1 report", []string{"raid 3 Jun 22:00 on 11"}},
		{"elephants-left-out.csv", "4 raids", "Import 4 reports", []string{"raid 12 Jun 22:00 on 5", "raid 13 Jun 22:00 on 11", "raid 14 Jun 22:00 on 18", "raid 15 Jun 22:00 on 25"}},
		{"wrong-date.csv", "Date of occurrence", "Import 1 report", []string{"raid 3 Jun 22:00 on 11 Paddy"}},
		{"people-counted.csv", "2 raids", "Import 2 reports", []string{"raid 13 Jun 22:00 on 11 Paddy", "raid 14 Jun 22:00 on 33 Paddy"}},
		{"counts.csv", "2 raids", "Import 2 reports", []string{"raid 13 Jun 22:00 on 11 ×8", "raid 14 Jun 22:00 on 33 ×4"}},
		{"epicollect.csv", "2 raids", "Import 2 reports", []string{"raid 13 Jun 21:10 on 11 Paddy", "raid 17 Jun 23:10 on 33 Banana"}},
		{"odk-no-date-question.csv", "own “start”", "Import 1 report", []string{"raid 13 Jun 22:29 on 11 paddy"}},
		{"ordinary-kinds.csv", "2 sightings", "Import 2 reports", []string{"sighting 13 Jun 22:00 on 11", "sighting 14 Jun 22:00 on 18"}},
		{"gps-columns.csv", "1 raid", "Import 1 report", []string{"raid 13 Jun 22:00 on 11 Paddy"}},
		{"nil-rows.csv", "1 raid", "Import 1 report", []string{"raid 13 Jun 22:00 Paddy"}},
		{"time-dropped.csv", "1 raid", "Import 1 report", []string{"raid 13 Jun 02:00 on 11"}},
	} {
		t.Run(one.file, func(t *testing.T) {
			u := setUpForRegisters(t, files["line.geojson"])
			u.readsRegister(u.hasFile(one.file, files[one.file]))
			u.sees(one.told)
			u.shoots("import " + one.file)
			u.taps(one.button)
			if got := u.savedReports(); !slices.Equal(got, one.saved) {
				t.Errorf("got %q, want %q", got, one.saved)
			}
		})
	}
}

func TestAnUnknownAnimalIsTakenForAnElephantWithOneTick(t *testing.T) {
	files := misreadable(t)
	u := setUpForRegisters(t, files["line.geojson"])
	u.readsRegister(u.hasFile("stranger.csv", files["stranger.csv"]))
	u.sees("Tick the names that mean an elephant")
	u.shoots("import of an unknown animal")
	u.taps("Periyavar · 1 row", "Import 1 report")
	if got, want := u.savedReports(), []string{"raid 12 Jun 22:00 on 3"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAMergedAmountIsSettledBeforeAnythingIsSaved(t *testing.T) {
	u := setUpForRegisters(t, misreadable(t)["line.geojson"])
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	for i, row := range [][]string{{"Date", "Segment", "Quantity", "Unit"}, {"13/6/26", "1", "90", "kg"}, {"14/6/26", "2", "", "kg"}} {
		must(book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	must(book.MergeCell("Sheet1", "C2", "C3"))
	content, err := book.WriteToBuffer()
	must(err)

	u.readsRegister(u.hasFile("merged.xlsx", content.String()))
	u.sees("An amount is in a cell that spans several rows")
	u.doesNotSee("Import 2 reports")
	u.shoots("import of a merged amount")
	u.taps("Shared among the rows", "Import 2 reports")
	var kg []float64
	for _, saved := range u.frame.desk.Survey().Reports {
		kg = append(kg, saved.Kg.Or(0))
	}
	if !slices.Equal(kg, []float64{45, 45}) {
		t.Errorf("the rows hold %v kg", kg)
	}
}
