package patrol_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner"
)

// raided is a range of one team, raided three times in each cycle before the
// start, at the segment that where gives.
func raided(t *testing.T, cycles int, where func(cycle int) int) *patroltest.Range {
	plan := patroltest.Plan()
	plan.Policy = patrol.DefaultPolicy
	plan.Teams = 1
	r := patroltest.New(t, plan)
	var rows []typed.Row
	for cycle := range cycles {
		for night := range 3 {
			date := time.Date(2026, 6, 1+10*(cycle-cycles)+night, 0, 0, 0, 0, time.UTC)
			rows = append(rows, typed.Row{Form: typed.Form{Date: date.Format(time.DateOnly), Segment: fmt.Sprint(where(cycle)), Quantity: "40", Unit: "kg"}})
		}
	}
	_, err := r.Imports.Import(t.Context(), rows, patrol.ImportOptions{})
	r.Must(err)
	return r
}

func TestReasonsAndOutlooksAgreeWithTheReports(t *testing.T) {
	r := raided(t, 12, func(int) int { return 4 })
	r.File(turnedBack("2026-05-25", 4, 2))
	r.File(typed.Form{Kind: "sighting", Date: "2026-05-25", Segment: "5"})
	r.File(typed.Form{Kind: "sighting", Date: "2026-01-25", Segment: "9"})
	r.File(typed.Form{Date: "2026-06-01", Segment: "4"}) // its cycle has not ended
	post := r.CycleAt("2026-06-02 13:00").Posts[0]
	equal(t, "the post", fmt.Sprint(post.Drawn.Number, " ", post.Why()), "4 In the last 30 days, there were 9 raids here. 2 elephants were turned back here. 1 report came from close by.")

	s := r.Look()
	guarded := s.Outlook(s.Numbered(4))
	quiet := s.Outlook(s.Numbered(9))
	equal(t, "the standing", guarded.Standing, "Team 1 guards it. It ranks 1 of 10.")
	equal(t, "the neighbours", guarded.Beside, "Counted up to 1 Jun. Segments beside it: 3, 5.")
	equal(t, "the quiet segment", quiet.Evidence, "It has been quiet here for 30 days. Before that, there was 1 sighting here.")
	if !strings.HasPrefix(quiet.Standing, "Not guarded: it ranks") || !strings.Contains(quiet.Forecast, "few reports") || strings.Contains(guarded.Forecast, "few reports") {
		t.Errorf("guarded: %+v; quiet: %+v", guarded, quiet)
	}
}

func TestTheEffectShownForAMoveIsTheCoverThatFollows(t *testing.T) {
	r := raided(t, 12, func(cycle int) int { return 4 + cycle%3/2*4 })
	r.CycleAt("2026-06-01 13:00")
	before := r.Look()
	promised := before.EffectOfMove(1, before.Numbered(1))
	r.Must(r.Rosters.Move(t.Context(), 1, 1))
	equal(t, "the effect", promised, fmt.Sprintf("The posts would cover %s of the expected raids, in place of %s.", words.Percent(r.Look().Cover()), words.Percent(before.Cover())))
	equal(t, "pinning there", before.EffectOfPin(before.Numbered(1)), promised)
	if none, one, two, all := before.BestCover(0), before.BestCover(1), before.BestCover(2), before.BestCover(10); none != 0 || one < 0.3 || two <= one || math.Abs(all-1) > 1e-9 {
		t.Errorf("0, 1, 2 and 10 teams cover %v, %v, %v and %v", none, one, two, all)
	}
}

func TestSwitchingPolicyAndBackLosesNothing(t *testing.T) {
	r := raided(t, 5, func(cycle int) int { return 1 + cycle })
	before := r.Look().Estimates
	r.Must(r.Settings.Set(t.Context(), patrol.Change{Policy: maybe.Of(learner.HERDS)}))
	equal(t, "the estimates of herds", slices.Max(r.Look().Estimates), 0)
	r.Must(r.Settings.Set(t.Context(), patrol.Change{Policy: maybe.Of(learner.HERDSPlus)}))
	equal(t, "the estimates", fmt.Sprint(r.Look().Estimates), fmt.Sprint(before))
}

func backtestOf(t *testing.T, r *patroltest.Range) (advice.Backtest, map[string]advice.PolicyScore) {
	b, err := r.Look().Backtest(t.Context(), func(int, int) {})
	r.Must(err)
	scores := map[string]advice.PolicyScore{}
	for _, score := range b.Scores {
		scores[score.Policy] = score
	}
	return b, scores
}

func TestABacktestNeverLooksAhead(t *testing.T) {
	// The raids move after every second cycle, so last-raids is right in 6 of 11.
	b, scores := backtestOf(t, raided(t, 12, func(cycle int) int { return 1 + cycle/2 }))
	equal(t, "the data", fmt.Sprint(b.Cycles, b.Raids, b.Enough()), "11 33 true")
	equal(t, "last-raids", scores[learner.LastRaids].Raids.String(), "55% (19% to 90%)")
	equal(t, "by kg", scores[learner.LastRaids].Kg.String(), "55% (19% to 90%)")

	b, scores = backtestOf(t, raided(t, 10, func(cycle int) int { return 1 + cycle }))
	equal(t, "hotspot, where no place is raided twice", scores[learner.Hotspot].Raids.Mean, 0)
	if verdict := strings.Join(b.Verdict(), " "); !strings.Contains(verdict, "too little data") || !strings.Contains(verdict, "no proof") {
		t.Errorf("on 27 raids: %s", verdict)
	}
	b, _ = backtestOf(t, raided(t, 0, nil))
	if b.Enough() || len(b.Scores) != len(learner.Names()) {
		t.Errorf("with no reports: %+v", b)
	}
}

func TestNoRiskIsShownUntilSegmentsDiffer(t *testing.T) {
	if risks := raided(t, 0, nil).Look().Risks(); slices.Max(risks) != 0 {
		t.Errorf("with no reports: %v", risks)
	}
	if risks := raided(t, 3, func(int) int { return 4 }).Look().Risks(); risks[3] != 1 || risks[9] >= 0.6 {
		t.Errorf("with raids on segment 4: %v", risks)
	}
}
