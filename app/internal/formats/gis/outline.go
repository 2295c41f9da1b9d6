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
	// touchingGap is the widest gap across which polygons share an edge.
	touchingGap = 3
	// sliverWidth is the mean width below which a gap between polygons is no hole.
	sliverWidth = 12
	// finestStep is the step along an edge; a large map takes longer ones, to keep to mostSteps.
	finestStep, mostSteps = 4, 1_000_000
	mostWork              = 400_000_000
	// shortestKept is the least length of a thin ring or an open line that is kept.
	shortestKept = 200
	// negligibleMetres is a distance too small to matter.
	negligibleMetres = 0.01
)

// An outlinePart is one ring of an outline, or a piece of one that would not close.
type outlinePart struct {
	path orb.LineString
	// polygon is the first from which it came.
	polygon int
	// insideLeft says on which side the polygons lie.
	insideLeft bool
}

// outline gives the outline of closed polygons taken together. A ring that touches no other
// polygon comes back as it was drawn.
func outline(polygons []orb.Polygon) (outlineParts []outlinePart, err error) {
	if len(polygons) == 0 {
		return nil, nil
	}
	plane := earth.PlaneAt(orb.MultiPolygon(polygons).Bound().Center())
	flat := project.MultiPolygon(orb.MultiPolygon(polygons).Clone(), plane.ToMetres)
	w := walker{polygonIndex: newPolygonIndex(flat), step: max(finestStep, planar.Length(flat)/mostSteps)}
	var pieces []outlinePart
	var specks []outlinePart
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
				specks = append(specks, outlinePart{orb.LineString(polygons[i][n]), i, open[0].insideLeft})
			default:
				outlineParts = append(outlineParts, outlinePart{orb.LineString(polygons[i][n]), i, open[0].insideLeft})
			}
		}
	}
	// A step or two seem open wherever three polygons meet. Short pieces that are
	// real run on from others, so those are joined first.
	pieces = slices.DeleteFunc(stitch(pieces, negligibleMetres), func(r outlinePart) bool { return planar.Length(r.path) < 2.5*finestStep })
	for _, r := range stitch(pieces, 8*w.step) {
		if !isScrap(r.path) {
			r.path = project.LineString(r.path, plane.ToDegrees)
			if !r.insideLeft {
				r.path.Reverse() // back to the way in which it was drawn
			}
			outlineParts = append(outlineParts, r)
		}
	}
	if len(outlineParts) == 0 {
		return specks, nil
	}
	slices.SortStableFunc(outlineParts, func(a, b outlinePart) int { return a.polygon - b.polygon })
	return outlineParts, nil
}

// meanWidth is that of a long thin ring, and half the side of a square.
func meanWidth(ring orb.Ring) float64 {
	return 2 * math.Abs(planar.Area(ring)) / max(planar.Length(ring), negligibleMetres)
}

// isScrap reports whether a path is only a remnant between polygons that nearly touch.
func isScrap(path orb.LineString) bool {
	if !orb.Ring(path).Closed() {
		return planar.Length(path) < shortestKept
	}
	return meanWidth(orb.Ring(path)) < sliverWidth
}

// isSpeck reports whether a ring is so thin that it must come from a slip of the hand or from
// clipping. It would otherwise be given a segment. A long strip of forest does not count.
func isSpeck(ring orb.Ring, hole bool) bool {
	width := meanWidth(ring)
	return width < touchingGap || width < sliverWidth && (hole || planar.Length(ring) < shortestKept)
}
