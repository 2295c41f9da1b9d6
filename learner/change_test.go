package learner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

// meet has one bull come in at each entry. He is turned back at a post, and
// otherwise raids some segments farther on.
func meet(posts, entries []int, detour int) (outcome Outcome) {
	for _, post := range posts {
		outcome.Guarded = append(outcome.Guarded, Post{Segment: post})
	}
	for _, entry := range entries {
		if slices.Contains(posts, entry) {
			outcome.Interceptions = append(outcome.Interceptions, Interception{Segment: entry, Elephants: 1, When: 0.5})
		} else {
			outcome.Raids = append(outcome.Raids, raidsAt(entry+detour)...)
		}
	}
	return outcome
}

func TestPlusFollowsAJumpAfterOneCycleHoweverLongItWaited(t *testing.T) {
	for _, cycles := range []int{7, 12, 40, 200} {
		for without, want := range map[Ingredient][]int{"": {20, 40}, Restarts: {4, 30}} {
			policy := plusOf(t, 50, without)
			repeat(policy, cycles, Outcome{Raids: raidsAt(slices.Repeat([]int{4, 30}, 8)...)})
			policy.Observe(Outcome{Raids: raidsAt(slices.Repeat([]int{20, 40}, 3)...)})
			if posts := postsOf(t, policy, 2, 1); !slices.Equal(posts, want) {
				t.Errorf("without %q, after %d cycles, the teams went to %v", without, cycles, posts)
			}
		}
	}
}

func TestPlusKeepsItsPostsThroughStrayRaidsAndALull(t *testing.T) {
	policy := plusOf(t, 50, "")
	repeat(policy, 20, Outcome{Raids: raidsAt(4, 4, 4, 30, 30, 30)})
	policy.Observe(Outcome{Raids: raidsAt(4, 4, 30, 30, 15, 42, 42)})
	repeat(policy, 10, Outcome{})
	if posts := postsOf(t, policy, 2, 1); !slices.Equal(posts, []int{4, 30}) {
		t.Errorf("the teams went to %v", posts)
	}
}

func TestPlusLearnsWhereBullsComeInWhenTheyRaidFartherAlong(t *testing.T) {
	entries := slices.Repeat([]int{12, 13, 34, 35}, 4)
	turnedBack := func(detour int, without Ingredient) (bulls int) {
		policy := plusOf(t, 50, without)
		for cycle := range uint64(20) {
			outcome := meet(postsOf(t, policy, 4, cycle), entries, detour)
			policy.Observe(outcome)
			bulls += len(outcome.Interceptions)
		}
		return bulls
	}
	for _, detour := range []int{-5, -4, -3, 3, 4, 5} {
		if with, without := turnedBack(detour, ""), turnedBack(detour, Detours); with < without+20 {
			t.Errorf("with a detour of %d segments %d of 320 bulls are turned back, and %d without the ingredient", detour, with, without)
		}
	}
}

func TestRaidsFarFromTheEdgeSendNoTeamInSearchOfAWayIn(t *testing.T) {
	entries := slices.Repeat([]int{12, 13, 34}, 3)
	policy := plusOf(t, 50, "")
	var turnedBack int
	for cycle := range uint64(30) {
		outcome := meet(postsOf(t, policy, 4, cycle), entries, 0)
		// These bulls cross no segment, so no post stops them.
		outcome.Raids = append(outcome.Raids, slices.Repeat([]Raid{{Segment: 45, Kg: 100, Metres: 3000, When: 0.5}}, 10)...)
		policy.Observe(outcome)
		turnedBack += len(outcome.Interceptions)
	}
	changes := policy.(*plus).changes
	for _, f := range changes.followers[1:] {
		if vote := math.Exp(f.credit() - changes.credit()); vote > 0.1 {
			t.Errorf("long detours have %.2f of the vote, and %d of 270 bulls were turned back", vote, turnedBack)
		}
	}
}

func TestManySightingsDoNotOutweighAFewRaids(t *testing.T) {
	policy := plusOf(t, 30, "")
	repeat(policy, 10, Outcome{Raids: raidsAt(4, 4, 4), Sightings: slices.Repeat([]int{20}, 40)})
	if posts := postsOf(t, policy, 1, 1); posts[0] != 4 {
		t.Errorf("the team went to %v", posts)
	}
}

func TestHeavyRaidsCountForMoreAfterAJumpToo(t *testing.T) {
	policy := plusOf(t, 50, "")
	repeat(policy, 20, Outcome{Raids: raidsAt(4, 4, 4, 4, 4, 4)})
	raids := raidsAt(20, 20, 20, 40, 40, 40)
	for i := range 3 {
		raids[i].Kg = 200
	}
	repeat(policy, 4, Outcome{Raids: raids})
	if f := policy.Forecasts(); f[20].Raids < 1.2*f[40].Raids {
		t.Errorf("heavy raids give %+v, and light ones %+v", f[20], f[40])
	}
}

