package register

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"herds/app/internal/export"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

const clean = "date,kind,segment,note\n2026-06-01,raid,3,café\n2026-06-02,sighting,4,\"two\nlines\"\n"

func encoded(t *testing.T, as encoding.Encoding) string {
	text, err := as.NewEncoder().String(clean)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func formsOf(register Register) (forms []patrol.Form) {
	for _, row := range register.Rows {
		forms = append(forms, row.Form)
	}
	return forms
}

func TestARegisterAsPeopleSaveItReadsLikeTheCleanOne(t *testing.T) {
	want := []patrol.Form{{Date: "2026-06-01", Kind: "raid", Segment: "3", Note: "café"}, {Date: "2026-06-02", Kind: "sighting", Segment: "4", Note: "two\nlines"}}
	for name, content := range map[string]string{
		"clean":          clean,
		"marked":         "\uFEFF" + clean,
		"UTF-16":         encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"bare UTF-16":    encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":   encoded(t, charmap.Windows1252),
		"CRLF":           strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":             strings.ReplaceAll(clean, "\n", "\r"),
		"semicolons":     strings.ReplaceAll(clean, ",", ";"),
		"tabs":           strings.ReplaceAll(clean, ",", "\t"),
		"spaced":         strings.ReplaceAll(clean, ",", " , "),
		"no last end":    strings.TrimSpace(clean),
		"titles":         "Konni range, 2026\n\n" + clean + ",,,\n\n",
		"other headings": strings.Replace(clean, "date,kind,segment,note", " DATE ,Type,Segment No.,Remarks", 1),
	} {
		if register, err := registerOf([]byte(content)); err != nil || !slices.Equal(formsOf(register), want) {
			t.Errorf("%s: got %v, %v", name, formsOf(register), err)
		} else if guessed := name == "Windows-1252"; guessed != (len(register.Warnings) > 0) {
			t.Errorf("%s: warnings %q", name, register.Warnings)
		}
	}
}

func TestRowsAreNumberedAsInASpreadsheet(t *testing.T) {
	register, err := registerOf([]byte("Title\n\ndate,note,village\na,\"two\nlines\"\n\nb,5\" tall\nc,\"Chinna\" again\nd,one,two,three\n"))
	var got []string
	for _, row := range register.Rows {
		got = append(got, fmt.Sprint(row.Number, " ", row.Form.Note, " ", row.Fault != nil))
	}
	if want := []string{"4 two\nlines false", `6 5" tall false`, `7 "Chinna" again false`, "8 one true"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	if len(register.Warnings) != 1 || !strings.Contains(register.Warnings[0], "village") {
		t.Errorf("the unused column should be named: %q", register.Warnings)
	}
}

func TestDatesAreDayFirstUnlessTheColumnProvesOtherwise(t *testing.T) {
	for dates, want := range map[string]typed.Order{
		"05/06/2026": typed.DayFirst, "05/06/2026\n06/25/2026": typed.MonthFirst, "25/06/2026\n06/25/2026": typed.DayFirst,
	} {
		if register, err := registerOf([]byte("date\n" + dates)); err != nil || register.Rows[0].Form.Order != want {
			t.Errorf("%q: got %+v, %v", dates, register, err)
		}
	}
}

func TestUnreadableRegistersAreRefusedByCause(t *testing.T) {
	for content, cause := range map[string]string{
		"\n\n":                                      "empty",
		"lat,lon\n9,77\n":                           "no date column",
		"\x89PNG\r\n\x1a\n\x00\x00\x0d":             "not a text file",
		"date,note\na,\"open\nb,x\n":                "row 2 opens a quotation mark",
		"date,note\na,\"open\nb,\"x\"\n":            "row 2 opens a quotation mark",
		"date\n" + strings.Repeat("1\n", maxRows+1): "over 10,00,000 rows",
	} {
		if _, err := registerOf([]byte(content)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func importFile(t testing.TB, r *patroltest.Range, path string) patrol.Imported {
	register, err := Read(path)
	r.Must(err)
	imported, err := r.Import(t.Context(), register.Rows, patrol.ImportOptions{})
	r.Must(err)
	return imported
}

func exported(t testing.TB, r *patroltest.Range, name string) (path, content string) {
	path, s := filepath.Join(t.TempDir(), name), r.Look()
	r.Must(export.Export(path, s.Book, s.Incidents))
	bytes, err := os.ReadFile(path)
	r.Must(err)
	return path, string(bytes)
}

func TestAnExportReadsBackTheSameAndRunsNoFormula(t *testing.T) {
	plan := patroltest.Plan()
	plan.Zone = "Europe/London" // it has an hour that comes twice
	r, rng := patroltest.New(t, plan), rand.New(rand.NewPCG(3, 3))
	pieces := []string{"=", "+", "-", "@", "'", `"`, ",", ";", "\t", "\n", "\r", " ", "ആന", "1", "SUM(A1)", "\xff"}
	text := func() (s string) {
		for range rng.IntN(5) {
			s += pieces[rng.IntN(len(pieces))]
		}
		return s
	}
	for i, row := range patroltest.Rows(120) {
		form := row.Form
		form.Crop, form.Unit, form.Note = text(), text(), text()
		switch i % 5 {
		case 0:
			form.Time = ""
		case 1:
			form.Latitude, form.Longitude, form.Segment = "", "", "4"
		case 2:
			form.Latitude, form.Longitude, form.Kind = "", "", "raid"
		case 3:
			form.Date, form.Time = "2025-10-26", fmt.Sprintf("0%d:30:07Z", i%2)
		}
		r.File(form)
	}
	for _, name := range []string{"out.csv", "OUT.TSV"} {
		path, content := exported(t, r, name)
		if imported := importFile(t, r, path); imported.Added != 0 || imported.Already != 120 {
			t.Errorf("into its own range: %+v", imported)
		}
		fresh := patroltest.New(t, plan)
		importFile(t, fresh, path)
		if _, again := exported(t, fresh, name); again != content {
			t.Errorf("through another range:\n%s\nwant:\n%s", again, content)
		}
	}
	_, content := exported(t, r, "out.csv")
	rows, err := csv.NewReader(strings.NewReader(content)).ReadAll()
	r.Must(err)
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(cell, "=+-@\t\r") == 0 {
			t.Errorf("a spreadsheet would run %q", cell)
		}
	}
}

func BenchmarkImport(b *testing.B) {
	patroltest.AtEachSize(b, func(b *testing.B, reports int) {
		path, _ := exported(b, patroltest.Filled(b, reports), "register.csv")
		for b.Loop() {
			if imported := importFile(b, patroltest.Filled(b, 0), path); imported.Added != reports {
				b.Fatalf("%d rows were added", imported.Added)
			}
		}
	})
}
