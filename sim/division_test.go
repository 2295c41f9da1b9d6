package sim

import (
	"strings"
	"testing"
)

func TestLendingPreventsMoreRaidsAndLeavesRangesThatAreAlikeAlone(t *testing.T) {
	const seeds = 4
	for _, division := range BenchDivisions() {
		var sum LendingYear
		for seed := range uint64(seeds) {
			year, err := division.Play(seed)
			must(t, err)
			sum.Prevented += year.Prevented
			sum.PreventedEqually += year.PreventedEqually
			sum.Loans += year.Loans
		}
		gain, advised := sum.Prevented/sum.PreventedEqually-1, float64(sum.Loans)/(seeds*benchCycles)
		alike := strings.Contains(division.Name, "alike")
		if alike && (advised > 0.05 || gain < -0.01) || !alike && gain < 0.01 {
			t.Errorf("%s: %.3f more was prevented, with a loan in %.3f of the cycles", division.Name, gain, advised)
		}
	}
}
