package patrol_test

import (
	"fmt"
	"slices"
	"testing"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/learner"
	"herds/sync/member"
)

func setOnCall(t *testing.T, d device, teams int) error {
	return d.Settings.Set(t.Context(), patrol.Change{OnCall: maybe.Of(teams)})
}

func teamsOf(posts []advice.Post) string {
	var teams []int
	for _, post := range posts {
		teams = append(teams, post.Team)
	}
	return fmt.Sprint(teams)
}

func reissued(t *testing.T, d device) *advice.Roster {
	t.Helper()
	_, err := d.Rosters.Issue(t.Context(), patrol.Reissue)
	d.Must(err)
	return d.Look().Roster
}

func isOutdated(d device) bool { return d.Look().Roster.Outdated(d.Look().Book) }

func TestATeamGoesOnCallAtTheNextDrawAndComesBack(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 13:00")
	r.Must(setOnCall(t, r, 1))
	equal(t, "the teams with a post before the draw", teamsOf(r.Look().Roster.Posted()), "[1 2 3]")
	equal(t, "outdated before the draw", isOutdated(r), true)

	roster := r.CycleAt("2026-06-11 13:00")
	equal(t, "the teams with a post", teamsOf(roster.Posted()), "[1 2]")
	equal(t, "the teams on call", teamsOf(roster.OnCall()), "[3]")
	equal(t, "outdated after the draw", isOutdated(r), false)
	equal(t, "the different segments", len(slices.Compact(slices.Sorted(slices.Values(drawn(roster))))), 3)

	r.SetClock("2026-06-25 13:00")
	overdue := r.Look().Roster
	equal(t, "overdue", overdue.Overdue, true)
	equal(t, "the teams on call when overdue", teamsOf(overdue.OnCall()), "[3]")

	r.Must(setOnCall(t, r, 0))
	equal(t, "the teams on call after a reissue", teamsOf(reissued(t, r).OnCall()), "[]")
	past, err := advice.RosterOfCycle(r.Look().Book, 2)
	r.Must(err)
	equal(t, "the teams on call in the history", teamsOf(past.OnCall()), "[3]")
}

func TestATeamOnCallWaitsNearTheRaidsThatThePostsLeaveOpen(t *testing.T) {
	for _, hot := range []int{2, 9} {
		r := raided(t, 12, func(int) int { return hot })
		r.Must(r.Settings.Set(t.Context(), patrol.Change{Teams: maybe.Of(2), OnCall: maybe.Of(1)}))
		r.Must(r.Edge.Pin(t.Context(), 5, true))
		places := drawn(r.CycleAt("2026-06-01 13:00"))
		if places[0] != 5 || places[1] < hot-1 || places[1] > hot+1 {
			t.Errorf("with raids at segment %d, the teams are at %v", hot, places)
		}
	}
}

func TestNumbersOnCallThatMakeNoSenseAreRefusedAndSaveNothing(t *testing.T) {
	r, ctx := patroltest.New(t, patroltest.Plan()), t.Context()
	phone := joinedByBundle(r, member.Field, "North")
	records := r.Look().Summary
	r.Must(setOnCall(t, r, 0))
	refused(t, setOnCall(t, r, -1), "below 0")
	refused(t, setOnCall(t, r, 3), "no team with a post")
	refused(t, r.Settings.Set(ctx, patrol.Change{Teams: maybe.Of(5), OnCall: maybe.Of(5)}), "no team with a post")
	refused(t, setOnCall(t, phone, 1), "only an officer")
	equal(t, "the records", r.Look().Summary, records)

	r.Must(setOnCall(t, r, 2))
	refused(t, r.Settings.Set(ctx, patrol.Change{Teams: maybe.Of(2)}), "keep fewer on call")
	r.Must(r.Edge.Pin(ctx, 1, true))
	refused(t, r.Edge.Pin(ctx, 2, true), "more pinned segments (2) than teams with a post (1)")
	r.Must(r.Settings.Set(ctx, patrol.Change{OnCall: maybe.Of(1)}))
	r.Must(r.Edge.Pin(ctx, 2, true))
	refused(t, setOnCall(t, r, 2), "more pinned segments (2) than teams with a post (1)")
	r.Must(r.Settings.Set(ctx, patrol.Change{Teams: maybe.Of(2), OnCall: maybe.Of(0)}))
}

