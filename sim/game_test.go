package sim

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"herds/learner"
	"herds/learner/boundary"
)

func TestRegretMatchesACaseWorkedOnPaper(t *testing.T) {
	// The busiest segment has 4. After each round the best single post has met
	// 4, 5 and 6, and ours 0, 3 and 4.
	m := measure([]Round{
		{Approaches: []int{4, 2, 0}, TurnedBack: []int{0, 0, 0}, Guarded: []int{2}, Raids: []Raid{{Kg: 30, OffEdgeKg: 5}}},
		{Approaches: []int{0, 3, 1}, TurnedBack: []int{0, 3, 0}, Guarded: []int{1}},
		{Approaches: []int{1, 1, 4}, TurnedBack: []int{1, 0, 0}, Guarded: []int{0}, Raids: []Raid{{Kg: 12}}},
	}, 1)
	if want := (Measures{LossKg: 42, OffEdgeKg: 5, InterceptionRate: 0.25, Regret: []float64{1, 0.5, 0.5}, Convergence: 3}); !reflect.DeepEqual(m, want) {
		t.Errorf("got %+v", m)
	}
	if round := convergenceOf([]float64{5, 4, 3.2, 4.2, 5}); round != 3 {
		t.Errorf("the rates 5, 2, 1.07, 1.05, 1 settle in round 3, not %d", round)
	}
}

func TestOneSeedGivesOneGameAndEveryPolicyTheSameElephants(t *testing.T) {
	play := func(seed uint64, policy string, scenario Scenario) Result {
		result, err := Play(t.Context(), NewWorld(valley(t), seed), Game{Rules{Adversary: BRSAM, Scenario: scenario}, Strategy{Policy: policy, Teams: 2}, 5})
		must(t, err)
		return result
	}
	if first := play(1, learner.HERDS, Season); !reflect.DeepEqual(first, play(1, learner.HERDS, Season)) || first.LossKg == play(2, learner.HERDS, Season).LossKg {
		t.Error("a game should depend on its seed, and on nothing else")
	}
	guarded, open := play(1, learner.Random, Paper), play(1, None, Paper)
	var same int
	for i, round := range guarded.Rounds {
		for _, raid := range round.Raids {
			if slices.Contains(open.Rounds[i].Raids, raid) {
				same++
			}
		}
	}
	if same < 50 {
		t.Errorf("two teams should leave most raids just as they were, but %d are", same)
	}
}

func TestALateReportReachesThePolicyOnlyWhenItArrives(t *testing.T) {
	planner, err := NewPlanner(NewWorld(valley(t), 1), myopic, Strategy{Policy: learner.Hotspot, Teams: 1})
	must(t, err)
	must(t, planner.Hear([]Report{{Segment: 3, Kind: OfRaid}, {Segment: 7, Kind: OfRaid, RoundsLate: 1}}))
	before := planner.Estimates()
	must(t, planner.Hear(nil))
	if after := planner.Estimates(); before[3] != 1 || before[7] != 0 || after[3] != 1 || after[7] != 1 {
		t.Errorf("before: %v; after: %v", before, after)
	}
}

func TestASeasonsReportsAreLateMisplacedOrMissingAsStated(t *testing.T) {
	herd := herdOf(t, 8, Rules{Adversary: MAM, Scenario: Season})
	var raids, reports, misplaced, late float64
	for range 72 {
		round := herd.Live(nil)
		raids, reports = raids+float64(len(round.Raids)), reports+float64(len(round.Reports))
		for _, report := range round.Reports {
			if !slices.ContainsFunc(round.Raids, func(r Raid) bool { return r.At == report.At }) {
				misplaced++
			}
			late += float64(min(report.RoundsLate, 1))
		}
	}
	near(t, "the share reported", reports/raids, 0.85, 0.03)
	near(t, "the share misplaced", misplaced/reports, 0.1, 0.03)
	near(t, "the share that miss the next roster", late/reports, 0.3*(1-5.0/14), 0.03)
}

