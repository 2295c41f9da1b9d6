package sim

import (
	"slices"
	"testing"

	"herds/learner"
	"herds/learner/boundary"
)

// The rules by which a waiting place might be chosen.
const (
	advised     = "advised"
	busiestFree = "busiest-free"
	anywhere    = "anywhere"
	bestEver    = "best-in-hindsight"
)

// waysToCalls plays a game with a team on call. Where it waits changes no raid,
// so one game gives the mean metres to a call under every rule.
func waysToCalls(tb testing.TB, seed uint64, scenario Scenario, rounds int) map[string]float64 {
	land, rules := valley(tb), Rules{Adversary: BRSAM, Scenario: scenario}
	herd := herdOf(tb, seed, rules)
	planner, err := NewPlanner(herd.world, rules, Strategy{Policy: learner.HERDSPlus, Teams: 6, Tactics: Tactics{OnCall: true}})
	must(tb, err)
	metres, fromEach, calls := map[string]float64{}, make([]float64, paperSegments), 0.0
	for range rounds {
		round, err := planner.PlayRound(herd)
		must(tb, err)
		free := slices.Clone(planner.estimates)
		for _, post := range round.Guarded {
			free[post] = 0
		}
		top := slices.Index(free, slices.Max(free))
		for _, call := range round.Calls {
			calls++
			metres[advised] += call.Metres
			metres[busiestFree] += boundary.Distance(land.middles[top], call.At)
			for segment, middle := range land.middles {
				fromEach[segment] += boundary.Distance(middle, call.At)
				metres[anywhere] += boundary.Distance(middle, call.At) / paperSegments
			}
		}
	}
	metres[bestEver] = slices.Min(fromEach)
	for rule := range metres {
		metres[rule] /= calls
	}
	return metres
}

func TestTheAdvisedWaitingPlaceIsNearTheCalls(t *testing.T) {
	if metres := waysToCalls(t, 1, Season, 18); metres[advised] >= min(metres[busiestFree], metres[anywhere]) {
		t.Errorf("got %v", metres)
	}
}

// BenchmarkWaitingPlaces gives the results page's mean metres to a call.
func BenchmarkWaitingPlaces(b *testing.B) {
	const seeds = 24
	for _, scenario := range Scenarios() {
		b.Run(string(scenario), func(b *testing.B) {
			means := map[string]float64{}
			for b.Loop() {
				clear(means)
				for seed := range uint64(seeds) {
					for rule, metres := range waysToCalls(b, 1+seed, scenario, 36) {
						means[rule] += metres / seeds
					}
				}
			}
			for rule, metres := range means {
				b.ReportMetric(metres, "m/"+rule)
			}
		})
	}
}
