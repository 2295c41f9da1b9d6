package learner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func plusOf(t testing.TB, segments int, without Ingredient) Forecaster {
	policy, err := New(HERDSPlus, Config{Segments: segments, Without: without})
	if err != nil {
		t.Fatal(err)
	}
	return policy.(Forecaster)
}

func raidsAt(segments ...int) (raids []Raid) {
	for _, segment := range segments {
		raids = append(raids, Raid{Segment: segment, Kg: 50, Metres: 100, When: 0.5})
	}
	return raids
}

func repeat(policy Policy, cycles int, outcome Outcome) {
	for range cycles {
		policy.Observe(outcome)
	}
}

func postsOf(t *testing.T, policy Policy, teams int, seed uint64) (segments []int) {
	roster, err := policy.Draw(rand.New(rand.NewPCG(seed, 0)), Request{Teams: teams})
	if err != nil || !(roster.Gamma >= 0 && roster.Gamma <= 1) {
		t.Fatalf("gamma %v: %v", roster.Gamma, err)
	}
	for _, post := range roster.Posts {
		segments = append(segments, post.Segment)
	}
	return slices.Sorted(slices.Values(segments))
}

func TestPlusUsesAnImportedHistoryAndForecastsItsRate(t *testing.T) {
	policy := plusOf(t, 30, "")
	repeat(policy, 30, Outcome{History: true, Raids: raidsAt(4, 4, 20, Nowhere)})
	if posts := postsOf(t, policy, 2, 1); !slices.Equal(posts, []int{4, 20}) {
		t.Errorf("the first roster is %v", posts)
	}
	if f := policy.Forecasts(); math.Abs(f[4].Raids-2) > 0.5 || math.Abs(f[20].Raids-1) > 0.3 || f[12].Raids > 0.05 {
		t.Errorf("the forecasts are %+v, %+v and %+v", f[4], f[20], f[12])
	}
}

func TestPlusBlamesTheUnguardedNeighboursForDamageBehindAPost(t *testing.T) {
	policy := plusOf(t, 30, "")
	repeat(policy, 10, Outcome{Guarded: []Post{{Segment: 10}, {Segment: 9}}, Raids: raidsAt(10, 10)})
	if posts := postsOf(t, policy, 1, 1); posts[0] != 11 {
		t.Errorf("the team went to %v", posts)
	}
}

func TestPlusForgetsAsFastAsTheRangeCallsFor(t *testing.T) {
	for without, want := range map[Ingredient]int{"": 20, Forgetting: 4} {
		policy := plusOf(t, 30, without)
		repeat(policy, 30, Outcome{Raids: raidsAt(4, 4, 4)})
		repeat(policy, 3, Outcome{Raids: raidsAt(20, 20, 20)})
		if posts := postsOf(t, policy, 1, 1); posts[0] != want {
			t.Errorf("without %q the team went to %v", without, posts)
		}
	}
}

func TestOddReportsNeverBreakPlusOrHoldItForGood(t *testing.T) {
	for name, odd := range map[string]Outcome{
		"no reports":          {},
		"one report":          {Raids: raidsAt(4)},
		"no place or weight":  {Raids: []Raid{{Segment: Nowhere}, {Segment: 4}}},
		"an absurd quantity":  {Raids: []Raid{{Segment: 4, Kg: 1e23, Metres: 20_000}}},
		"a burst of raids":    {Raids: raidsAt(slices.Repeat([]int{4}, 50_000)...)},
		"a burst of meetings": {Interceptions: slices.Repeat([]Interception{{Segment: 4, Elephants: 1000}}, 50_000)},
		"sightings alone":     {Sightings: slices.Repeat([]int{4}, 50_000)},
	} {
		for _, lull := range []int{0, 3000} {
			policy := plusOf(t, 30, "")
			policy.Observe(odd)
			repeat(policy, lull, Outcome{})
			for segment, f := range policy.Forecasts() {
				if !(f.Raids > 0 && f.Deviation > 0 && f.Raids+f.Deviation < 100) {
					t.Fatalf("%s: segment %d has %+v", name, segment, f)
				}
			}
			postsOf(t, policy, 3, 1)
			repeat(policy, 9, Outcome{Raids: raidsAt(20, 20)})
			if posts := postsOf(t, policy, 1, 1); posts[0] != 20 {
				t.Errorf("%s: nine cycles later the team is at %v", name, posts)
			}
		}
	}
}

func TestPlusTriesEverySegmentWhileItKnowsNothing(t *testing.T) {
	policy, tried := plusOf(t, 12, ""), map[int]bool{}
	for seed := range uint64(100) {
		tried[postsOf(t, policy, 1, seed)[0]] = true
	}
	if len(tried) != 12 {
		t.Errorf("only %v were tried", tried)
	}
}

func TestACloneLearnsApartAndAsItsOriginalWould(t *testing.T) {
	met := func(segment int) Outcome {
		return Outcome{Guarded: []Post{{Segment: segment}}, Raids: raidsAt(4, 20), Interceptions: []Interception{{Segment: segment, Elephants: 2}}}
	}
	original, twin := plusOf(t, 30, ""), plusOf(t, 30, "")
	repeat(original, 5, met(3))
	repeat(twin, 5, met(3))
	clone := original.(Cloner).Clone()
	repeat(original, 3, met(9))
	for _, policy := range []Policy{clone, twin} {
		repeat(policy, 2, met(21))
	}
	if got, want := clone.(Forecaster).Forecasts(), twin.Forecasts(); !slices.Equal(got, want) || slices.Equal(got, original.Forecasts()) {
		t.Errorf("the clone forecasts %v, want %v", got, want)
	}
}
