package patrol_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"herds/app/internal/advice"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/learner"
)

func drawn(roster *advice.Roster) (numbers []int) {
	for _, post := range roster.Posts {
		numbers = append(numbers, post.Drawn.Number)
	}
	return numbers
}

func unguarded(roster *advice.Roster) int {
	for number := 1; ; number++ {
		if !slices.Contains(drawn(roster), number) {
			return number
		}
	}
}

func turnedBack(date string, segment, elephants int) typed.Form {
	return typed.Form{Kind: "interception", Date: date, Segment: fmt.Sprint(segment), Elephants: fmt.Sprint(elephants)}
}

func raid(date, kg string) typed.Form {
	return typed.Form{Kind: "raid", Date: date, Quantity: kg, Unit: "kg"}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func refused(t *testing.T, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("got %v, want an error that says %q", err, cause)
	}
}

func TestARosterIsIssuedOnceAndTurnsOverAtNoon(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	early := r.CycleAt("2026-05-20 09:00")
	equal(t, "the cycle before the start", early.Cycle, 1)
	equal(t, "the roster on the last morning", r.CycleAt("2026-06-11 11:59").ID, early.ID)
	next := r.CycleAt("2026-06-11 12:00")
	equal(t, "the next cycle", fmt.Sprint(next.Cycle, next.From, next.To), "2 2026-06-11 2026-06-20")
}

func TestCyclesMissedWithTheLaptopShutGetNoRoster(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	first := r.CycleAt("2026-06-01 13:00")
	r.SetClock("2026-07-05 13:00")
	if shown := r.Look().Roster; shown.ID != first.ID || !shown.Overdue {
		t.Errorf("the old roster should stay, marked overdue: %+v", shown)
	}
	equal(t, "the cycle caught up to", r.CycleAt("2026-07-05 13:00").Cycle, 4)
	_, err := advice.RosterOfCycle(r.Look().Book, 3)
	refused(t, err, "no roster was issued for cycle 3")
}

func TestOnlyADrawnPostCarriesItsWeightAndOnlyInItsOwnCycle(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	first := r.CycleAt("2026-06-01 13:00")
	post := slices.MaxFunc(first.Posts, func(a, b advice.Post) int { return a.Weight - b.Weight })
	if post.Weight < 2 {
		t.Fatal("the seed gives no weight above 1, so the test would show nothing")
	}
	other := unguarded(first)
	r.File(turnedBack("2026-06-02", post.Drawn.Number, 4))
	r.File(turnedBack("2026-06-03", other, 1))
	r.File(typed.Form{Kind: "interception", Date: "2026-06-11 03:00", Segment: fmt.Sprint(other)})
	r.File(turnedBack("2026-06-12", post.Drawn.Number, 1)) // cycle 2, with the first roster overdue

	r.SetClock("2026-06-21 13:00")
	estimates := r.Look().Estimates
	equal(t, "the drawn post", estimates[post.Drawn.Index], float64(post.Weight)*0.5+0.5*1/4)
	equal(t, "the post that was not drawn", estimates[other-1], 0.5*2/4)
}

func TestAPostKeepsItsWeightThroughAReissue(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	first := r.CycleAt("2026-06-01 13:00")
	_, err := r.Rosters.Issue(t.Context(), patrol.Reissue)
	r.Must(err)
	second := r.Look().Roster
	equal(t, "reissues", second.Reissue, 1)
	i := slices.IndexFunc(first.Posts, func(p advice.Post) bool { return p.Weight > 1 && !slices.Contains(drawn(second), p.Drawn.Number) })
	r.File(turnedBack("2026-06-01", first.Posts[i].Drawn.Number, 1))
	r.SetClock("2026-06-11 13:00")
	equal(t, "the estimate", r.Look().Estimates[first.Posts[i].Drawn.Index], 0.5*float64(first.Posts[i].Weight))
}

func TestARaidWithNoQuantityCountsAsTheMedianSoFar(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(raid("2026-05-25", "")) // nothing to go by, so 1 kg
	equal(t, "gamma from the history", r.CycleAt("2026-06-01 13:00").Gamma, 1)
	for _, kg := range []string{"10", "30", "160"} {
		r.File(raid("2026-06-02", kg))
	}
	r.File(raid("2026-06-12", ""))
	r.File(raid("2026-06-22", "9000")) // later, so not in the median
	equal(t, "gamma", r.CycleAt("2026-06-21 13:00").Gamma, 30.0/200)
}

