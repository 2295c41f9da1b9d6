package edgemap

import "testing"

func TestARiskMustExceedAThresholdToReachItsGrade(t *testing.T) {
	for risk, want := range map[float64]int{0: 0, 0.04: 0, 0.05: 1, 0.25: 1, 0.26: 2, 0.6: 2, 0.61: 3, 1: Grades - 1} {
		if got := (Stretch{Risk: risk}).Grade(); got != want {
			t.Errorf("a risk of %v has grade %d, want %d", risk, got, want)
		}
	}
}
