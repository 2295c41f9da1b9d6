package learner_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"herds/learner"
)

// place is so many metres east and north of a point on the equator.
func place(east, north float64) orb.Point { return orb.Point{77 + east/111_195, north / 111_195} }

// straightEdge runs east, in segments of 500 m.
func straightEdge(segments int, retired ...int) *learner.Edge {
	paths := make([]orb.LineString, segments)
	for i := range paths {
		if !slices.Contains(retired, i) {
			paths[i] = orb.LineString{place(500*float64(i), 0), place(500*float64(i+1), 0)}
		}
	}
	return learner.NewEdge(paths)
}

// seenOff is a sighting three hours old, some metres north of a segment's middle.
func seenOff(segment int, metres float64, elephants int) learner.Sighting {
	return learner.Sighting{At: place(500*float64(segment)+250, metres), HoursOld: 3, Elephants: elephants}
}

func teamsAt(segments ...int) (teams []learner.Team) {
	for _, segment := range segments {
		teams = append(teams, learner.Team{Segment: segment})
	}
	return teams
}

func TestTheLeastMissedTeamMovesToASightingAndSaysWhy(t *testing.T) {
	estimates := slices.Repeat([]float64{1}, 40)
	estimates[18] = 9
	moves := straightEdge(40).Moves(learner.Evening{
		Estimates: estimates, Teams: teamsAt(18, 2), Sightings: []learner.Sighting{seenOff(30, 4000, 1), seenOff(20, 300, 1)},
	})
	if len(moves) != 1 || moves[0].Team != 1 || moves[0].To != 20 || moves[0].Sighting != 1 || math.Abs(moves[0].Metres-300) > 1 {
		t.Errorf("got %+v", moves)
	}
}

func TestASightingThatCannotBeTrustedMovesNobody(t *testing.T) {
	aged := func(hours float64) learner.Sighting {
		sighting := seenOff(20, 100, 5)
		sighting.HoursOld = hours
		return sighting
	}
	for name, sighting := range map[string]learner.Sighting{
		"stale":            aged(25),
		"in the future":    aged(-0.1),
		"far":              seenOff(20, 1600, 30),
		"at no real place": {At: orb.Point{math.NaN(), math.Inf(1)}},
		"before a post":    seenOff(2, 100, 1),
	} {
		if moves := straightEdge(40).Moves(learner.Evening{Teams: teamsAt(2, 9), Sightings: []learner.Sighting{sighting}}); len(moves) > 0 {
			t.Errorf("a sighting that is %s gave %+v", name, moves)
		}
	}
}

func TestABurstOfDuplicatesMovesNoMoreTeamsThanThereAreElephants(t *testing.T) {
	for _, elephants := range []int{1, 2} {
		evening := learner.Evening{Teams: teamsAt(1, 3, 5, 7, 9, 11)}
		for i := range 200 {
			scattered := place(10_300+2*float64(i), 50+float64(i%3)*40)
			evening.Sightings = append(evening.Sightings, learner.Sighting{At: scattered, HoursOld: float64(i) / 1000, Elephants: elephants})
		}
		if moves := straightEdge(40).Moves(evening); len(moves) < 1 || len(moves) > elephants {
			t.Errorf("%d elephants gave %+v", elephants, moves)
		}
	}
}

func TestOfTwoTeamsThatMoveEachGoesTheShorterWay(t *testing.T) {
	moves := straightEdge(40).Moves(learner.Evening{
		Teams: teamsAt(35, 2), Sightings: []learner.Sighting{seenOff(8, 50, 1), seenOff(30, 100, 1)},
	})
	if len(moves) != 2 || moves[0].Team != 1 || moves[0].To != 8 || moves[1].Team != 0 || moves[1].To != 30 {
		t.Errorf("got %+v", moves)
	}
}

func randomEvening(rt *rapid.T, segments int) (evening learner.Evening) {
	evening.Estimates = rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0.2, 1, 30, -1, math.NaN()}), 0, segments).Draw(rt, "estimates")
	evening.Fields = rapid.SliceOfN(rapid.SampledFrom([]learner.Field{"", learner.Bare, learner.Growing, learner.Ripe}), 0, segments).Draw(rt, "fields")
	for range rapid.IntRange(1, 8).Draw(rt, "teams") {
		evening.Teams = append(evening.Teams, learner.Team{
			Segment: rapid.IntRange(learner.Nowhere, segments-1).Draw(rt, "post"), Stays: rapid.IntRange(0, 3).Draw(rt, "stays") == 3,
		})
	}
	rng := seeded(rapid.Uint64().Draw(rt, "seed"))
	for range rng.IntN(12) {
		evening.Sightings = append(evening.Sightings, learner.Sighting{
			At: place(rng.Float64()*500*float64(segments), rng.NormFloat64()*400), HoursOld: float64(rng.IntN(10)),
			Elephants: rng.IntN(5), Heading: 360 * rng.Float64(), HasHeading: rng.IntN(2) == 0,
		})
	}
	return evening
}