func TestPlusForecastsOnAnEdgeOfAnyShape(t *testing.T) {
	row := func(n int, degrees float64) (middles []orb.Point) {
		for i := range n {
			middles = append(middles, orb.Point{77 + degrees*float64(i), 10})
		}
		return middles
	}
	for name, middles := range map[string][]orb.Point{
		"one segment":      row(1, 0),
		"all in one place": row(5, 0),
		"finely cut":       row(300, 0.0002),
		"far apart":        row(5, 0.5),
		"in two parts":     append(row(5, 0.005), orb.Point{78, 11}, orb.Point{78.005, 11}),
	} {
		policy, last := newPlus(Config{Segments: len(middles), Middles: middles}).(Forecaster), len(middles)-1
		repeat(policy, 5, Outcome{Raids: raidsAt(0, 0, 0, 0)})
		repeat(policy, 5, Outcome{Raids: raidsAt(last, last, last, last)})
		forecasts := policy.Forecasts()
		for segment, f := range forecasts {
			if !(f.Raids > 0 && f.Raids < 10 && f.Deviation > 0 && f.Pace > 0) {
				t.Fatalf("%s: segment %d has %+v", name, segment, f)
			}
		}
		if forecasts[last].Raids < 0.99*forecasts[0].Raids {
			t.Errorf("%s: the old place has %+v, and the new one %+v", name, forecasts[0], forecasts[last])
		}
	}
}

func TestThePaceFollowsARangeThatGrowsBusyOrQuiet(t *testing.T) {
	for _, raids := range []int{1, 4, 12} {
		policy := plusOf(t, 30, "")
		repeat(policy, 30, Outcome{Raids: raidsAt(slices.Repeat([]int{4, 20}, 4)...)})
		repeat(policy, 6, Outcome{Raids: raidsAt(slices.Repeat([]int{4, 20}, raids)...)})
		var expected float64
		for _, f := range policy.Forecasts() {
			expected += f.Pace * f.Raids
		}
		if want := 2 * float64(raids); math.Abs(expected-want) > 1.5+0.1*want {
			t.Errorf("%.1f raids are expected, and lately there were %v", expected, want)
		}
	}
}

func TestPlusLearnsFromPostsThatChangeByTheNight(t *testing.T) {
	// One bull a night comes to each of two segments, and a team stands at one of them for one night.
	moved := Outcome{Nights: make([][]int, 10), Raids: raidsAt(slices.Repeat([]int{4, 20}, 10)[1:]...)}
	moved.Nights[0] = []int{4}
	moved.Interceptions = []Interception{{Segment: 4, Elephants: 1, When: 0.05}}
	policy := plusOf(t, 30, Wear)
	repeat(policy, 10, moved)
	if f := policy.Forecasts(); math.Abs(f[4].Raids/f[20].Raids-1) > 0.1 {
		t.Errorf("the segment with a team for one night has %+v, and the other %+v", f[4], f[20])
	}
}

func TestNightsThatAreAlikeAndChasesTeachPlusNothingMore(t *testing.T) {
	plain := meet([]int{4, 9}, []int{4, 4, 5, 20}, 0)
	nightly := plain
	nightly.Nights = slices.Repeat([][]int{{4, 9}}, 10)
	nightly.Interceptions = append([]Interception{{Segment: 20, Elephants: 1, OnCall: true}}, plain.Interceptions...)
	byCycle, byNight := plusOf(t, 30, ""), plusOf(t, 30, "")
	repeat(byCycle, 5, plain)
	repeat(byNight, 5, nightly)
	if got, want := byNight.Forecasts(), byCycle.Forecasts(); !slices.Equal(got, want) {
		t.Errorf("the forecasts are %v, want %v", got, want)
	}
}

func TestPlusGuardsTheRipeFieldOfTwoThatAreRaidedAlike(t *testing.T) {
	policy := plusOf(t, 30, "")
	repeat(policy, 10, Outcome{Raids: raidsAt(8, 20)})
	for _, ripe := range []int{8, 20} {
		fields := make([]Field, 30)
		fields[ripe] = Ripe
		roster, err := policy.Draw(rand.New(rand.NewPCG(1, 0)), Request{Teams: 1, Fields: fields})
		if err != nil || roster.Posts[0].Segment != ripe {
			t.Errorf("with %d ripe the roster is %+v: %v", ripe, roster, err)
		}
	}
}

func BenchmarkPlusLearnsACycle(b *testing.B) {
	policy := plusOf(b, 57, "")
	outcome := meet([]int{4, 12, 20, 30, 41, 50}, []int{3, 4, 4, 5, 11, 12, 13, 20, 21, 29, 30, 30, 31, 42, 55}, 0)
	for b.Loop() {
		policy.Observe(outcome)
	}
}
