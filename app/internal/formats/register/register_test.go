package register

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/formats/sheet"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A clerk tries files on a range, and saves nothing.
type clerk struct {
	*patroltest.Range
	t testing.TB
}

func newClerk(t testing.TB) clerk { return clerk{patroltest.New(t, patroltest.Plan()), t} }

// A trial has a line for each report, and then one for each rejected row or for the file's refusal.
type trial struct {
	Register
	lines []string
}

func (tr trial) String() string { return strings.Join(tr.lines, "\n") }

func (tr trial) warnsOf(text string) bool {
	return strings.Contains(strings.Join(tr.Warnings, "\n"), text)
}

func (c clerk) tries(content string, m Mapping) (tr trial) {
	file, err := fileOf(c.t.Context(), "register", []byte(content))
	if err == nil {
		tr.Register, err = file.Read(m)
	}
	if err != nil {
		return trial{tr.Register, []string{err.Error()}}
	}
	imported, err := c.Imports.ImportPacked(c.t.Context(), tr.Rows, patrol.ImportOptions{DryRun: true, SkipBad: true})
	c.Must(err)
	for _, i := range imported.Preview {
		when := i.Time.Format("2006-01-02 15:04")
		place := i.PlaceName
		if i.DateOnly {
			when = i.Time.Format("2006-01-02")
		}
		place += i.Position.Text(func(p orb.Point) string { return fmt.Sprintf("%.4f,%.4f", p.Lat(), p.Lon()) })
		if place == "" && i.On != nil {
			place = words.ID(i.On.Number)
		}
		line := strings.Join([]string{when, string(i.Kind), place, i.Elephants.Text(words.ID), i.Crop, i.Quantity.Text(words.Exact), i.Unit, i.Note}, "|")
		tr.lines = append(tr.lines, strings.TrimRight(line, "|")+detailsOf(i.Details()))
	}
	for _, rejection := range imported.Rejected {
		tr.lines = append(tr.lines, fmt.Sprintf("row %d: %s", rejection.Row, rejection.Why()))
	}
	return tr
}

// detailsOf writes the details that a report has, in brackets.
func detailsOf(d ledger.Details) string {
	var others []string
	for _, loss := range d.OtherCrops.List() {
		others = append(others, strings.TrimSpace(loss.Crop+" "+loss.Quantity.Text(words.Exact)+" "+loss.Unit))
	}
	var given []string
	for _, detail := range [][2]string{
		{"bulls", d.Bulls.Text(words.ID)}, {"cows", d.Cows.Text(words.ID)}, {"calves", d.Calves.Text(words.ID)},
		{"signs", typed.YesIf(d.Signs)}, {"heading", d.Heading}, {"animal", d.Animal}, {"houses", d.Houses.Text(words.ID)},
		{"injured", d.Injured.Text(words.ID)}, {"killed", d.Killed.Text(words.ID)}, {"crops", typed.YesIf(d.CropDamage)}, {"also", strings.Join(others, ", ")},
	} {
		if detail[1] != "" {
			given = append(given, detail[0]+"="+detail[1])
		}
	}
	if len(given) == 0 {
		return ""
	}
	return " [" + strings.Join(given, " ") + "]"
}

func fileOf(ctx context.Context, name string, content []byte) (*File, error) {
	book, err := sheet.Read(ctx, content, sheet.Options{Sense: knownColumns})
	if err != nil {
		return nil, err
	}
	return fileWith(name, book)
}

// reads checks that each file gives the same lines.
func (c clerk) reads(want string, files map[string]string) {
	c.t.Helper()
	for name, content := range files {
		if got := c.tries(content, Mapping{}); got.String() != want {
			c.t.Errorf("%s reads as\n%s\nwant\n%s\nwarnings: %q", name, got, want, got.Warnings)
		}
	}
}

func TestRowsAreNumberedAsInASpreadsheet(t *testing.T) {
	got := newClerk(t).tries("Title\n\ndate,note,owner\n1/6/26,\"two\nlines\"\n\n2/6/26,5\" tall\n32/6/26,\"Chinna\" again\n4/6/26,one,two,three\n", Mapping{})
	if len(got.lines) != 4 || got.lines[1] != `2026-06-02|raid||||||5" tall` || !strings.HasPrefix(got.lines[2], "row 7: column “date”") || !strings.HasPrefix(got.lines[3], "row 8: it has more cells") {
		t.Errorf("got\n%s", got)
	}
	if !slices.Equal(got.Unused, []string{"owner", "D"}) || !got.warnsOf("owner") {
		t.Errorf("the unused column should be named: %q", got.Warnings)
	}
}

