package bulletin_test

import (
	"flag"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/calendar"
	"herds/app/internal/daily"
	"herds/app/internal/earth"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/print/bulletin"
	"herds/app/internal/typed"
	"herds/app/internal/villages"
	"herds/app/internal/words"
	"herds/sync/member"
)

var keep = flag.String("pages", "", "a folder in which to keep each PDF, to be looked at")

// rangeAt has two villages and a roster, and its clock at 16:00 on 5 June.
func rangeAt(t testing.TB) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	_, err := r.Places.Replace(t.Context(), []earth.Place{{Name: "Thenkara", At: orb.Point{76.995, 9.31}}, {Name: "Gavi", At: orb.Point{76.99, 9.34}}})
	r.Must(err)
	r.CycleAt("2026-06-05 16:00")
	return r
}

func at(kind, when, latitude, elephants string) typed.Form {
	return typed.Form{Kind: kind, Date: when, Latitude: latitude, Longitude: "77.0005", Elephants: elephants}
}

// bulletinOf takes an empty date for today.
func bulletinOf(r *patroltest.Range, date, tag string) bulletin.Bulletin {
	day, err := typed.Optional(date, typed.Date)
	r.Must(err)
	l, err := words.Load(tag, "")
	r.Must(err)
	b, err := bulletin.Of(r.Look(), day, l, r.Clock())
	r.Must(err)
	return b
}

// onePage gives the PDF's text as poppler reads it, and fails if there is a second page.
func onePage(t *testing.T, b bulletin.Bulletin) string {
	t.Helper()
	folder := *keep
	if folder == "" {
		folder = t.TempDir()
	}
	path := filepath.Join(folder, t.Name()+"-"+b.Language.Tag+".pdf")
	if warnings, err := b.Write(path); err != nil || len(warnings) > 0 {
		t.Fatal(warnings, err)
	}
	out, err := exec.CommandContext(t.Context(), "pdftotext", "-raw", path, "-").Output() //nolint:gosec // the test's own file
	if pages := strings.Count(string(out), "\f"); err != nil || pages != 1 {
		t.Fatalf("in %s, %d pages: %v", b.Language.Tag, pages, err)
	}
	return strings.Join(strings.Fields(string(out)), " ")
}

func says(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in %q", phrase, text)
		}
	}
}

func TestADayTellsOfElephantsHarmBeatsWarningsAndPostsButNoSecret(t *testing.T) {
	r := rangeAt(t)
	raid := at("raid", "2026-06-04 23:30", "9.34", "1")
	raid.Crop, raid.Quantity, raid.Unit, raid.Note, raid.Injured, raid.Houses = "banana", "10", "plants", "secret", "1", "2"
	r.File(raid)
	r.File(at("interception", "2026-06-05 02:00", "9.325", ""))
	seen := at("sighting", "2026-06-05 15:10", "9.31", "3")
	seen.Heading = "w"
	r.File(seen)
	beat := r.Enrolled(r.Code(member.Field, "North beat"))
	r.HandTo(beat)
	_, err := beat.Evenings.SayAllClear(t.Context(), 0, 10)
	r.Must(err)
	beat.HandTo(r)
	w, err := villages.About(r.Look(), r.Look().Reports[2].ID, 1000, r.Clock())
	r.Must(err)
	r.Must(r.Reports.RecordWarning(t.Context(), w.Record(words.InUse(), w.Places)))

	says(t, bulletinOf(r, "", "en").Text(), "Elephant bulletin: Konni\nFrom 4 Jun 2026, 16:00 to 5 Jun 2026, 16:00",
		"Elephants: 5+ (not counted at 1 place)", "Raids: 1 (about 120 kg lost)", "Elephants turned back: 1", "People injured: 1",
		"\n\n- 1.2 km east of Gavi (segment 9): 1 elephant, 1 person injured, 2 houses damaged, 1 raid, 4 Jun 23:30\n- 600 m east of Thenkara",
		"3 elephants, 1 sighting, heading west", "Beats that said all clear:\nNorth beat (16:00)", "Places warned:\nThenkara\n", "Posts now:\nTeam 1: ")
	says(t, onePage(t, bulletinOf(r, "", "en")), "600 m east of Thenkara", "North beat", "Team 3: ", "to 5 Jun 2026, 16:00")
	for _, language := range words.Languages() {
		b := bulletinOf(r, "", language.Tag)
		if leak := regexp.MustCompile(`secret|\d\.\d\d|[{}]`).FindString(b.Text() + onePage(t, b)); leak != "" {
			t.Errorf("in %s, the bulletin has %q", language.Tag, leak)
		}
	}
}

