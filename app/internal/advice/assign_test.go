package advice

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTheMatchingIsAsCheapAsAnyOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		cost := make([][]float64, rng.IntN(7))
		for row := range cost {
			for range cost {
				cost[row] = append(cost[row], float64(rng.IntN(20)))
			}
		}
		rowOf, total := cheapestMatching(cost), 0.0
		for column, row := range rowOf {
			total += cost[row][column]
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(rowOf))); len(distinct) != len(cost) || total != cheapestByTrial(cost, 0) {
			t.Fatalf("%v costs %v in %v", rowOf, total, cost)
		}
	}
}

func cheapestByTrial(cost [][]float64, usedColumns int) float64 {
	if len(cost) == 0 {
		return 0
	}
	best := math.Inf(1)
	for column, price := range cost[0] {
		if usedColumns&(1<<column) == 0 {
			best = min(best, price+cheapestByTrial(cost[1:], usedColumns|1<<column))
		}
	}
	return best
}

func TestTheRunningMedianIsTheMiddleOfTheSortedWeights(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var running median
	var all []float64
	for range 200 {
		kg := float64(rng.IntN(50))
		running.add(kg)
		all = append(all, kg)
		slices.Sort(all)
		if want := (all[len(all)/2] + all[(len(all)-1)/2]) / 2; running.orOneKg() != want {
			t.Fatalf("got %v, want %v of %v", running.orOneKg(), want, all)
		}
	}
}
