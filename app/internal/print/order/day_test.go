package order

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/daily"
	"herds/app/internal/earth"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

func orderIn(r *patroltest.Range) Order {
	s := r.Look()
	return Order{Book: s.Book, Roster: s.Roster, Language: words.InUse(), Made: s.Now, Lull: s.Lull()}
}

// everyFormatSays fails the test unless each format of an order holds all the phrases.
func everyFormatSays(t *testing.T, o Order, phrases ...string) {
	t.Helper()
	texts := map[string]string{"order.pdf": pagesOf(t, o)[0]}
	for _, name := range []string{"order.txt", "order.gpx", "order.kml"} {
		_, content := written(t, o, name)
		texts[name] = string(content)
	}
	for name, text := range texts {
		for _, phrase := range phrases {
			if !strings.Contains(text, phrase) {
				t.Errorf("%s lacks %q: %s", name, phrase, text)
			}
		}
	}
}

func TestAnOrderTellsPostsByPlaceWithTeamsOnCallAndTonightsMoves(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	_, err := r.Places.Replace(t.Context(), []earth.Place{{Name: "Thenkara", At: orb.Point{76.996, 9.3136}}})
	r.Must(err)
	r.Must(r.Settings.Set(t.Context(), patrol.Change{OnCall: maybe.Of(1)}))
	r.CycleAt("2026-06-01 17:00")
	for team, segment := range []int{1, 2, 4} {
		r.Must(r.Rosters.Move(t.Context(), team+1, segment))
	}
	r.File(typed.Form{Kind: "sighting", Date: "2026-06-01", Time: "15:10", Latitude: "9.3375", Longitude: "77.002"})
	r.Must(r.Evenings.Accept(t.Context(), daily.TodayOf(r.Look()).Advice...))
	everyFormatSays(t, orderIn(r),
		"1.3 km south of Thenkara (segment 1)", "800 m south-east of Thenkara (segment 2)",
		"On call: 600 m north-east of Thenkara (segment 4)", "Only until noon on 2 Jun: 2.7 km north of Thenkara (segment 8)")

	one := orderIn(r)
	one.Team = 3
	r.Must(r.Settings.NameTeam(t.Context(), 3, "Rapid response, Konni"))
	one.Book = r.Look().Book
	if text := one.Text(); len(text) > 160 || !strings.Contains(text, "On call: 600 m NE of Thenkara") {
		t.Errorf("one team's message is %q", text)
	}

	r.SetClock("2026-06-02 12:01")
	if text := orderIn(r).Text(); strings.Contains(text, "until noon") {
		t.Errorf("the next day the order is %q", text)
	}
}

func TestAnOrderSaysWhenItRunsOnOldReports(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{Kind: "raid", Date: "2026-05-30", Segment: "3"})
	r.CycleAt("2026-06-18 13:00")
	if text := orderIn(r).Text(); strings.Contains(text, "old reports") {
		t.Errorf("after 19 days the order is %q", text)
	}
	r.SetClock("2026-06-19 13:00")
	everyFormatSays(t, orderIn(r), "since 30 May 2026, so this roster is running on old reports.")
}
