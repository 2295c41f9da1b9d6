package sim

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"herds/learner"
)

func reportTicks(b *testing.B, ticks int) {
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(ticks), "ns/tick")
}

func BenchmarkTick(b *testing.B) {
	for _, rules := range []Rules{{Adversary: MAM, Scenario: Paper}, {Adversary: Lasting, Scenario: Paper}, {Adversary: Lasting, Scenario: Season}} {
		b.Run(string(rules.Scenario)+"/"+string(rules.Adversary), func(b *testing.B) {
			herd, ticks := herdOf(b, 1, rules), 0
			for b.Loop() {
				ticks += herd.Live([]int{5, 14, 23, 32, 41, 50}).Ticks
			}
			reportTicks(b, ticks)
		})
	}
}

var walked vec

// A bare walk is the mode, the step and the turn, with no landscape. "drawn"
// samples each distribution and does the trigonometry; "tabled" reads the tables
// that the model reads.
func BenchmarkBareWalk(b *testing.B) {
	w, rng := tabledWalks(), newGenerator(1, forBull)
	gammaOf := func(mean, deviation float64) distuv.Gamma {
		return distuv.Gamma{Alpha: mean * mean / (deviation * deviation), Beta: mean / (deviation * deviation), Src: rand.New(&rng)}
	}
	wander, march := gammaOf(wanderMean, wanderDeviation), gammaOf(marchMean, marchDeviation)
	b.Run("drawn", func(b *testing.B) {
		var walker bull
		var angle float64
		for range b.N {
			walker.mode = walker.nextMode(moment{}, rng.Uint64()>>32)
			if walker.mode == Wandering {
				turn := rng.between(-math.Pi, math.Pi)
				for rng.uniform() > math.Exp(turnKappa*(math.Cos(turn)-1)) {
					turn = rng.between(-math.Pi, math.Pi)
				}
				angle = math.Mod(angle+turnMean+turn, 2*math.Pi)
				walked = walked.plus(bearing(angle).times(wander.Rand()))
			} else {
				walked = walked.plus(bearing(rng.between(-math.Pi/6, math.Pi/6)).times(march.Rand()))
			}
			walker.fitness = 1
		}
		reportTicks(b, b.N)
	})
	b.Run("tabled", func(b *testing.B) {
		walker := bull{fitness: 1, heading: vec{1, 0}}
		for range b.N {
			bits, walk := rng.Uint64(), &w.march
			walker.mode = walker.nextMode(moment{}, bits>>32)
			if walker.mode == Wandering {
				walk = &w.wander
			}
			walker.heading = walker.heading.turned(walk.turns[bits>>tableBits%tableSize])
			walked = walked.plus(walker.heading.times(walk.steps[bits%tableSize].cells))
		}
		reportTicks(b, b.N)
	})
}

func BenchmarkSetUp(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		land, err := Valley(1)
		must(b, err)
		NewWorld(land, 1)
	}
}

func BenchmarkTrainingRound(b *testing.B) {
	herd := herdOf(b, 1, Rules{Adversary: Lasting, Scenario: Season})
	for b.Loop() {
		herd.Watch([]int{5, 14, 23})
	}
}

// Run with -cpu 1,2 to see what a second core gives.
func BenchmarkGames(b *testing.B) {
	world := NewWorld(valley(b), 1)
	b.ReportAllocs()
	b.ResetTimer()
	b.RunParallel(func(games *testing.PB) {
		for games.Next() {
			if _, err := Play(b.Context(), world, Game{Rules{Adversary: BRSAM, Scenario: Paper}, Strategy{Policy: learner.HERDS, Teams: 6}, 100}); err != nil {
				b.Error(err)
			}
		}
	})
}
