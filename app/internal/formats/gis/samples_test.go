package gis

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"herds/learner/boundary"
)

// sample is the path of a real file, which has no licence to be kept here.
func sample(t *testing.T, name string) string {
	folder := os.Getenv("HERDS_SAMPLES")
	if folder == "" {
		t.Skip("HERDS_SAMPLES names no folder of real files")
	}
	return filepath.Join(folder, name)
}

func TestRealFilesGiveTheirEdges(t *testing.T) {
	for _, c := range []struct {
		file, selection  string
		features, chosen int
		// metres and bound are left out where they are not known.
		metres []float64
		bound  []float64
	}{
		{"seethathode-boundary.geojson", "", 3, 3, []float64{6113, 10727, 10848}, nil},
		{"bandhavgarh-core-ranges.kmz", "tala", 6, 1, []float64{52222}, nil},
		{"garmin-track.gpx", "", 15, 15, []float64{140141}, nil},
		{"kanha-buffer-compartments.zip", "(341) 318", 357, 1, []float64{7928}, []float64{80.4423, 22.4017, 80.4685, 22.4176}},
		{"kanha-buffer-compartments.zip", "kheesi", 357, 4, nil, []float64{80.4353, 22.3847, 80.4901, 22.4176}},
	} {
		features := must(Read(sample(t, c.file)))
		chosen := Chosen(features, must(Select(features, c.selection)))
		lines := must(EdgeOf(chosen, AsUsual))
		if len(features) != c.features || len(chosen) != c.chosen {
			t.Errorf("%s %s: got %d of %d features", c.file, c.selection, len(chosen), len(features))
		}
		if c.metres != nil && !slices.EqualFunc(lines, c.metres, func(l boundary.Line, want float64) bool { return near(boundary.Length(l.Path), want) }) {
			t.Errorf("%s %s: got %d lines, the first of %.0f m", c.file, c.selection, len(lines), boundary.Length(lines[0].Path))
		}
		b := lines[0].Path.Bound()
		same := slices.EqualFunc([]float64{b.Left(), b.Bottom(), b.Right(), b.Top()}, c.bound, func(got, want float64) bool { return math.Abs(got-want) < 1e-4 })
		if c.bound != nil && (!same || len(lines) != 1 || !lines[0].Closed()) {
			t.Errorf("%s %s: got %d lines, the first within %v", c.file, c.selection, len(lines), b)
		}
	}
}

func TestARealLandUseMapHasOnlyKnownClasses(t *testing.T) {
	areas, unknown, err := ReadLandUse(sample(t, "seethathode-landuse.geojson"))
	if err != nil || len(unknown) > 0 {
		t.Fatal(err, unknown)
	}
	bound := areas[0].Polygon.Bound()
	for _, area := range areas {
		bound = bound.Union(area.Polygon.Bound())
	}
	if km := boundary.Length(orb.LineString{bound.Min, bound.LeftTop()}) / 1000; math.Round(km) != 33 {
		t.Errorf("it is %.1f km tall, want 33", km)
	}
}
