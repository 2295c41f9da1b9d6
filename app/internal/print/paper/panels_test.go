package paper

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

// piecesAlong follows a curve of degrees in short steps, as its argument goes from 0 to 1.
func piecesAlong(count int, curve func(along float64) (east, north float64)) (pieces []orb.Bound) {
	at := func(step int) orb.Point {
		east, north := curve(float64(step) / float64(count))
		return orb.Point{77 + east, 9 + north}
	}
	for step := range count {
		pieces = append(pieces, at(step).Bound().Extend(at(step+1)))
	}
	return pieces
}

func TestEdgesOfEveryShapeFillTheirPanels(t *testing.T) {
	ring := func(east, north, radius float64) []orb.Bound {
		return piecesAlong(24, func(along float64) (float64, float64) {
			return east + radius*math.Cos(2*math.Pi*along), north + radius*math.Sin(2*math.Pi*along)
		})
	}
	for name, c := range map[string]struct {
		pieces []orb.Bound
		panels int
	}{
		"a ring":              {ring(0, 0, 0.05), 1},
		"a short line":        {piecesAlong(4, func(along float64) (float64, float64) { return 0, 0.02 * along }), 1},
		"a long line north":   {piecesAlong(60, func(along float64) (float64, float64) { return 0, 0.3 * along }), 3},
		"a long line east":    {piecesAlong(60, func(along float64) (float64, float64) { return 0.3 * along, 0 }), 3},
		"two parts far apart": {slices.Concat(ring(0, 0, 0.02), ring(0.5, 0.4, 0.02)), 2},
		"three parts":         {slices.Concat(ring(0, 0, 0.02), ring(0.5, 0.4, 0.02), ring(0.6, -0.3, 0.01)), 3},
	} {
		frames := panelsOf(c.pieces, Point{margin, margin}, 400)
		if len(frames) != c.panels {
			t.Errorf("%s has %d panels", name, len(frames))
		}
		shows := func(f frame, piece orb.Bound) bool {
			return f.ground().Contains(piece.Min) && f.ground().Contains(piece.Max)
		}
		for _, piece := range c.pieces {
			if !slices.ContainsFunc(frames, func(f frame) bool { return shows(f, piece) }) {
				t.Errorf("%s: no panel shows %v", name, piece)
			}
		}
		for i, f := range frames {
			shown := part(slices.DeleteFunc(slices.Clone(c.pieces), func(piece orb.Bound) bool { return !shows(f, piece) }))
			across, up := metresOf(shown.ground())
			if filled := max(across/f.width, up/f.height) / f.metres; filled < 0.6 || f.patch().to.Y > margin+400.01 {
				t.Errorf("%s fills %.2f of panel %d, which is %v", name, filled, i+1, f.patch())
			}
		}
	}
}
