package lab

import (
	"context"
	"errors"
	"runtime"

	"golang.org/x/sync/errgroup"

	"herds/sim"
)

// A BenchScore is the percentage of preventable raids that were prevented, with
// half the width of its 95% interval.
type BenchScore struct{ Percent, Margin float64 }

func checkBenchSeeds(seeds int) error {
	if seeds < 2 || seeds > maxGames {
		return errors.New("the bench needs from 2 to 1,000,000 seeds")
	}
	return nil
}

// Bench scores a strategy on each of [sim.BenchKinds], and last on their mean,
// over seeds that are numbered from first.
func Bench(ctx context.Context, strategy sim.Strategy, first uint64, seeds int) ([]BenchScore, error) {
	if err := checkBenchSeeds(seeds); err != nil {
		return nil, err
	}
	kinds := sim.BenchKinds()
	percents := make([][]float64, len(kinds)+1)
	for i := range percents {
		percents[i] = make([]float64, seeds)
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for n, seed := range (Study{FirstSeed: first, Seeds: seeds}).seeds() {
		group.Go(func() error {
			for i, kind := range kinds {
				if err := ctx.Err(); err != nil {
					return err
				}
				score, err := kind.Score(strategy, seed)
				if err != nil {
					return err
				}
				percents[i][n] = 100 * score
				percents[len(kinds)][n] += 100 * score / float64(len(kinds))
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	scores := make([]BenchScore, len(percents))
	for i, values := range percents {
		e := estimateOf(values)
		scores[i] = BenchScore{e.mean, e.margin}
	}
	return scores, nil
}