func TestAdviceKeepsTheRulesAndOnceFollowedIsSpent(t *testing.T) {
	const segments, retired = 20, 7
	edge, moved := straightEdge(segments, retired), 0
	rapid.Check(t, func(rt *rapid.T) {
		evening := randomEvening(rt, segments)
		moves := edge.Moves(evening)
		if again := edge.Moves(evening); !reflect.DeepEqual(moves, again) {
			rt.Fatalf("one evening gave %+v and %+v", moves, again)
		}
		for _, move := range moves {
			team := &evening.Teams[move.Team]
			held := slices.ContainsFunc(evening.Teams, func(other learner.Team) bool { return other.Segment == move.To })
			if team.Stays || team.Segment == learner.Nowhere || move.To == retired || held || move.Metres > 1500 {
				rt.Fatalf("%+v breaks a rule", move)
			}
			team.Segment = move.To
			moved++
		}
		if more := edge.Moves(evening); len(more) > 0 {
			rt.Fatalf("after %+v came %+v", moves, more)
		}
	})
	if moved < 50 {
		t.Errorf("only %d moves were tried", moved)
	}
}

func TestTeamsOnCallWaitAmongTheRaidsThatNoPostCovers(t *testing.T) {
	estimates := make([]float64, 40)
	estimates[5], estimates[20], estimates[33] = 10, 30, 8
	for _, c := range []struct {
		edge         *learner.Edge
		posts, wants []int
	}{
		{straightEdge(40), nil, []int{20}},
		{straightEdge(40), []int{20, 33}, []int{5}},
		{straightEdge(40), []int{20}, []int{5, 33}},
		{straightEdge(2, 0), []int{1}, []int{1, 1}},
		{straightEdge(1, 0), nil, []int{learner.Nowhere}},
	} {
		places := c.edge.WaitingPlaces(len(c.wants), estimates, nil, c.posts)
		slices.Sort(places)
		if !slices.Equal(places, c.wants) {
			t.Errorf("with posts %v they wait at %v, not %v", c.posts, places, c.wants)
		}
	}
}

func BenchmarkMoves(b *testing.B) {
	edge, evening := straightEdge(2000), learner.Evening{Teams: teamsAt(1, 300, 600, 900, 1200, 1500)}
	for segment := range 100 {
		evening.Sightings = append(evening.Sightings, seenOff(20*segment, 300, 3))
	}
	for b.Loop() {
		edge.Moves(evening)
	}
}

func TestAHeadingSettlesWhichSegmentElephantsAreMakingFor(t *testing.T) {
	for heading, want := range map[float64]int{135: 20, 225: 19} {
		between := learner.Sighting{At: place(10_000, 300), Elephants: 1, Heading: heading, HasHeading: true}
		moves := straightEdge(40).Moves(learner.Evening{Teams: teamsAt(2), Sightings: []learner.Sighting{between}})
		if len(moves) != 1 || moves[0].To != want || math.Abs(moves[0].Metres-300) > 1 {
			t.Errorf("heading %v gave %+v", heading, moves)
		}
	}
}

func TestAnEveningFullOfSightingsGivesAFewMovesTowardsTheRipeFields(t *testing.T) {
	evening := learner.Evening{Teams: teamsAt(0, 1, 2, 3, 4, 5), Fields: slices.Repeat([]learner.Field{learner.Growing}, 40)}
	evening.Fields[10], evening.Fields[34] = learner.Bare, learner.Ripe
	for segment := 10; segment < 40; segment += 3 {
		evening.Sightings = append(evening.Sightings, seenOff(segment, 300, 1))
	}
	moves := straightEdge(40).Moves(evening)
	toBare := slices.ContainsFunc(moves, func(m learner.Move) bool { return m.To == 10 })
	if len(moves) < 2 || len(moves) > 3 || moves[0].To != 34 || toBare {
		t.Errorf("got %+v", moves)
	}
}
