package gis

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"herds/app/internal/earth"
	"herds/app/internal/words"
)

// Neighbours in a real map share an edge only roughly, so an exact union would
// leave slivers between them. Here an edge is shared wherever another polygon
// lies just outside it. The rest is the outline, and its pieces are stitched.
// All lengths are metres.
const (
	// touching is the widest gap across which polygons share an edge.
	touching = 3
	// sliver is the mean width below which a gap between polygons is no hole.
	sliver = 12
	// finest is the step along an edge; a large map takes longer ones, to keep to mostSteps.
	finest, mostSteps = 4, 1_000_000
	mostWork          = 400_000_000
	// shortest is the least length of a thin ring or an open line that is kept.
	shortest = 200
	// hair is a distance too small to matter.
	hair = 0.01
)

// A rim is one ring of an outline, or a part of one that would not close.
type rim struct {
	path orb.LineString
	// polygon is the first from which it came.
	polygon int
	// insideLeft says on which side the polygons lie.
	insideLeft bool
}

// outline gives the rims of closed polygons taken together. A ring that touches
// no other polygon comes back as it was drawn.
func outline(polygons []orb.Polygon) (rims []rim, err error) {
	if len(polygons) == 0 {
		return nil, nil
	}
	ground := earth.PlaneAt(orb.MultiPolygon(polygons).Bound().Center())
	flat := project.MultiPolygon(orb.MultiPolygon(polygons).Clone(), ground.ToMetres)
	w := walker{cover: coverOf(flat), step: max(finest, planar.Length(flat)/mostSteps)}
	var pieces []rim
	var specks []rim
	for i, polygon := range flat {
		for n, ring := range polygon {
			isOuter := n == 0
			runsAnticlockwise := ring.Orientation() != orb.CW
			open, whole := w.openParts(ring, i, runsAnticlockwise == isOuter)
			switch {
			case w.work > mostWork:
				return nil, words.Error("its polygons overlap too much to find their outline: select fewer, or dissolve them in a GIS")
			case !whole:
				pieces = append(pieces, open...)
			case isSpeck(ring, !isOuter):
				specks = append(specks, rim{orb.LineString(polygons[i][n]), i, open[0].insideLeft})
			default:
				rims = append(rims, rim{orb.LineString(polygons[i][n]), i, open[0].insideLeft})
			}
		}
	}
	// A step or two seem open wherever three polygons meet. Short pieces that are
	// real run on from others, so those are joined first.
	pieces = slices.DeleteFunc(stitch(pieces, hair), func(r rim) bool { return planar.Length(r.path) < 2.5*finest })
	for _, r := range stitch(pieces, 8*w.step) {
		if !isScrap(r.path) {
			r.path = project.LineString(r.path, ground.ToDegrees)
			if !r.insideLeft {
				r.path.Reverse() // back to the way in which it was drawn
			}
			rims = append(rims, r)
		}
	}
	if len(rims) == 0 {
		return specks, nil
	}
	slices.SortStableFunc(rims, func(a, b rim) int { return a.polygon - b.polygon })
	return rims, nil
}

// meanWidth is that of a long thin ring, and half the side of a square.
func meanWidth(ring orb.Ring) float64 {
	return 2 * math.Abs(planar.Area(ring)) / max(planar.Length(ring), hair)
}

// isScrap picks out what is left between polygons that nearly touch.
func isScrap(path orb.LineString) bool {
	if !orb.Ring(path).Closed() {
		return planar.Length(path) < shortest
	}
	return meanWidth(orb.Ring(path)) < sliver
}

// isSpeck picks out a ring that a slip of the hand or a clipping left, which
// would otherwise be given a segment. A long strip of forest is none.
func isSpeck(ring orb.Ring, hole bool) bool {
	width := meanWidth(ring)
	return width < touching || width < sliver && (hole || planar.Length(ring) < shortest)
}