func TestTodayIsTheLast24HoursAndAnEarlierDateRunsFromMidnightToMidnight(t *testing.T) {
	r := rangeAt(t)
	for i, when := range []string{"2026-06-03 23:59", "2026-06-04 00:00", "2026-06-04 23:59", "2026-06-05 00:00", "2026-06-05", "2026-06-05 18:00"} {
		r.File(at("interception", when, "9.31", strconv.Itoa(1<<i)))
	}
	for date, want := range map[string]int{"2026-06-03": 1, "2026-06-04": 2 + 4, "2026-06-05": 4 + 8 + 16, "": 4 + 8 + 16} {
		if got := bulletinOf(r, date, "en").Day.Totals.TurnedBack; got != want {
			t.Errorf("%q has the reports that add up to %d, want %d", date, got, want)
		}
	}
	past := bulletinOf(r, "2026-06-04", "en")
	says(t, past.Text(), "From 4 Jun 2026, 00:00 to 4 Jun 2026, 23:59")
	if len(past.Day.Posts) > 0 {
		t.Error("a past day has today's posts")
	}
	if _, err := bulletin.Of(r.Look(), maybe.Of(past.Day.Date+2), words.InUse(), r.Clock()); err == nil {
		t.Error("tomorrow has a bulletin")
	}
}

func TestDuplicatesCountOneHerdOnceAndAreRemarkedOn(t *testing.T) {
	r := rangeAt(t)
	r.File(at("sighting", "2026-06-05 15:00", "9.31", "7"))
	r.File(at("sighting", "2026-06-05 15:05", "9.3101", "8"))
	r.File(at("sighting", "2026-06-05 15:40", "9.311", "7"))
	r.File(at("raid", "2026-06-05 01:00", "9.34", "1"))
	r.File(at("raid", "2026-06-05 01:10", "9.34", "1"))
	says(t, bulletinOf(r, "", "en").Text(), "Elephants: 9\n", "Raids: 2\n", "Reports: 5 (3 sightings)", "3 reports may repeat others", "2 reports look like duplicates")
}

func TestADayWithNoReportsDoesNotReadAsOneWithNoElephants(t *testing.T) {
	r := rangeAt(t)
	_, err := r.Reports.Withdraw(t.Context(), r.File(at("sighting", "2026-06-05 15:00", "9.31", "7")), true)
	r.Must(err)
	b := bulletinOf(r, "", "en")
	for _, text := range []string{b.Text(), onePage(t, b)} {
		says(t, text, "No reports have come in for these hours. That does not mean")
		if strings.Contains(text, "Raids") {
			t.Errorf("there are figures in %q", text)
		}
	}
}

func TestAReportThatIsSetAsideIsNotLeftOutInSilence(t *testing.T) {
	r := rangeAt(t)
	lost := r.Enrolled(r.Code(member.Field, "North"))
	r.HandTo(lost)
	lost.HandTo(r)
	r.Must(r.Devices.Revoke(t.Context(), lost.Look().Self.Key.String()))
	lost.File(at("sighting", "2026-06-05 15:00", "9.31", "7"))
	lost.HandTo(r)
	says(t, bulletinOf(r, "", "en").Text(), "1 report is left out until an officer accepts it.")
}

func TestThePostsShowAnEveningMove(t *testing.T) {
	r := rangeAt(t)
	for team := 1; team <= 3; team++ {
		r.Must(r.Rosters.Move(t.Context(), team, 7+team))
	}
	r.File(at("sighting", "2026-06-05 15:10", "9.3075", "3"))
	r.Must(r.Evenings.Accept(t.Context(), daily.TodayOf(r.Look()).Advice...))
	says(t, bulletinOf(r, "", "en").Text(), "of Thenkara (moved until noon)")
}

func TestTwoHundredReportsAndLongListsFitOnePageWithNoneMissingFromTheTotals(t *testing.T) {
	r := rangeAt(t)
	for i := range 200 {
		form := at("raid", fmt.Sprintf("2026-06-05 %02d:%02d", i/20, i%20), fmt.Sprintf("%.3f", 9.3+0.005*float64(i%10)), "2")
		form.Longitude = fmt.Sprintf("%.3f", 76.95+0.005*float64(i/10))
		if i == 0 {
			form.Killed = "1"
		}
		r.File(form)
	}
	crowded := func(tag string) bulletin.Bulletin {
		b := bulletinOf(r, "", tag)
		b.Day.Range, b.Day.Demo, b.Day.Alike, b.Day.Aside = strings.Repeat("Long name ", 20), true, 4, 4
		for range 300 {
			b.Day.AllClears = append(b.Day.AllClears, "Northern beat (16:00)")
			b.Day.Warned = append(b.Day.Warned, "കോന്നി")
			b.Day.Posts = append(b.Day.Posts, "Team 12: 600 m NE of Thenkara")
		}
		return b
	}
	onePage(t, crowded("ml")) // its texts are the longest

	b := crowded("en")
	page := onePage(t, b)
	says(t, page, "400 Elephants", "200 Raids", "1 person killed, 1 raid", "and 2")
	left := 200 - strings.Count(page, "1 raid ")
	says(t, page, fmt.Sprintf("%d more places", left), fmt.Sprintf("%d raids %d", left, 2*left))
	if listed := strings.Count(b.Text(), "\n- "); listed != 200 {
		t.Errorf("the text lists %d places", listed)
	}
}

func BenchmarkADayAmong100000Reports(b *testing.B) {
	r := patroltest.Filled(b, 100_000)
	r.SetClock("2026-05-20 16:00")
	s := r.Look()
	for b.Loop() {
		made, err := bulletin.Of(s, maybe.Value[calendar.Date]{}, words.InUse(), s.Now)
		if err != nil || made.Day.Reports == 0 {
			b.Fatal(made.Text(), err)
		}
	}
}
