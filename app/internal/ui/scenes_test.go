package ui

import (
	"testing"

	"herds/app/internal/ui/mapview"
)

func TestNoRiskIsShownUntilSegmentsDiffer(t *testing.T) {
	for second, want := range map[float64]float64{0.2: 0, 0.1: 1} {
		scene := mapview.Scene{Stretches: []mapview.Stretch{{}, {}, {Retired: true}}}
		if addRisk(&scene, []float64{0.2, second, 0}); scene.Stretches[0].Risk != want {
			t.Errorf("beside %v, 0.2 is a risk of %v", second, scene.Stretches[0].Risk)
		}
	}
}
