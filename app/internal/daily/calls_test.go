package daily_test

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/app/internal/daily"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

// withTwoOnCall has team 2 waiting at segment 1 and team 3 at segment 10, at 23:00 on 1 June.
func withTwoOnCall(t *testing.T) *patroltest.Range {
	r := patroltest.New(t, patroltest.Plan())
	r.Must(r.Settings.Set(t.Context(), patrol.Change{OnCall: maybe.Of(2)}))
	r.CycleAt("2026-06-01 23:00")
	r.Must(r.Rosters.Move(t.Context(), 2, 1))
	r.Must(r.Rosters.Move(t.Context(), 3, 10))
	return r
}

func callsFor(r *patroltest.Range, team int) []daily.Call {
	s := r.Look()
	return daily.Calls(s, s.Roster.Posts[team-1])
}

func tonightAt(kind, clock, latitude string) typed.Form {
	return typed.Form{Kind: kind, Date: "2026-06-01", Time: clock, Latitude: latitude, Longitude: "77"}
}

func TestACallGivesTheWayFromTheGPSOrElseFromTheWaitingPlace(t *testing.T) {
	r := withTwoOnCall(t)
	r.File(tonightAt("raid", "22:40", "9.3125"))
	call := callsFor(r, 2)[0]
	for _, told := range [][2]string{
		{call.Headline(), "Raid at 22:40: Segment 3"},
		{call.Way(nil), "From your waiting place: 1.1 km to the north (0°)"},
		{call.Way(&orb.Point{76.98, 9.3125}), "2.2 km to the east (90°)"},
		{call.Way(&orb.Point{77, 9.3127}), "You are there"},
		{strings.Join(call.Remarks(), " "), ""},
		{strings.Join(callsFor(r, 3)[0].Remarks(), " "), "Team 2 waits nearer to it."},
	} {
		if told[0] != told[1] {
			t.Errorf("got %q, want %q", told[0], told[1])
		}
	}
}

func TestOnlyFreshRaidsCallAndOnlyATeamThatWaits(t *testing.T) {
	r := withTwoOnCall(t)
	r.File(tonightAt("raid", "10:30", "9.31"))
	r.File(tonightAt("raid", "23:40", "9.31"))
	r.File(tonightAt("sighting", "22:00", "9.31"))
	_, err := r.Reports.Withdraw(t.Context(), r.File(tonightAt("raid", "22:10", "9.31")), true)
	r.Must(err)
	if calls := callsFor(r, 2); len(calls) > 0 {
		t.Errorf("the team is called to %s", calls[0].Headline())
	}

	r.File(typed.Form{Kind: "raid", Date: "2026-06-01", Time: "22:20"})
	if calls := callsFor(r, 2); len(calls) != 1 || calls[0].Headline() != "Raid at 22:20: Place not known" || calls[0].Way(nil) != "" {
		t.Errorf("a raid with no place gives the calls %v", calls)
	}
	r.Must(r.Rosters.Move(t.Context(), 3, patrol.OffDuty))
	if len(callsFor(r, 1))+len(callsFor(r, 3)) > 0 {
		t.Error("a team with a post, or one that is off duty, is called")
	}
}

func TestARaidThatHasBeenAnsweredGivesWayToAnOlderOne(t *testing.T) {
	r := withTwoOnCall(t)
	r.File(tonightAt("interception", "21:00", "9.302"))
	r.File(tonightAt("raid", "21:30", "9.302"))
	r.File(tonightAt("raid", "22:00", "9.312"))
	r.File(tonightAt("interception", "22:30", "9.313"))
	var told []string
	for _, call := range callsFor(r, 2) {
		told = append(append(told, call.Headline()), call.Remarks()...)
	}
	want := "Raid at 21:30: Segment 1 | Raid at 22:00: Segment 3 | Elephants were turned back there at 22:30."
	if got := strings.Join(told, " | "); got != want {
		t.Errorf("the team is told %q", got)
	}
}
