package sim

import (
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"herds/learner"
	"herds/learner/boundary"
)

var allTactics = Tactics{Sightings: true, OnCall: true, Fields: true}

// The figures are those of the released program's `sim play --rounds 8 --seed 3`,
// against brsam, and against brsam-lasting in a season with `--slip 0.2`.
func TestWithNoTacticAGameGivesTheReleasedResults(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("other processors round differently")
	}
	world := NewWorld(valley(t), 3)
	rules := [2]Rules{{Adversary: BRSAM, Scenario: Paper}, {Adversary: Lasting, Scenario: Season, Slip: 0.2}}
	for policy, released := range map[string][2]struct{ lossKg, regret float64 }{
		learner.HERDS:         {{25672.941314935684, 14.818181818181818}, {32508.247872143984, 9}},
		learner.FPLUE:         {{23138.06513208151, 14.555555555555555}, {30009.219062924385, 8.833333333333334}},
		learner.FPLUEAdaptive: {{27781.026156425476, 14.9}, {31687.128210037947, 8.428571428571429}},
		learner.Static:        {{16306.145262002945, 3.125}, {30340.536439955235, 8.142857142857142}},
		learner.Hotspot:       {{17446.916172385216, 6.777777777777778}, {31228.62163349241, 17.571428571428573}},
		learner.LastRaids:     {{16284.083064973354, 6.333333333333333}, {32038.938863277435, 7.5}},
		learner.Random:        {{25186.58275306225, 18.75}, {30565.69319227338, 8.333333333333334}},
		None:                  {{33224.37233096361, 20.636363636363637}, {29659.622254490852, 26.142857142857142}},
	} {
		for i, want := range released {
			got, err := Play(t.Context(), world, Game{rules[i], Strategy{Policy: policy, Teams: 6}, 8})
			must(t, err)
			if got.LossKg != want.lossKg || got.Regret[7] != want.regret {
				t.Errorf("%s, %s: got %v kg and regret %v, want %v", policy, rules[i].Scenario, got.LossKg, got.Regret[7], want)
			}
		}
	}
}

// liveNights plays a round, with the same moves each evening.
func liveNights(t testing.TB, herd *Herd, orders Orders, moves ...learner.Move) Round {
	inPlay := herd.Begin(orders)
	for !inPlay.Over() {
		must(t, inPlay.LiveNight(moves))
	}
	return inPlay.Round()
}

func TestBullsLiveTheSameRoundNightByNight(t *testing.T) {
	posts, rules := busiest(t, 6), Rules{Adversary: Lasting, Scenario: Paper}
	whole, nightly := herdOf(t, 2, rules), herdOf(t, 2, rules)
	for range 3 {
		want, got := whole.Watch(posts), liveNights(t, nightly, Orders{Posts: posts, Watched: true})
		got.Nights = nil
		if len(want.Raids) == 0 || len(want.TurnBacks) == 0 || !reflect.DeepEqual(got.Tracks, want.Tracks) ||
			got.LossKg() != want.LossKg() || !slices.Equal(got.TurnedBack, want.TurnedBack) || len(got.Reports) != len(want.Reports) {
			t.Fatalf("round %d lost %v kg night by night, and %v at once", want.Number, got.LossKg(), want.LossKg())
		}
	}
}

func TestAMovedTeamGuardsItsNewSegmentFromEveningToNoon(t *testing.T) {
	best := busiest(t, 2)
	from, to := best[0], best[1]
	herd, atNewPost := herdOf(t, 2, myopic), 0
	for range 10 {
		round := liveNights(t, herd, Orders{Posts: []int{from}}, learner.Move{Team: 0, To: to})
		if round.Moves != DaysPerRound || !slices.Equal(round.Nights[3], []int{to}) || round.approachesAtPosts() != round.Interceptions() {
			t.Fatalf("%d moves, nights %v, %d approaches met", round.Moves, round.Nights, round.approachesAtPosts())
		}
		for _, met := range round.TurnBacks {
			if moved := met.Tick%TicksPerDay >= movingTick; moved != (met.Segment == to) {
				t.Errorf("a bull was turned back at %d, at %.1f o'clock", met.Segment, HourOf(met.Tick))
			}
		}
		atNewPost += round.TurnedBack[to]
	}
	if atNewPost == 0 {
		t.Error("the new post met nobody")
	}
}

