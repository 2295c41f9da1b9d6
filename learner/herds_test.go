package learner_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"herds/learner"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func policy(tb testing.TB, name string, config learner.Config) learner.Policy {
	tb.Helper()
	p, err := learner.New(name, config)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func mustDraw(tb testing.TB, p learner.Policy, rng *rand.Rand, teams int) learner.Roster {
	tb.Helper()
	roster, err := p.Draw(rng, learner.Request{Teams: teams})
	if err != nil {
		tb.Fatal(err)
	}
	return roster
}

func exploring(roster learner.Roster) (count int) {
	for _, post := range roster.Posts {
		if post.Reason == learner.Explore {
			count++
		}
	}
	return count
}

func loss(kg float64) learner.Outcome {
	return learner.Outcome{Raids: []learner.Raid{{Segment: learner.Nowhere, Kg: kg}}}
}

func TestHERDSPlaysAGameWorkedOutOnPaper(t *testing.T) {
	type (
		posts  = []learner.Post
		turned = []learner.Interception
	)
	cycles := []struct {
		name      string
		guarded   posts
		turned    turned
		kg        float64
		estimates []float64
		gamma     float64
		exploring int
	}{
		{
			name:      "nothing happens, so γ falls to 0",
			guarded:   posts{{Segment: 0, Weight: 2}},
			estimates: []float64{0, 0, 0, 0, 0},
		},
		{
			name:    "the record is 3+1=4: r̂0 = 2·0.5·4/4, r̂1 = 3·0.5·2/4",
			guarded: posts{{Segment: 0, Weight: 2}, {Segment: 1, Weight: 3}, {Segment: 2, Weight: 8}},
			turned:  turned{{Segment: 0, Elephants: 3}, {Segment: 1, Elephants: 2}, {Segment: 0, Elephants: 1}},
			kg:      200, estimates: []float64{1, 0.75, 0, 0, 0}, gamma: 1, exploring: 3,
		},
		{
			name:    "the record stays 4: r̂1 += 4·0.5·1/4; γ = 100/200",
			guarded: posts{{Segment: 1, Weight: 4}, {Segment: 3, Weight: 5}},
			turned:  turned{{Segment: 1, Elephants: 1}},
			kg:      100, estimates: []float64{1, 1.25, 0, 0, 0}, gamma: 0.5, exploring: 1,
		},
		{
			name:    "this cycle's 8 is the record at once, at an undrawn post of weight 1",
			guarded: posts{{Segment: 0, Weight: 6}},
			turned:  turned{{Segment: 0, Elephants: 2}, {Segment: 4, Elephants: 8}},
			kg:      150, estimates: []float64{1.75, 1.25, 0, 0, 0.5}, gamma: 0.75, exploring: 2,
		},
	}

	p := policy(t, learner.HERDS, learner.Config{Segments: 5})
	if first := mustDraw(t, p, seeded(1), 3); first.Gamma != 1 || exploring(first) != 3 {
		t.Fatalf("first roster = %+v, want γ = 1 and every team exploring", first)
	}
	for _, c := range cycles {
		outcome := loss(c.kg)
		outcome.Guarded, outcome.Interceptions = c.guarded, c.turned
		p.Observe(outcome)
		next := mustDraw(t, p, seeded(1), 3)
		if !slices.Equal(p.Estimates(), c.estimates) || next.Gamma != c.gamma || exploring(next) != c.exploring {
			t.Errorf("%s:\n got r̂ %v, γ %v, %d exploring\nwant r̂ %v, γ %v, %d exploring",
				c.name, p.Estimates(), next.Gamma, exploring(next), c.estimates, c.gamma, c.exploring)
		}
	}
}

func TestExploringTeamsIsTheExactFloor(t *testing.T) {
	for teams := 1; teams <= 60; teams++ {
		for want := range teams + 1 {
			p := policy(t, learner.HERDS, learner.Config{Segments: 60})
			p.Observe(loss(float64(teams)))
			p.Observe(loss(float64(want)))
			if got := exploring(mustDraw(t, p, seeded(1), teams)); got != want {
				t.Fatalf("γ = %d/%d: %d teams explore", want, teams, got)
			}
		}
	}
}

// The weaker of two segments wins when its noise exceeds the other's by the
// gap g, which has chance e^(−ηg)/2. Reading η as a scale would give 7%, not 30%.
func TestEtaIsTheRateOfTheNoise(t *testing.T) {
	p := policy(t, learner.HERDS, learner.Config{Segments: 2})
	p.Observe(learner.Outcome{
		Guarded:       []learner.Post{{Segment: 0, Weight: 2}},
		Interceptions: []learner.Interception{{Segment: 0, Elephants: 1}},
	})
	const draws = 40_000
	rng, upsets := seeded(2), 0
	for range draws {
		upsets += mustDraw(t, p, rng, 1).Posts[0].Segment
	}
	if got, want := float64(upsets)/draws, math.Exp(-0.5)/2; math.Abs(got-want) > 0.01 {
		t.Errorf("the weaker segment won %.3f of draws, want %.3f", got, want)
	}
}

func TestResampledWeightsHaveTheTruncatedGeometricMean(t *testing.T) {
	const segments, teams, draws = 8, 3, 30_000
	for _, name := range []string{learner.HERDS, learner.FPLUE, learner.FPLUEAdaptive} {
		for _, m := range []int{1, 3, 8, 15} {
			p := policy(t, name, learner.Config{Segments: segments, Truncation: m})
			p.Observe(loss(100))
			outcome := loss(50)
			outcome.Guarded = []learner.Post{{Segment: 0, Weight: 8}, {Segment: 1, Weight: 4}}
			outcome.Interceptions = []learner.Interception{{Segment: 0, Elephants: 2}, {Segment: 1, Elephants: 2}}
			p.Observe(outcome)

			var drawn, weights [segments]float64
			rng := seeded(3)
			for range draws {
				for _, post := range mustDraw(t, p, rng, teams).Posts {
					drawn[post.Segment]++
					weights[post.Segment] += float64(post.Weight)
				}
			}
			for i := range segments {
				chance := drawn[i] / draws
				want := (1 - math.Pow(1-chance, float64(m))) / chance
				if got := weights[i] / drawn[i]; math.Abs(got/want-1) > 0.04 {
					t.Errorf("%s, M=%d, segment %d (p=%.3f): mean weight %.3f, want %.3f", name, m, i, chance, got, want)
				}
			}
		}
	}
}

func TestFPLUEExploresWithAllTeamsOrNone(t *testing.T) {
	for name, gamma := range map[string]float64{learner.FPLUE: 0.25, learner.FPLUEAdaptive: 0.6} {
		p := policy(t, name, learner.Config{Segments: 10})
		p.Observe(loss(100))
		p.Observe(loss(60))
		const draws = 20_000
		rng, byCount := seeded(4), map[int]float64{}
		for range draws {
			byCount[exploring(mustDraw(t, p, rng, 4))]++
		}
		if byCount[0]+byCount[4] != draws || math.Abs(byCount[4]/draws-gamma) > 0.015 {
			t.Errorf("%s: rosters by exploring teams = %v, want all four in %v of them and none in the rest", name, byCount, gamma)
		}
	}
}
