package lab

import (
	"context"

	"herds/sim"
)

// A LendingScore says what came of following the advice on lending teams.
type LendingScore struct {
	// BenchScore is how many percent more raids were prevented than with equal shares.
	BenchScore
	// Loans is the mean in a year of 36 cycles.
	Loans float64
}

// BenchLending scores the advice in one division, over seeds that are numbered from first.
func BenchLending(ctx context.Context, division sim.BenchDivision, first uint64, seeds int) (LendingScore, error) {
	if err := checkBenchSeeds(seeds); err != nil {
		return LendingScore{}, err
	}
	var score LendingScore
	var percents []float64
	for _, seed := range (Study{FirstSeed: first, Seeds: seeds}).seeds() {
		if err := ctx.Err(); err != nil {
			return LendingScore{}, err
		}
		year, err := division.Play(seed)
		if err != nil {
			return LendingScore{}, err
		}
		percents = append(percents, 100*(year.Prevented/year.PreventedEqually-1))
		score.Loans += float64(year.Loans) / float64(seeds)
	}
	gain := estimateOf(percents)
	score.BenchScore = BenchScore{gain.mean, gain.margin}
	return score, nil
}