func TestEveryValleysEdgeLiesOnItsSegments(t *testing.T) {
	for seed := range uint64(6) {
		land, err := Valley(seed)
		must(t, err)
		start, _ := land.index.Nearest(land.Start())
		if len(land.segments) != 57 || land.UnguardableMetres() > 0 || start.Metres < 1500 || start.Metres > 4500 {
			t.Errorf("seed %d: %d segments, %v m unguardable, bulls start %.0f m off", seed, len(land.segments), land.UnguardableMetres(), start.Metres)
		}
	}
}

func box(west, south, east, north float64) orb.Polygon {
	return orb.Polygon{{{west, south}, {east, south}, {east, north}, {west, north}}}
}

var (
	woods  = Area{Forest, box(77, 9, 77.1, 9.1)}
	fields = Area{Farm, box(77, 9, 77.03, 9.1)}
)

func northward(lon, from, to float64) []Segment {
	return []Segment{{orb.LineString{{lon, from}, {lon, to}}, boundary.Right}}
}

func TestLossThatComesInOffTheSegmentsIsCountedApart(t *testing.T) {
	for _, c := range []struct {
		edge    []Segment
		offEdge bool
	}{{northward(77.03, 9, 9.1), false}, {northward(77.03, 9.048, 9.052), true}} {
		land, err := FromMap([]Area{woods, fields}, c.edge)
		must(t, err)
		result, err := Play(t.Context(), NewWorld(land, 1), Game{myopic, Strategy{Policy: None}, 5})
		must(t, err)
		if result.LossKg == 0 || (result.OffEdgeKg > 0) != c.offEdge || (land.UnguardableMetres() > 0) != c.offEdge {
			t.Errorf("%v: %.0f of %.0f kg off the edge, %v m unguardable", c.edge, result.OffEdgeKg, result.LossKg, land.UnguardableMetres())
		}
	}
}

func TestALandscapeRoundAnEdgeHasItsForestOnTheRightSide(t *testing.T) {
	edge := northward(77, 9, 9.05)
	for forest, east := range map[boundary.Side]float64{boundary.Right: 1, boundary.Left: -1} {
		edge[0].Forest = forest
		land, err := Around(edge, 1)
		must(t, err)
		coverAt := func(lon float64) Cover { return land.cover[land.cellAt(land.placeOf(orb.Point{lon, 9.025}))] }
		if coverAt(77+east*0.001) != Forest || coverAt(77-east*0.001) != Farm || (land.Start().Lon()-77)*east < 0 {
			t.Errorf("forest %s: bulls start at %v", forest, land.Start())
		}
	}
}

func TestBadMapsAndGamesAreRefusedByCause(t *testing.T) {
	edge := northward(77.03, 9.02, 9.08)
	failure := func(_ *Landscape, err error) error { return err }
	game := func(rules Rules, policy string, teams, rounds int) error {
		return Game{rules, Strategy{Policy: policy, Teams: teams}, rounds}.Check(valley(t))
	}
	for cause, err := range map[string]error{
		"no farm":                       failure(FromMap([]Area{woods}, edge)),
		"no forest":                     failure(FromMap([]Area{fields}, edge)),
		"off the map":                   failure(FromMap([]Area{woods, fields}, northward(78, 9, 9.1))),
		"limit is 3600 km²":             failure(Around(northward(77, 0, 30), 1)),
		"in farmland":                   failure(valley(t).StartingAt(orb.Point{77.06, 9.45})),
		"random, none":                  game(myopic, "best", 6, 1),
		"mam, brsam, brsam-lasting":     game(Rules{Adversary: "tiger", Scenario: Paper}, None, 6, 1),
		"more teams (58) than segments": game(myopic, learner.HERDS, 58, 1),
		"from 1 to 10000 rounds":        game(myopic, None, 6, 10_001),
	} {
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