func TestImpossibleMovesAndTacticsAreRefusedByCause(t *testing.T) {
	inPlay, over := herdOf(t, 1, myopic).Begin(Orders{Posts: []int{4}}), herdOf(t, 1, myopic).Begin(Orders{})
	for !over.Over() {
		must(t, over.LiveNight(nil))
	}
	failure := func(_ Tactics, err error) error { return err }
	for cause, err := range map[string]error{
		"team 1 is not":              inPlay.LiveNight([]learner.Move{{Team: 1}}),
		"segment 57 is not":          inPlay.LiveNight([]learner.Move{{To: 57}}),
		"nights are over":            over.LiveNight(nil),
		"sightings, on-call, fields": failure(ParseTactics([]string{"drones"}, "poor")),
		"prompt, poor":               failure(ParseTactics(nil, "late")),
		"no team to keep on call":    Strategy{Policy: learner.HERDS, Tactics: allTactics}.Check(valley(t)),
	} {
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
	if inPlay.NightsLived() != 0 {
		t.Error("a refused move cost a night")
	}
}

func TestBullsAreSightedAsAssumed(t *testing.T) {
	herd := herdOf(t, 3, Rules{Adversary: MAM, Scenario: Season})
	var inReach, seen, squaredError float64
	for range 20 {
		round := liveNights(t, herd, Orders{Tactics: Tactics{Sightings: true}, Watched: true})
		for _, track := range round.Tracks {
			for tick := 3*ticksPerHour - 1; tick < len(track); tick += TicksPerDay {
				if nearest, _ := herd.land.index.Nearest(track[tick].At); nearest.Metres <= 1500 {
					inReach++
				}
			}
		}
		for _, sighting := range round.Sightings {
			metres := boundary.Distance(sighting.At, round.Tracks[sighting.Bull][sighting.Tick-1].At)
			squaredError += metres * metres
			seen++
			near(t, "the hour", HourOf(sighting.Tick), 15, 0)
		}
	}
	near(t, "the share seen", seen/inReach, 0.45, 0.03)
	near(t, "the variance along an axis", squaredError/seen/2, 200*200, 4000)
}

func TestTheTeamOnCallAnswersOneCallAtATimeAsAssumed(t *testing.T) {
	for _, c := range []struct {
		poor                    bool
		heard, works, tolerance float64
	}{{false, 1, 1, 0}, {true, 0.5, 0.8, 0.06}} {
		herd := herdOf(t, 3, myopic)
		var raids, calls, found, chased float64
		for range 30 {
			round, freeAt := liveNights(t, herd, Orders{Tactics: Tactics{OnCall: true, PoorCalls: c.poor}, Watched: true}), 0
			for _, call := range round.Calls {
				if minutes := (call.Arrived - max(call.Tick, freeAt)) * tickMinutes; minutes < 20 || minutes > 60 {
					t.Fatalf("the team took %d minutes", minutes)
				}
				freeAt = call.Arrived + 30/tickMinutes
				before, after := round.Tracks[call.Bull][call.Arrived-1], round.Tracks[call.Bull][call.Arrived]
				if before.Mode == Escaping || herd.traits[herd.land.cellAt(herd.land.placeOf(before.At))]&farmland == 0 {
					continue
				}
				found++
				if call.Chased && after.Mode == Escaping {
					chased++
				}
			}
			raids += float64(len(round.Raids))
			calls += float64(len(round.Calls))
		}
		near(t, "the share heard of", calls/raids, c.heard, c.tolerance)
		near(t, "the share of chases that work", chased/found, c.works, c.tolerance)
	}
}

func TestFieldMarksFollowTheSeason(t *testing.T) {
	count := func(fields []learner.Field, state learner.Field) (n int) {
		for _, field := range fields {
			if field == state {
				n++
			}
		}
		return n
	}
	if fields := herdOf(t, 1, myopic).Fields(); count(fields, learner.Ripe) < 40 {
		t.Errorf("every crop is ripe, but the marks are %v", fields)
	}
	marked, unmarked := herdOf(t, 1, Rules{Adversary: MAM, Scenario: Season}), herdOf(t, 1, Rules{Adversary: MAM, Scenario: Season})
	var bare []int
	for range 18 {
		bare = append(bare, count(marked.Fields(), learner.Bare))
		if marked.Live(nil).LossKg() != unmarked.Live(nil).LossKg() {
			t.Fatal("looking at the fields changed the elephants")
		}
	}
	if slices.Max(bare)-slices.Min(bare) < 10 {
		t.Errorf("the bare fields, round by round: %v", bare)
	}
}

func TestTacticsSaveCropOverAnyPolicyWithTheSameTeams(t *testing.T) {
	world := NewWorld(valley(t), 1)
	for _, policy := range []string{learner.HERDSPlus, learner.HERDS, learner.Hotspot} {
		game := Game{myopic, Strategy{Policy: policy, Teams: 6}, 20}
		plain, err := Play(t.Context(), world, game)
		must(t, err)
		game.Tactics = allTactics
		daily, err := Play(t.Context(), world, game)
		must(t, err)
		if daily.LossKg > 0.9*plain.LossKg || daily.Moves == 0 || daily.Calls == 0 || len(daily.Rounds[0].Guarded) != 5 || plain.Moves+plain.Calls > 0 {
			t.Errorf("%s lost %.0f kg, and %.0f with %d moves and %d calls", policy, plain.LossKg, daily.LossKg, daily.Moves, daily.Calls)
		}
	}
}

func TestAPlannerThatResumesFromSettledRoundsLearnsAsOneThatStartsAfresh(t *testing.T) {
	world, rules := NewWorld(valley(t), 1), Rules{Adversary: MAM, Scenario: Season}
	planner, err := NewPlanner(world, rules, Strategy{Policy: learner.HERDSPlus, Teams: 6, Tactics: allTactics})
	must(t, err)
	herd := herdOf(t, 1, rules)
	for range 10 {
		_, err := planner.PlayRound(herd)
		must(t, err)
	}
	afresh, err := learner.New(learner.HERDSPlus, planner.config)
	must(t, err)
	for _, outcome := range planner.outcomes {
		afresh.Observe(outcome)
	}
	if planner.settledOutcomes == 0 || !slices.Equal(planner.Estimates(), afresh.Estimates()) {
		t.Errorf("after %d settled rounds: %v, not %v", planner.settledOutcomes, planner.Estimates(), afresh.Estimates())
	}
}

// BenchmarkNightlyControl gives the results page's control. In a season the bulls
// share their food, so living night by night could change the loss with no tactic at all.
func BenchmarkNightlyControl(b *testing.B) {
	const seeds, rounds, studentsT = 24, 36, 2.069
	plain, saved := make([]float64, seeds), make([]float64, seeds)
	for b.Loop() {
		clear(plain)
		clear(saved)
		for i := range uint64(seeds) {
			world := NewWorld(valley(b), 1+i)
			for _, adversary := range Adversaries() {
				game := Game{Rules{Adversary: adversary, Scenario: Season}, Strategy{Policy: learner.HERDSPlus, Teams: 6}, rounds}
				result, err := Play(b.Context(), world, game)
				must(b, err)
				plain[i] += result.LossKg
				saved[i] += result.LossKg - lossNightByNight(b, world, game)
			}
		}
	}
	mean, deviation := stat.MeanStdDev(saved, nil)
	b.ReportMetric(100*mean/stat.Mean(plain, nil), "%-less-loss")
	b.ReportMetric(100*studentsT*deviation/math.Sqrt(seeds)/stat.Mean(plain, nil), "%-margin")
}

func lossNightByNight(tb testing.TB, world *World, game Game) (kg float64) {
	herd, err := NewHerd(world, game.Rules)
	must(tb, err)
	planner, err := NewPlanner(world, game.Rules, game.Strategy)
	must(tb, err)
	for range game.Rounds {
		orders, err := planner.Orders(nil)
		must(tb, err)
		round := liveNights(tb, herd, orders)
		must(tb, planner.HearRound(round))
		kg += round.LossKg()
	}
	return kg
}

// BenchmarkTactics plays one game plainly and with every tactic.
func BenchmarkTactics(b *testing.B) {
	world := NewWorld(valley(b), 1)
	for _, scenario := range Scenarios() {
		for i, name := range []string{"plain", "all"} {
			game := Game{Rules{Adversary: BRSAM, Scenario: scenario}, Strategy{Policy: learner.HERDSPlus, Teams: 6, Tactics: []Tactics{{}, allTactics}[i]}, 100}
			b.Run(string(scenario)+"/"+name, func(b *testing.B) {
				var ticks int
				for b.Loop() {
					result, err := Play(b.Context(), world, game)
					must(b, err)
					ticks += result.Ticks
				}
				reportTicks(b, ticks)
			})
		}
	}
}
