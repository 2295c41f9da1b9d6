package sim

import (
	"math"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var bundled = sync.OnceValues(func() (*Landscape, error) { return Valley(1) })

func valley(t testing.TB) *Landscape {
	land, err := bundled()
	must(t, err)
	return land
}

func herdOf(t testing.TB, seed uint64, rules Rules) *Herd {
	herd, err := NewHerd(NewWorld(valley(t), seed), rules)
	must(t, err)
	return herd
}

var myopic = Rules{Adversary: MAM, Scenario: Paper}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %.4f, want %.4f ± %v", what, got, want, tolerance)
	}
}

// busiest lists the segments that are approached most when none is guarded.
func busiest(t testing.TB, count int) []int {
	herd, totals, order := herdOf(t, 99, myopic), make([]int, paperSegments), make([]int, paperSegments)
	for range 10 {
		for segment, bulls := range herd.Live(nil).Approaches {
			totals[segment], order[segment] = totals[segment]+bulls, segment
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return totals[b] - totals[a] })
	return order[:count]
}

// The expected figures are written out, so that a slip in figures.go is caught.
func TestTracksHaveTheStatedStepsTurnsAndModes(t *testing.T) {
	herd, land := herdOf(t, 1, myopic), valley(t)
	var wander, march, turnCos, turnSin []float64
	var stays, leaves [Foraging + 1]float64
	for range 10 {
		for _, track := range herd.Watch(nil).Tracks {
			var last vec
			for tick := 1; tick < len(track); tick++ {
				step := land.placeOf(track[tick].At).minus(land.placeOf(track[tick-1].At)).times(cellMetres)
				mode, before := track[tick].Mode, track[tick-1].Mode
				if mode == before && mode <= Foraging {
					stays[mode]++
				} else if mode <= Foraging && before <= Foraging {
					leaves[before]++
				}
				if mode == Wandering {
					wander = append(wander, step.length())
				} else if mode == Foraging && step.length() > 0 {
					march = append(march, step.length())
				}
				if turn := step.turned(vec{last.x, -last.y}); mode == Wandering && turn.length() > 0 {
					turnCos, turnSin = append(turnCos, turn.x/turn.length()), append(turnSin, turn.y/turn.length())
				}
				last = step
			}
		}
	}
	near(t, "the mean wandering step", stat.Mean(wander, nil), 4.031, 0.05)
	near(t, "its deviation", stat.StdDev(wander, nil), 3.407, 0.06)
	near(t, "the mean step to a target", stat.Mean(march, nil), 39.889, 0.5)
	near(t, "its deviation", stat.StdDev(march, nil), 37.844, 0.7)
	meanTurn := vec{stat.Mean(turnCos, nil), stat.Mean(turnSin, nil)}
	near(t, "the mean turn", math.Atan2(meanTurn.y, meanTurn.x), -3.0232, 0.06)
	near(t, "its resultant, I₁(κ)/I₀(κ)", meanTurn.length(), 0.1646, 0.01)
	near(t, "the chance to keep wandering", stays[Wandering]/(stays[Wandering]+leaves[Wandering]), 0.8775, 0.005)
	near(t, "the chance to keep foraging", stays[Foraging]/(stays[Foraging]+leaves[Foraging]), 0.9096, 0.005)
	near(t, "the share of foraging", (stays[Foraging]+leaves[Foraging])/(stays[0]+stays[1]+leaves[0]+leaves[1]), 0.1225/(0.1225+0.0904), 0.015)
}

func TestTheDayIsCoolestBeforeDawnAndBullsCoolOffWhenItIsHot(t *testing.T) {
	near(t, "March at 05:30", celsius(2, 5.5), 25.5, 1e-9)
	near(t, "March at 14:00", celsius(2, 14), 33.8, 1e-9)
	near(t, "March halfway down", celsius(2, 21.75), 29.65, 1e-9)
	for _, track := range herdOf(t, 1, myopic).Watch(nil).Tracks {
		for tick, step := range track {
			if hot := celsius(2, HourOf(tick)) > 28; step.Mode != Escaping && hot != (step.Mode == CoolingOff) {
				t.Fatalf("mode %d at hour %v", step.Mode, HourOf(tick))
			}
		}
	}
}

func TestFitnessIsSettledAsStated(t *testing.T) {
	b := bull{fitness: 0.5, needKg: 60, eatenKg: 30, coolTicks: 144, bathedTicks: 72}
	b.closeDay()
	near(t, "after half a meal", b.fitness, 0.5+0.1*0.25+0.1*0.5*0.5, 1e-12)
	b = bull{fitness: 0.3, needKg: 60, eatenKg: 90, coolTicks: 288}
	b.closeDay()
	near(t, "after a feast in hunger", b.fitness, 0.5, 1e-12)
}

func TestRaidsAreAtNightAndOnFarms(t *testing.T) {
	for _, scenario := range Scenarios() {
		herd, raids := herdOf(t, 2, Rules{Adversary: BRSAM, Scenario: scenario}), 0
		for range 20 {
			for _, raid := range herd.Live([]int{20, 30}).Raids {
				raids++
				if hour := HourOf(raid.Tick); hour >= 6 && hour < 19 || herd.land.cover[herd.land.cellAt(herd.land.placeOf(raid.At))] != Farm {
					t.Fatalf("%s: a raid at hour %v, %v", scenario, hour, raid.At)
				}
			}
		}
		if raids < 50 {
			t.Errorf("%s: only %d raids", scenario, raids)
		}
	}
}