func TestWhatIsAmbiguousOrImpossibleNamesItsRowColumnAndCause(t *testing.T) {
	c := newClerk(t)
	for content, want := range map[string]string{
		"Date\n31/06/2026":                                   "row 2: column “Date”: there is no such date",
		"Date\n25/06/2026\n06/25/2026":                       "row 3: column “Date”",
		"Date,Crop\n1/6/26,paddy\n,banana":                   "row 3: column “Date”: the date is missing",
		"Date,Time\n1/6/26,25:00":                            "row 2: column “Time”",
		"Date,Time\n1/6/26,0.25":                             "row 2: column “Time”: “0.25” could be read in two ways",
		"Date,Type\n1/6/26,Not driven back":                  "row 2: column “Type”: “Not driven back” is not a kind",
		"Date,Type\n1/6/26,Human injury":                     "row 2: column “Type”",
		"Date,Lat,Long\n1/6/26,77.001,9.31":                  "row 2: column “Lat, Long”: latitude 77.001, longitude 9.31 is far from the range: latitude and longitude seem to be swapped",
		"Date,Lat,Long\n1/6/26,9°61'N,77.001":                "row 2: column “Lat”",
		"Date,Lat,Long\n1/6/26,9.31,":                        "a position needs both",
		"Date,Easting,Northing\n1/6/26,719800,1029700":       "zone",
		"Date,Herd size\n1/6/26,4-3":                         "row 2: column “Herd size”",
		"Date,Qty,Unit\n1/6/26,2 acre,kg":                    "row 2: column “Qty”: “2 acre” and “kg” disagree",
		"Date;Qty\n1/6/26;2,5\n2/6/26;1,200":                 "row 3: column “Qty”: “1,200” could be read in two ways",
		"Date,Segment,Segment\n1/6/26,1,2":                   "“1” and “2” disagree",
		"Date,Type,Village\n1/6/26,Sighting,\n2/6/26,Raid,A": "row 2: column “Village”: the place is missing",
	} {
		if got := c.tries(content, Mapping{}); !strings.Contains(got.String(), want) {
			t.Errorf("%q reads as\n%s\nwant %s", content, got, want)
		}
	}
}

func TestADoubtfulReadingIsWarnedOf(t *testing.T) {
	c := newClerk(t)
	for content, want := range map[string]string{
		"Date\n1/5/26\n2/5/26\n5/5/26":  "",
		"Date\n5/1/26\n5/2/26\n5/5/26":  "much closer together with the month first",
		"Date\n5/1/26\n5/2/26\n5/25/26": "read with the month first",
		"Date,Count\n1/5/26,4":          "“Count” as Elephants",
	} {
		if got := c.tries(content, Mapping{}); !got.warnsOf(want) || want == "" && len(got.Warnings) > 0 {
			t.Errorf("%q: got %q, want %q", content, got.Warnings, want)
		}
	}
}

func TestRowsAboutOtherAnimalsAreCountedAndLeftOut(t *testing.T) {
	c := newClerk(t)
	for _, content := range []string{
		"Date,Animal\n1/6/26,Wild Elephant\n2/6/26,Wild boar\n3/6/26,Civet",
		"Date,Animal\n1/6/26,WE\n2/6/26,Not elephant\n3/6/26,Other than elephants\n* as the farmer told it\n",
		"Date,Species involved\n1/6/26,Elephas maximus\n2/6/26,Sus scrofa\n3/6/26,Gaur",
		"തീയതി,മൃഗം\n1/6/26,കാട്ടാന\n2/6/26,കാട്ടുപന്നി\n3/6/26,കുരങ്ങ്",
		"Date,Type\n1/6/26,Crop raid by elephant\n2/6/26,Crop raid by wild boar\n3/6/26,Leopard sighting",
	} {
		if got := c.tries(content, Mapping{}); got.String() != "2026-06-01|raid" || got.OtherAnimals != 2 || !got.warnsOf("2 rows about other animals") {
			t.Errorf("%q reads as\n%s\nwith %q", content, got, got.Warnings)
		}
	}
}