func TestALateReportShapesTheNextRosterButNotTheIssuedOne(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	second := r.CycleAt("2026-06-11 13:00")
	r.File(raid("2026-06-05", "100"))
	r.File(raid("2026-06-12", "25"))
	if again := r.CycleAt("2026-06-13 13:00"); again.ID != second.ID || again.Gamma != 0 {
		t.Errorf("the issued roster changed: %+v", again)
	}
	equal(t, "the next gamma", r.CycleAt("2026-06-21 13:00").Gamma, 0.25)
}

func TestArrivalOrderChangesNothingUnderAnyPolicy(t *testing.T) {
	for _, policy := range learner.Names() {
		plan := patroltest.Plan()
		rows := patroltest.Rows(300)
		plan.Policy = policy
		var results []string
		for seed := range uint64(2) {
			r := patroltest.New(t, plan)
			rand.New(rand.NewPCG(seed, 0)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
			for part := range slices.Chunk(rows, 100) {
				_, err := r.Imports.Import(t.Context(), part, patrol.ImportOptions{})
				r.Must(err)
			}
			results = append(results, fmt.Sprint(drawn(r.CycleAt("2026-06-01 13:00")), r.Look().Estimates))
		}
		equal(t, policy, results[0], results[1])
	}
}

func TestRostersCannotBeForeseenWithoutTheSeed(t *testing.T) {
	plan := patroltest.Plan()
	plan.Seed = ""
	plan.Teams = 10
	plan.Cutting.Count = maybe.Of(200)
	first := patroltest.New(t, plan)
	second := patroltest.New(t, plan)
	if slices.Equal(drawn(first.CycleAt("2026-06-01 13:00")), drawn(second.CycleAt("2026-06-01 13:00"))) {
		t.Error("two ranges drew the same roster")
	}
}

func TestPinsRetirementsAndAChangedKApplyFromTheNextDraw(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	ctx := t.Context()
	first := r.CycleAt("2026-06-01 13:00")
	r.Must(r.Edge.Pin(ctx, 10, true))
	for number := 1; number <= 5; number++ {
		r.Must(r.Edge.Retire(ctx, number, true))
	}
	r.Must(r.Settings.Set(ctx, patrol.Change{Teams: maybe.Of(5)}))
	if s := r.Look(); s.Roster.ID != first.ID || !s.Roster.Outdated(s.Book) {
		t.Error("the roster in force should stand, and be marked as outdated")
	}
	next := r.CycleAt("2026-06-11 13:00")
	equal(t, "the posts", fmt.Sprint(slices.Sorted(slices.Values(drawn(next)))), "[6 7 8 9 10]")
	pinned := next.Posts[slices.Index(drawn(next), 10)]
	equal(t, "the pinned post", fmt.Sprint(pinned.Reason, pinned.Weight), "pinned1")
	equal(t, "outdated", next.Outdated(r.Look().Book), false)

	refused(t, r.Edge.Retire(ctx, 6, true), "more teams (5) than segments in use (4)")
	refused(t, r.Edge.Pin(ctx, 1, true), "retired")
	refused(t, r.Rosters.Move(ctx, 1, 1), "retired")
	r.Must(r.Edge.Pin(ctx, 9, true))
	refused(t, r.Settings.Set(ctx, patrol.Change{Teams: maybe.Of(1)}), "more pinned segments (2) than teams (1)")
}

func TestTeamsKeepTheirPostsAndOtherwiseMoveLeast(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	ctx := t.Context()
	r.CycleAt("2026-06-01 13:00")
	for team, number := range []int{9, 5, 1} {
		r.Must(r.Rosters.Move(ctx, team+1, number))
	}
	for _, number := range []int{2, 5, 10} {
		r.Must(r.Edge.Pin(ctx, number, true))
	}
	equal(t, "the posts by team", fmt.Sprint(drawn(r.CycleAt("2026-06-11 13:00"))), "[10 5 2]")
}

func TestAMoveChangesWhereATeamStandsButNotTheRoster(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	ctx := t.Context()
	refused(t, r.Rosters.Move(ctx, 1, 1), "no roster")
	first := r.CycleAt("2026-06-01 13:00")
	r.Must(r.Rosters.Move(ctx, 1, patrol.OffDuty))
	r.Must(r.Rosters.Move(ctx, 1, unguarded(first)))
	r.Must(r.Rosters.Move(ctx, 2, patrol.OffDuty))
	refused(t, r.Rosters.Move(ctx, 4, 1), "no team 4")
	now := r.Look().Roster
	equal(t, "the drawn posts", fmt.Sprint(drawn(now)), fmt.Sprint(drawn(first)))
	equal(t, "team 1", now.Posts[0].Stands.Number, unguarded(first))
	equal(t, "team 2", now.Posts[1].Where(), "Off duty")
}

func TestARosterDrawnAheadOfItsTimeIsDrawnAgain(t *testing.T) {
	slipped := patroltest.New(t, patroltest.Plan())
	steady := patroltest.New(t, patroltest.Plan())
	var results []string
	for _, r := range []*patroltest.Range{slipped, steady} {
		first := r.CycleAt("2026-06-01 13:00")
		if r == slipped {
			r.CycleAt("2026-06-25 13:00")
			r.CycleAt("2036-06-25 13:00")
		}
		equal(t, "the roster once the clock is right", r.CycleAt("2026-06-02 13:00").ID, first.ID)
		r.CycleAt("2026-06-11 13:00")
		r.File(raid("2026-06-05", "100"))
		r.File(raid("2026-06-12", "50"))
		r.File(turnedBack("2026-06-12", 4, 3))
		third := r.CycleAt("2026-06-21 13:00")
		results = append(results, fmt.Sprint(third.Gamma, third.Reissue, drawn(third), advice.ClockWarning(r.Look().Book, r.Clock())))
	}
	equal(t, "the third roster", results[0], results[1])
}

func TestAClockThatFallsBehindLosesNoRosterAndNoReport(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.CycleAt("2026-06-01 13:00")
	second := r.CycleAt("2026-06-11 13:00")
	third := r.CycleAt("2026-06-21 13:00")

	equal(t, "the roster in 1970", r.CycleAt("1970-01-01 06:00").ID, third.ID)
	saved, err := r.Reports.Save(t.Context(), turnedBack("1970-01-01 06:00", 3, 1))
	r.Must(err)
	if !saved.Report.Doubtful || len(saved.Warnings) != 1 || advice.ClockWarning(r.Look().Book, r.Clock()) == "" {
		t.Errorf("the report and the clock should both be flagged: %+v", saved)
	}
	_, err = r.Reports.Withdraw(t.Context(), saved.Report.ID.String(), true)
	r.Must(err)

	r.CycleAt("2026-06-02 13:00")
	equal(t, "the posts once the clock is right", fmt.Sprint(drawn(r.CycleAt("2026-06-22 13:00"))), fmt.Sprint(drawn(third)))
	kept, err := advice.RosterOfCycle(r.Look().Book, 2)
	r.Must(err)
	equal(t, "the second roster", kept.ID, second.ID)
}

func TestReasonsGiveTheEvidenceAsItStoodAtTheDraw(t *testing.T) {
	plan := patroltest.Plan()
	plan.Teams = 10
	r := patroltest.New(t, plan)
	r.File(turnedBack("2026-06-02", 1, 2))
	r.File(turnedBack("2026-06-02", 2, 5))
	r.File(turnedBack("2026-07-02", 2, 4))
	r.CycleAt("2026-07-11 13:00")
	r.File(turnedBack("2026-07-03", 2, 1))
	posts := r.Look().Roster.Posts
	equal(t, "segment 1", posts[0].Why(), "2 elephants were turned back here in earlier cycles.")
	equal(t, "segment 2", posts[1].Why(), "In the last 30 days, 4 elephants were turned back here.")
	equal(t, "segment 3", posts[2].Why(), "This post was drawn by lot, as no elephant has been turned back here yet.")
}