// crossings counts the steps that pass over a segment from its forest side and
// end in farmland. It goes by the lines themselves, not by the model's zones.
func crossings(land *Landscape, round Round, segments []int) (count int) {
	side := func(a, b, p vec) float64 { return (b.x-a.x)*(p.y-a.y) - (b.y-a.y)*(p.x-a.x) }
	for _, track := range round.Tracks {
		for tick := 1; tick < len(track); tick++ {
			from, to := land.placeOf(track[tick-1].At), land.placeOf(track[tick].At)
			if land.cover[land.cellAt(from)] != Forest || !land.cover[land.cellAt(to)].isFarmland() {
				continue
			}
			for _, segment := range segments {
				path := land.segments[segment].Path
				for i := 1; i < len(path); i++ {
					a, b := land.placeOf(path[i-1]), land.placeOf(path[i])
					if side(a, b, from) < 0 && side(a, b, to) >= 0 && side(from, to, a)*side(from, to, b) <= 0 {
						count++
					}
				}
			}
		}
	}
	return count
}

func TestNoBullCrossesAGuardedSegmentUnlessGuardsCanFail(t *testing.T) {
	posts := busiest(t, 8)
	crossed := func(rules Rules, guarded []int) (count int) {
		herd := herdOf(t, 3, rules)
		for range 12 {
			count += crossings(herd.land, herd.Watch(guarded), posts)
		}
		return count
	}
	if count := crossed(myopic, posts) + crossed(Rules{Adversary: MAM, Scenario: Season}, posts); count != 0 {
		t.Errorf("%d bulls crossed", count)
	}
	if open, leaky := crossed(myopic, nil), crossed(Rules{Adversary: MAM, Scenario: Paper, Slip: 0.5}, posts); leaky == 0 || leaky >= open {
		t.Errorf("%d crossed with no guards, and %d past guards who fail half the time", open, leaky)
	}
}

func TestFoodIsConserved(t *testing.T) {
	herd := herdOf(t, 4, Rules{Adversary: MAM, Scenario: Season})
	var loss, forestGone, cropsGone float64
	for range regrowthDays / DaysPerRound {
		loss += herd.Live(nil).LossKg()
	}
	for cell, kg := range herd.world.foodKg {
		if herd.eatenFood.isGone(cell) && herd.land.cover[cell] == Farm {
			cropsGone += float64(kg)
		} else if herd.eatenFood.isGone(cell) {
			forestGone += float64(kg)
		}
	}
	near(t, "the crops gone", cropsGone, loss, 1e-6)
	near(t, "all food gone", cropsGone+forestGone, herd.log.eatenKg, 1e-6)
	first := herd.eatenFood.meals[0]
	herd.Live(nil)
	herd.Live(nil)
	if loss == 0 || slices.Contains(herd.eatenFood.meals, first) {
		t.Errorf("%v kg were lost, and the first meal should have grown back", loss)
	}
}

func TestMoreTeamsMeanLessLoss(t *testing.T) {
	posts, last := busiest(t, paperSegments), math.Inf(1)
	for _, teams := range []int{0, 4, 12, paperSegments} {
		herd, loss := herdOf(t, 5, myopic), 0.0
		for range 15 {
			loss += herd.Live(posts[:teams]).LossKg()
		}
		if loss >= last {
			t.Errorf("%d teams lose %.0f kg, and fewer lost %.0f", teams, loss, last)
		}
		last = loss
	}
	near(t, "the loss with the whole edge guarded", last, 0, 0)
}

func TestABullWithMemoryAvoidsWhereHeMetGuards(t *testing.T) {
	posts := busiest(t, 6)
	meetings := func(rules Rules) (count int) {
		herd := herdOf(t, 6, rules)
		for range 30 {
			count += len(herd.Live(posts).TurnBacks)
		}
		return count
	}
	none, short, lasting := meetings(myopic), meetings(Rules{Adversary: BRSAM, Scenario: Paper}), meetings(Rules{Adversary: Lasting, Scenario: Paper})
	if short >= none*9/10 || lasting >= short*9/10 {
		t.Errorf("meetings: %d with no memory, %d with a round's, %d with a lasting one", none, short, lasting)
	}

	remembered := memory{{at: vec{110, 100}, strength: 1}, {at: vec{100, 200}, strength: 1}}
	if open := remembered.safest(vec{100, 100}, allSectors); open != allSectors&^1 {
		t.Errorf("only the east should be shut: %08b", open)
	}
	remembered.fade(0.09)
	if len(remembered) != 0 {
		t.Error("a faint memory should be dropped")
	}
}

func TestATickAllocatesNothing(t *testing.T) {
	herd := herdOf(t, 7, Rules{Adversary: Lasting, Scenario: Paper})
	herd.Live(busiest(t, 6))
	if allocations := testing.AllocsPerRun(5, func() {
		herd.round++
		herd.beginRound(&herd.bulls[0])
		herd.liveRound(&herd.bulls[0])
	}); allocations != 0 {
		t.Errorf("%v allocations in a bull's round", allocations)
	}
}
