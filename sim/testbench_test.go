package sim

import (
	"testing"

	"herds/learner"
)

func meanScore(t *testing.T, kind BenchKind, policy string, seeds uint64) (mean float64) {
	for seed := range seeds {
		score, err := kind.Score(Strategy{Policy: policy}, seed)
		must(t, err)
		mean += score / float64(seeds)
		if score > 1 {
			t.Errorf("%s beat the true chances on %s", policy, kind.Name)
		}
	}
	return mean
}

func TestRandomPostsScoreNothingOnTheBench(t *testing.T) {
	for _, kind := range BenchKinds() {
		near(t, kind.Name, meanScore(t, kind, learner.Random, 20), 0, 0.03)
	}
}

func TestTheBenchsElephantsComeAsTheirChancesSay(t *testing.T) {
	b := BenchKinds()[0].benchOf(1)
	all, met := make([]int, b.segments), make([]float64, b.segments)
	for i := range all {
		all[i] = i
	}
	const cycles = 1000
	for range cycles {
		for _, report := range b.live(all) {
			if report.Kind == OfTurnBack {
				met[report.Segment] += 1.0 / cycles
			}
		}
	}
	for segment, rng := range b.chances() {
		near(t, "a segment's approaches", met[segment], rng, 0.02+0.1*rng)
	}
}

func TestHERDSPlusHoldsItsGroundOnTheBench(t *testing.T) {
	var mean float64
	for _, kind := range BenchKinds() {
		score := meanScore(t, kind, learner.HERDSPlus, 12)
		for _, rival := range []string{learner.HERDS, learner.Hotspot, learner.LastRaids} {
			if theirs := meanScore(t, kind, rival, 12); score < theirs-0.03 {
				t.Errorf("%s: %.2f, and %s has %.2f", kind.Name, score, rival, theirs)
			}
		}
		mean += score / float64(len(BenchKinds()))
	}
	if mean < 0.75 {
		t.Errorf("the mean is %.2f", mean)
	}
}

func TestHERDSPlusFollowsHotSpotsThatJump(t *testing.T) {
	// Each floor is 8 points over what herds-plus scored on 100 seeds before it had followers.
	floors := map[string]float64{"jumping": 0.767, "jumping, scattered": 0.60, "jumping, offset": 0.361}
	for _, kind := range BenchKinds() {
		if floor, jumps := floors[kind.Name]; jumps {
			delete(floors, kind.Name)
			if score := meanScore(t, kind, learner.HERDSPlus, 60); score < floor {
				t.Errorf("%s: %.3f, want at least %.3f", kind.Name, score, floor)
			}
		}
	}
	if len(floors) > 0 {
		t.Errorf("the bench lacks %v", floors)
	}
}
