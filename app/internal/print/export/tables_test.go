package export

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"herds/app/internal/advice"
	"herds/app/internal/formats/sheet"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

func workbookOf(t *testing.T, request Request) *excelize.File {
	t.Helper()
	file, err := excelize.OpenReader(strings.NewReader(contentOf(t, request, "out.xlsx")))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func rowsOf(t *testing.T, file *excelize.File, options ...excelize.Options) [][]string {
	t.Helper()
	rows, err := file.GetRows(sheetName, options...)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

const registerTitles = "date,time,kind,latitude,longitude,segment,elephants,crop,quantity,unit,note"

func TestAWorkbookHasRealDatesTimesAndNumbers(t *testing.T) {
	file := workbookOf(t, Request{Survey: season(t).Look()})
	shown := rowsOf(t, file)
	raw := rowsOf(t, file, excelize.Options{RawCellValue: true})
	for i, want := range []string{
		registerTitles + ",estimated_kg,cycle",
		"2026-06-02,21:40,raid,9.3123456789,76.999,3,2,banana,10,plants,,120,1",
		"2026-06-05,,raid,,,,,,,,not checked,,1",
		"2026-06-11,02:00:30,interception,,,4,3,,,,,,1",
	} {
		if got := strings.Join(shown[i][:13], ","); got != want {
			t.Errorf("row %d is %s", i+1, got)
		}
	}
	if raw[1][0] != "46175" || !strings.HasPrefix(raw[1][1], "0.902777") {
		t.Errorf("the date and time are stored as %q", raw[1][:2])
	}
	for cell, want := range map[string]excelize.CellType{"D2": excelize.CellTypeUnset, "I2": excelize.CellTypeUnset, "H2": excelize.CellTypeInlineString} {
		if got, err := file.GetCellType(sheetName, cell); got != want || err != nil {
			t.Errorf("%s is of type %v: %v", cell, got, err)
		}
	}
	if panes, err := file.GetPanes(sheetName); err != nil || !panes.Freeze || panes.YSplit != 1 || file.SheetCount != 1 {
		t.Errorf("%d sheets, with panes %+v: %v", file.SheetCount, panes, err)
	}
}

func TestWhatExcelHasNoTypeForIsText(t *testing.T) {
	plan := patroltest.Plan()
	plan.Zone = "Europe/London" // it has an hour that comes twice
	r := patroltest.New(t, plan)
	r.File(typed.Form{Date: "2025-10-26", Time: "00:30Z"})
	r.File(typed.Form{Date: "2025-10-26", Time: "01:30Z"})
	raw := rowsOf(t, workbookOf(t, Request{Survey: r.Look()}), excelize.Options{RawCellValue: true})
	if raw[1][1] != "01:30:00+01:00" || raw[2][1] != "0.0625" {
		t.Errorf("got %q", raw)
	}
	if cell := (cellStyles{}).cell(dates, "1900-02-28"); cell.Value != "1900-02-28" {
		t.Errorf("a date that Excel miscounts is %v", cell.Value)
	}
}

var awkwardPieces = []string{
	"=1+1", "+", "-", "@", "'", `"`, ",", ";", "\t", "\n", " ", "007", "<b>", "&amp;", "]]>", "$[note]", `\`,
	"_", "x", "_x0041_", "_x005F_", "x0042_", "_x0043", "\x01", "\x1b", "\x7f", "\ufffe", "ആന", "ಆನೆ", "யானை", "हाथी", "🐘",
}

// withNotes is a survey with one placed report for each note.
func withNotes(s *advice.Survey, notes ...string) *advice.Survey {
	changed := *s
	changed.Reports = nil
	for _, note := range notes {
		rep := *s.Reports[0]
		rep.Note = note
		changed.Reports = append(changed.Reports, &rep)
	}
	return &changed
}

func TestAnyTextStaysTextInATable(t *testing.T) {
	const noteColumn = 10
	s := season(t).Look()
	note := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(awkwardPieces), 1, 6), func(pieces []string) string { return strings.Join(pieces, "") })
	rapid.Check(t, func(draw *rapid.T) {
		notes := rapid.SliceOfN(note, 20, 20).Draw(draw, "notes")
		request := Request{Survey: withNotes(s, notes...)}
		for i, row := range rowsOf(t, workbookOf(t, request))[1:] {
			if row[noteColumn] != notes[i] {
				draw.Fatalf("the workbook has %q for %q", row[noteColumn], notes[i])
			}
		}
		rows, err := csv.NewReader(strings.NewReader(contentOf(t, request, "out.csv"))).ReadAll()
		if err != nil || len(rows) != len(notes)+1 {
			draw.Fatal(rows, err)
		}
		for i, row := range rows[1:] {
			if cell := row[noteColumn]; sheet.Rearm(cell) != notes[i] || strings.IndexAny(cell, "=+-@\t") == 0 {
				draw.Fatalf("the CSV has %q for %q", cell, notes[i])
			}
		}
	})
}

func TestDelimitedTextIsMarkedAndQuotedForSpreadsheets(t *testing.T) {
	r := season(t)
	s := r.Look()
	if got := contentOf(t, Request{Survey: withNotes(s, "a;=1+1")}, "out.csv"); got != registerTitles+"\n"+`2026-06-02,21:40,raid,9.3123456789,76.999,3,2,banana,10,plants,"a;=1+1"`+"\n" {
		t.Errorf("got %q", got)
	}
	claimants, err := r.Attachments.Claimants(t.Context())
	r.Must(err)
	if got := contentOf(t, Request{Survey: s, Claimants: claimants}, "OUT.TSV"); !strings.HasPrefix(got, "\uFEFFdate\ttime") {
		t.Errorf("with Malayalam only in a claimant's name, it starts %q", got[:12])
	}
}

func TestThePlaceColumnComesOnlyWithAPlaceName(t *testing.T) {
	s := withNotes(season(t).Look(), "", "")
	s.Reports[1].PlaceName = "Kokkathode"
	rows := rowsOf(t, workbookOf(t, Request{Survey: s}))
	if at := slices.Index(rows[0], "place"); at != 11 || rows[1][at] != "" || rows[2][at] != "Kokkathode" {
		t.Errorf("got %q", rows)
	}
}

func TestATableWithNoReportsHasItsTitles(t *testing.T) {
	request := Request{Survey: patroltest.New(t, patroltest.Plan()).Look()}
	if got := contentOf(t, request, "out.csv"); got != registerTitles+"\n" {
		t.Errorf("got %q", got)
	}
	if rows := rowsOf(t, workbookOf(t, request)); len(rows) != 1 || rows[0][0] != "date" {
		t.Errorf("got %q", rows)
	}
}