func TestChangesMadeApartLeaveThePinsTheirTeams(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	deputy := joinedByBundle(laptop, member.Officer, "Deputy")
	laptop.Must(setOnCall(t, laptop, 2))
	deputy.Must(deputy.Edge.Pin(t.Context(), 1, true))
	deputy.Must(deputy.Edge.Pin(t.Context(), 10, true))
	deputy.HandTo(laptop)
	roster := laptop.CycleAt("2026-06-01 13:00")
	equal(t, "the posts", fmt.Sprint(slices.Sorted(slices.Values(drawn(roster)[:2]))), "[1 10]")
	equal(t, "the teams on call", teamsOf(roster.OnCall()), "[3]")
	equal(t, "outdated", isOutdated(laptop), false)

	laptop.Must(laptop.Settings.Set(t.Context(), patrol.Change{Teams: maybe.Of(6)}))
	equal(t, "those on call after teams are added", ledger.TeamsOnCall(laptop.Look().Book), 1)
}

func TestAMoveShiftsTheWaitingPlaceAndGuardsNothing(t *testing.T) {
	r := raided(t, 6, func(int) int { return 4 })
	r.Must(r.Settings.Set(t.Context(), patrol.Change{Teams: maybe.Of(2), OnCall: maybe.Of(1)}))
	r.Must(r.Edge.Pin(t.Context(), 10, true))
	r.CycleAt("2026-06-01 13:00")
	cover := r.Look().Cover()
	r.Must(r.Rosters.Move(t.Context(), 2, 1))
	s := r.Look()
	equal(t, "where the team is", s.Roster.Posts[1].Where(), "On call: Segment 1")
	equal(t, "the cover", s.Cover(), cover)
	equal(t, "the effect of a move", s.EffectOfMove(2, s.Numbered(4)), "The team stays on call. Only its waiting place changes.")

	r.Must(r.Edge.Pin(t.Context(), 10, false))
	r.Must(r.Edge.Pin(t.Context(), 1, true))
	equal(t, "outdated by a pin at the waiting place", isOutdated(r), true)
	r.Must(r.Rosters.Move(t.Context(), 2, patrol.OffDuty))
	equal(t, "where the team is when off duty", r.Look().Roster.Posts[1].Where(), "Off duty")
}

// The two ranges differ only in that one has a third team, which is on call.
func TestTheLearnerTakesNeitherAWaitingPlaceNorAChaseForAPost(t *testing.T) {
	for _, policy := range []string{learner.HERDSPlus, learner.HERDS} {
		estimates := func(teams, onCall int, chases bool) string {
			r := raided(t, 6, func(cycle int) int { return 3 + cycle%3 })
			r.Must(r.Settings.Set(t.Context(), patrol.Change{Teams: maybe.Of(teams), OnCall: maybe.Of(onCall), Policy: maybe.Of(policy)}))
			r.Must(r.Edge.Pin(t.Context(), 9, true))
			r.Must(r.Edge.Pin(t.Context(), 10, true))
			r.CycleAt("2026-06-01 13:00")
			r.SetClock("2026-06-11 13:00")
			r.File(turnedBack("2026-06-03", 9, 1))
			if chases {
				r.File(turnedBack("2026-06-04", 4, 2))
			}
			return fmt.Sprint(r.Look().Estimates)
		}
		plain := estimates(2, 0, false)
		equal(t, policy+" with a team that only waits", estimates(3, 1, false), plain)
		equal(t, policy+" with a team that chases", estimates(3, 1, true), plain)
		if estimates(2, 0, true) == plain {
			t.Errorf("with nobody on call, %s learns nothing from the same turn-back", policy)
		}
	}
}

func TestTheBacktestFillsOnlyThePosts(t *testing.T) {
	r := raided(t, 12, func(cycle int) int { return 2 + 6*(cycle%2) })
	alone, _ := backtestOf(t, r)
	r.Must(r.Settings.Set(t.Context(), patrol.Change{Teams: maybe.Of(2), OnCall: maybe.Of(1)}))
	withOneOnCall, _ := backtestOf(t, r)
	equal(t, "the scores", fmt.Sprint(withOneOnCall.Scores), fmt.Sprint(alone.Scores))
}
