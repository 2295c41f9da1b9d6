package learner_test

import (
	"slices"
	"testing"

	"herds/learner"
)

func estimatesAfter(t *testing.T, name string, outcome learner.Outcome) []float64 {
	p := policy(t, name, learner.Config{Segments: 5})
	p.Observe(outcome)
	return p.Estimates()
}

func TestNightsThatChangeNothingAndChasesTeachNoPolicyAnything(t *testing.T) {
	plain := learner.Outcome{
		Guarded:       []learner.Post{{Segment: 1, Weight: 3}},
		Interceptions: []learner.Interception{{Segment: 1, Elephants: 2, When: 0.35}},
		Raids:         []learner.Raid{{Segment: 3, Kg: 50}},
	}
	nightly, chased := plain, plain
	nightly.Nights = slices.Repeat([][]int{{1}}, 10)
	chased.Interceptions = append([]learner.Interception{{Segment: 3, Elephants: 9, OnCall: true}}, plain.Interceptions...)
	for _, name := range learner.Names() {
		want := estimatesAfter(t, name, plain)
		for _, outcome := range []learner.Outcome{nightly, chased} {
			if got := estimatesAfter(t, name, outcome); !slices.Equal(got, want) {
				t.Errorf("%s learned %v from %+v, not %v", name, got, outcome, want)
			}
		}
	}
}

func TestHERDSWeighsAPostByTheNightsThatItWasHeld(t *testing.T) {
	// The post was held on two nights of four, so its weight of 3 becomes 6. The
	// segment that the team moved to was not drawn, and has weight 1.
	got := estimatesAfter(t, learner.HERDS, learner.Outcome{
		Guarded:       []learner.Post{{Segment: 1, Weight: 3}},
		Nights:        [][]int{{1}, {4}, {4}, {1}},
		Interceptions: []learner.Interception{{Segment: 1, Elephants: 1, When: 1}, {Segment: 4, Elephants: 2, When: 0.3}},
	})
	if want := []float64{0, 6 * 0.25, 0, 0, 0.5}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFPLUEsGammaCanBeSet(t *testing.T) {
	p := policy(t, learner.FPLUE, learner.Config{Segments: 9, Gamma: 1})
	if roster := mustDraw(t, p, seeded(1), 3); roster.Gamma != 1 || exploring(roster) != 3 {
		t.Errorf("got %+v", roster)
	}
	if _, err := learner.New(learner.FPLUE, learner.Config{Segments: 9, Gamma: 1.5}); err == nil {
		t.Error("a chance of 1.5 was taken")
	}
}
