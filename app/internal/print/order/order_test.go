package order

import (
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/words"
)

const awkward = `<b>"A" & 'B'</b> (ശ്രീ) ಕ್ಷೇತ್ರ ଓଡ଼ିଆ\`

func orderOf(t *testing.T, teams int) Order {
	plan := patroltest.Plan()
	plan.Teams = teams
	plan.Cutting.Count = maybe.Of(max(teams, 10))
	r := patroltest.New(t, plan)
	r.CycleAt("2026-06-01 13:00")
	r.Must(r.Settings.NameTeam(t.Context(), 1, awkward))
	r.Must(r.Rosters.Move(t.Context(), 1, 4))
	r.Must(r.Rosters.Move(t.Context(), 2, 1))
	r.Must(r.Rosters.Move(t.Context(), 3, patrol.OffDuty))
	s := r.Look()
	return Order{Book: s.Book, Roster: s.Roster, Language: words.InUse(), Made: s.Now}
}

func written(t *testing.T, o Order, name string) (path string, content []byte) {
	path = filepath.Join(t.TempDir(), name)
	if warnings, err := o.Write(path); err != nil || len(warnings) > 0 {
		t.Fatal(warnings, err)
	}
	content, _ = os.ReadFile(path)
	return path, content
}

func TestTheMessageFollowsMovesAndOneTeamsFitsAnSMS(t *testing.T) {
	o := orderOf(t, 3)
	want := "Duty order: Konni\nNights: 1 Jun to 10 Jun 2026\n" + awkward + ": Segment 4 - 9.31750, 77.00000\n" +
		"Team 2: Segment 1 - 9.30250, 77.00000\nTeam 3: Off duty\nCycle 1, as on 1 Jun 2026, 13:00\n"
	if _, got := written(t, o, "order.TXT"); string(got) != want {
		t.Errorf("got %s", got)
	}
	o.Team = 2
	if len(o.Text()) > 160 || strings.Contains(o.Text(), "Segment 4") {
		t.Errorf("one team's is %q", o.Text())
	}
}

func TestNamesStayTextForGPSUnits(t *testing.T) {
	o := orderOf(t, 3)
	var file struct {
		Waypoints  []string `xml:"wpt>name"`
		Placemarks []string `xml:"Document>Placemark>name"`
		Points     []string `xml:"Document>Placemark>Point>coordinates"`
	}
	for _, name := range []string{"order.gpx", "order.kml"} {
		if _, content := written(t, o, name); xml.Unmarshal(content, &file) != nil {
			t.Fatalf("%s is not XML", name)
		}
	}
	if fmt.Sprint(file.Waypoints) != "["+awkward+" Team 2]" || file.Placemarks[0] != awkward || file.Points[0] != "77.0000000,9.3175000" {
		t.Errorf("got %+v", file)
	}
}

// pagesOf reads a PDF with poppler, which `make test` installs.
func pagesOf(t *testing.T, o Order) []string {
	path, _ := written(t, o, "order.pdf")
	text, err := exec.CommandContext(t.Context(), "pdftotext", "-raw", path, "-").Output() //nolint:gosec // the test's own file
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(strings.Join(strings.FieldsFunc(string(text), func(r rune) bool { return r == ' ' || r == '\n' }), " "), "\f"), "\f")
}

func TestThePDFIsOnePageThatCanBeSearchedInEveryLanguage(t *testing.T) {
	o := orderOf(t, 8)
	for _, l := range words.Languages() {
		o.Language, _ = words.Load(l.Tag, "")
		pages := pagesOf(t, o)
		for _, want := range []string{o.title(), o.dates(), awkward, "9.31750, 77.00000", o.Language.T("Off duty"), o.Language.T("Signature of the range officer")} {
			if len(pages) != 1 || !strings.Contains(pages[0], want) {
				t.Errorf("%s: %q is not in %q", l.Tag, want, pages)
			}
		}
	}
}

func TestALongOrderRunsOnWithItsTitles(t *testing.T) {
	pages := pagesOf(t, orderOf(t, 60))
	if last := pages[len(pages)-1]; len(pages) != 3 || !strings.Contains(last, "Latitude, longitude") || !strings.Contains(last, "Team 60") {
		t.Errorf("got %q", pages)
	}
}

func TestALetterThatNoFontHasIsWarnedOf(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.Must(r.Settings.NameTeam(t.Context(), 1, "A\U000f1234"))
	roster := r.CycleAt("2026-06-01 13:00")
	warnings, err := Order{Book: r.Look().Book, Roster: roster, Language: words.InUse()}.Write(filepath.Join(t.TempDir(), "order.pdf"))
	if err != nil || len(warnings) != 1 {
		t.Errorf("got %q, %v", warnings, err)
	}
}