func TestAMappingOverrulesTheGuessesAndIsRemembered(t *testing.T) {
	c := newClerk(t)
	const content = "Entered,Seen,What,E,N,Loss,Remarks\n07/01/2026,06/05/2026,X1,719800,1029700,2,private\n07/01/2026,06/06/2026,Fire,719800,1029700,,\n"
	if got := c.tries(content, Mapping{}); got.String() != ErrNoDate.Error() || len(got.Columns) != 7 {
		t.Errorf("two columns of dates and no title to choose by: %s, %v", got, got.Columns)
	}
	m := Mapping{
		Columns: map[string]Role{"seen": Date, "C": Kind, "Loss": Quantity, "Remarks": Unused},
		Kinds:   map[string]string{"x1": "raid", "Fire": Skip}, Dates: MonthFirst, Zone: "43N", Unit: "acre",
	}
	const want = "2026-06-05|raid|9.3096,77.0011|||2|acre"
	if got := c.tries(content, m); got.String() != want || !got.warnsOf("1 row was left out") {
		t.Errorf("got %s, %q", got, got.Warnings)
	}
	remembered := map[string]Mapping{}
	recalled := func(content string) Mapping {
		file, err := fileOf(t.Context(), "other name", []byte(content))
		c.Must(err)
		return remembered[file.LayoutKey()]
	}
	file, err := fileOf(t.Context(), "register", []byte(content))
	c.Must(err)
	remembered[file.LayoutKey()] = m
	if got := c.tries(content, recalled(content+"07/02/2026,06/07/2026,X1,719800,1029700,,\n")); got.String() != want {
		t.Errorf("a longer file with the same header should bring the mapping back: %s", got)
	}
	if !recalled("Date,Remarks\n1/6/26,a\n").IsZero() {
		t.Error("another header should not")
	}
}

func TestUnreadableRegistersAreRefusedByCause(t *testing.T) {
	c := newClerk(t)
	for content, cause := range map[string]string{
		"\n\n":                                "empty",
		"lat,lon\n9,77\n":                     "no date column",
		"date\n" + strings.Repeat("x", 2<<20): "row 2 has a cell of over 1 MB",
		"%PDF-1.7\n":                          "PDF",
		"\x89PNG\r\n\x1a\n\x00\x00\x0d":       "it is a picture",
		"date,note\na,\"open\nb,x\n":          "row 2 opens a quotation mark",
		"date,note\na,\"open\nb,\"x\"\n":      "row 2 opens a quotation mark",
		"date\n" + strings.Repeat("1\n", sheet.MaxRows+200): "over 10,00,000 rows",
	} {
		if got := c.tries(content, Mapping{}); !strings.Contains(got.String(), cause) {
			t.Errorf("got %s, want %q", got, cause)
		}
	}
}

func TestDatesThatASpreadsheetSwappedAreNoticedAmongOtherForms(t *testing.T) {
	const swapped = "Date,Crop\n2026-01-05\n2026-02-05\n2026-03-05\n13/5/26\n14/5/26\n15/5/26\n"
	more := strings.Repeat("20/5/26\n", 12)
	c := newClerk(t)
	for rest, want := range map[string]bool{
		"":                      true,
		"4 May 26":              true,
		"4.5.26\n24.5.26":       true,
		",paddy":                true,
		more + "4/5/26":         true,
		more + "2026-05-25":     true,
		"4/5/26":                false,
		"2026-05-25":            false,
		more + "4/5/26\n6/5/26": false,
	} {
		if got := c.tries(swapped+rest, Mapping{}); got.warnsOf("may have swapped") != want {
			t.Errorf("with %q: got %q, want the warning: %t", rest, got.Warnings, want)
		}
	}
}

func TestTheSampleRegistersGiveTheirKnownValues(t *testing.T) {
	folder := os.Getenv("HERDS_SAMPLES")
	if folder == "" {
		t.Skip("HERDS_SAMPLES names no folder of real files")
	}
	read := func(name string) (Register, error) {
		file, err := Open(t.Context(), filepath.Join(folder, name), nil)
		if err != nil {
			t.Fatal(err)
		}
		return file.Read(Mapping{})
	}
	found, err := read("seethathode-invented-reports.csv")
	kinds := map[ledger.Kind]int{}
	for _, row := range found.Rows {
		kinds[ledger.Kind(row.Form().Kind)]++
	}
	if err != nil || len(found.Rows) != 73 || kinds[ledger.Raid] != 42 || kinds[ledger.Interception] != 17 || kinds[ledger.Sighting] != 14 {
		t.Errorf("got %v, %v", kinds, err)
	}
	if _, err := read("kerala-conflict-locations.csv"); !errors.Is(err, ErrNoDate) {
		t.Errorf("a file with no dates: %v", err)
	}
}

func FuzzRegister(f *testing.F) {
	for _, seed := range []map[string]string{layouts, surveyApps} {
		for _, content := range seed {
			f.Add(content)
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		file, err := fileOf(t.Context(), "register", []byte(content))
		if err != nil {
			return
		}
		file.LayoutKey()
		found, _ := file.Read(Mapping{}) // a refusal has no rows
		for i, row := range found.Rows {
			if row.Number < 1 || i > 0 && row.From.Sheet == found.Rows[i-1].From.Sheet && row.Number <= found.Rows[i-1].Number {
				t.Errorf("row %d is out of order", row.Number)
			}
		}
	})
}
