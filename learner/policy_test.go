package learner_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"herds/learner"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func segmentsOf(roster learner.Roster) []int {
	var segments []int
	for _, post := range roster.Posts {
		segments = append(segments, post.Segment)
	}
	slices.Sort(segments)
	return segments
}

func TestEveryRosterHasKDistinctPosts(t *testing.T) {
	for _, name := range learner.Names() {
		t.Run(name, rapid.MakeCheck(func(rt *rapid.T) {
			n := rapid.IntRange(1, 80).Draw(rt, "N")
			rng := seeded(rapid.Uint64().Draw(rt, "seed"))
			shuffled := rng.Perm(n)
			retired := rapid.IntRange(0, n).Draw(rt, "retired")
			k := rapid.IntRange(0, n-retired).Draw(rt, "K")
			pinned := rapid.IntRange(0, k).Draw(rt, "pinned")
			request := learner.Request{Teams: k, Retired: shuffled[:retired], Pinned: shuffled[retired : retired+pinned]}

			p := policy(t, name, learner.Config{Segments: n})
			p.Observe(loss(1))
			p.Observe(loss(rapid.Float64Range(0, 1).Draw(rt, "γ")))
			roster, err := p.Draw(rng, request)
			if err != nil {
				rt.Fatal(err)
			}
			if len(roster.Posts) != k || len(slices.Compact(segmentsOf(roster))) != k {
				rt.Fatalf("posts %v are not %d distinct ones", roster.Posts, k)
			}
			for _, post := range roster.Posts {
				if slices.Contains(request.Retired, post.Segment) || post.Weight < 1 || post.Weight > 8 ||
					(post.Reason == learner.Pinned) != slices.Contains(request.Pinned, post.Segment) {
					rt.Fatalf("post %+v breaks %+v", post, request)
				}
			}
		}))
	}
}

// playCycle draws a roster and reports some elephants to the policy.
func playCycle(tb testing.TB, p learner.Policy, rng *rand.Rand, segments int) learner.Roster {
	tb.Helper()
	roster := mustDraw(tb, p, rng, 6)
	p.Observe(learner.Outcome{
		Guarded:       roster.Posts,
		Interceptions: []learner.Interception{{Segment: roster.Posts[0].Segment, Elephants: 1 + rng.IntN(3)}},
		Raids:         []learner.Raid{{Segment: rng.IntN(segments), Kg: 100 * rng.Float64()}},
		History:       true,
	})
	return roster
}

func TestOneSeedGivesOneGame(t *testing.T) {
	for _, name := range learner.Names() {
		play := func(seed uint64) (rosters []learner.Roster) {
			p, rng := policy(t, name, learner.Config{Segments: 57}), seeded(seed)
			for range 30 {
				rosters = append(rosters, playCycle(t, p, rng, 57))
			}
			return rosters
		}
		first := play(7)
		if !reflect.DeepEqual(first, play(7)) {
			t.Errorf("%s: one seed gave two games", name)
		}
		if reflect.DeepEqual(first, play(8)) {
			t.Errorf("%s: two seeds gave one game", name)
		}
	}
}

func TestCountingPoliciesGuardWhatTheyCount(t *testing.T) {
	raidsAt := func(segments ...int) (raids []learner.Raid) {
		for _, segment := range segments {
			raids = append(raids, learner.Raid{Segment: segment, Kg: 1})
		}
		return raids
	}
	cycles := []learner.Outcome{
		{History: true, Raids: raidsAt(0, 0, 0, 1, learner.Nowhere), Sightings: []int{2, 2}},
		{Raids: raidsAt(2, 2, 3)},
		{Raids: raidsAt(4), Interceptions: []learner.Interception{{Segment: 5, Elephants: 9}}},
	}
	for name, want := range map[string][]int{learner.Static: {0, 1}, learner.Hotspot: {0, 2}, learner.LastRaids: {4, 5}} {
		p := policy(t, name, learner.Config{Segments: 7})
		for _, outcome := range cycles {
			p.Observe(outcome)
		}
		if got := segmentsOf(mustDraw(t, p, seeded(5), 2)); !slices.Equal(got, want) {
			t.Errorf("%s guards %v, want %v", name, got, want)
		}
	}
}

func TestStaticKeepsItsPostsEvenWithNoHistory(t *testing.T) {
	p := policy(t, learner.Static, learner.Config{Segments: 57})
	first, second := segmentsOf(mustDraw(t, p, seeded(1), 6)), segmentsOf(mustDraw(t, p, seeded(2), 6))
	if !slices.Equal(first, second) || first[5]-first[0] < 30 {
		t.Errorf("posts %v then %v, want the same ones, spread along the edge", first, second)
	}
}

func TestWithNothingLearnedEverySegmentIsAsLikely(t *testing.T) {
	for _, name := range []string{learner.HERDS, learner.Hotspot, learner.LastRaids, learner.Random} {
		const draws = 20_000
		p, rng := policy(t, name, learner.Config{Segments: 10}), seeded(6)
		var drawn [10]float64
		for range draws {
			for _, post := range mustDraw(t, p, rng, 3).Posts {
				drawn[post.Segment]++
			}
		}
		for segment, count := range drawn {
			if math.Abs(count/draws-0.3) > 0.015 {
				t.Errorf("%s: segment %d was in %.3f of rosters, want 0.3", name, segment, count/draws)
			}
		}
	}
}

func TestImpossibleRequestsNameTheirCause(t *testing.T) {
	p := policy(t, learner.HERDS, learner.Config{Segments: 3})
	for cause, request := range map[string]learner.Request{
		"more teams (3) than segments (2)": {Teams: 3, Retired: []int{0}},
		"cannot hold 2 pinned":             {Teams: 1, Pinned: []int{0, 1}},
		"not among":                        {Teams: 1, Pinned: []int{3}},
		"more than once":                   {Teams: 1, Pinned: []int{1}, Retired: []int{1}},
	} {
		if _, err := p.Draw(seeded(1), request); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%+v: got %v, want %q", request, err, cause)
		}
	}
	if _, err := learner.New("best", learner.Config{Segments: 3}); err == nil || !strings.Contains(err.Error(), "last-raids") {
		t.Errorf("an unknown policy gave %v, want the known ones listed", err)
	}
}

func BenchmarkStep(b *testing.B) {
	for _, segments := range []int{57, 570, 5700} {
		b.Run(fmt.Sprint(segments), func(b *testing.B) {
			p, rng := policy(b, learner.HERDS, learner.Config{Segments: segments}), rand.New(rand.NewChaCha8([32]byte{}))
			for b.Loop() {
				playCycle(b, p, rng, segments)
			}
		})
	}
}
