package gis

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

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
)

// A rim is one ring of an outline, or a part of one that would not close.
type rim struct {
	path orb.LineString
	// polygon is the first from which it came.
	polygon int
	// insideLeft says on which side the polygons lie.
	insideLeft bool
}

// A plane is a flat map in metres, true enough for a division.
type plane struct{ centre, scale orb.Point }

func planeAbout(centre orb.Point) plane {
	const metresPerDegree = 111_195
	return plane{centre, orb.Point{metresPerDegree * max(math.Cos(centre.Lat()*math.Pi/180), 0.01), metresPerDegree}}
}

func (f plane) flat(p orb.Point) orb.Point {
	return orb.Point{(p[0] - f.centre[0]) * f.scale[0], (p[1] - f.centre[1]) * f.scale[1]}
}

func (f plane) round(p orb.Point) orb.Point {
	return orb.Point{p[0]/f.scale[0] + f.centre[0], p[1]/f.scale[1] + f.centre[1]}
}

// outline gives the rims of closed polygons taken together. A ring that touches
// no other polygon comes back as it was drawn.
func outline(polygons []orb.Polygon) (rims []rim, err error) {
	if len(polygons) == 0 {
		return nil, nil
	}
	ground := planeAbout(orb.MultiPolygon(polygons).Bound().Center())
	flat := project.MultiPolygon(orb.MultiPolygon(polygons).Clone(), ground.flat)
	w := walker{cover: coverOf(flat), step: max(finest, planar.Length(flat)/mostSteps)}
	var pieces []rim
	for i, polygon := range flat {
		for n, ring := range polygon {
			insideLeft := ring.Orientation() != orb.CW == (n == 0)
			open, whole := w.openParts(ring, i, insideLeft)
			if w.work > mostWork {
				return nil, words.Error("its polygons overlap too much to find their outline: select fewer, or dissolve them in a GIS")
			}
			if whole {
				rims = append(rims, rim{orb.LineString(polygons[i][n]), i, insideLeft})
			}
			for _, path := range open {
				pieces = append(pieces, rim{path, i, insideLeft})
			}
		}
	}
	for _, r := range stitch(pieces, 8*w.step) {
		if !isScrap(r.path) {
			if r.path = project.LineString(r.path, ground.round); !r.insideLeft {
				r.path.Reverse() // back to the way in which it was drawn
			}
			rims = append(rims, r)
		}
	}
	slices.SortStableFunc(rims, func(a, b rim) int { return a.polygon - b.polygon })
	return rims, nil
}

// isScrap picks out what is left between polygons that nearly touch.
func isScrap(path orb.LineString) bool {
	const shortest = 200
	length := planar.Length(path)
	if !orb.Ring(path).Closed() {
		return length < shortest
	}
	return 2*math.Abs(planar.Area(orb.Ring(path))) < sliver*length
}

type walker struct {
	*cover
	step float64
}

// openParts lists the parts of a ring that face no other polygon, each with the
// inside on its left; or it reports that the whole ring does.
func (w walker) openParts(ring orb.Ring, polygon int, insideLeft bool) (parts []orb.LineString, whole bool) {
	if len(w.regions) == 1 {
		return nil, true
	}
	if !insideLeft {
		ring = ring.Clone()
		ring.Reverse()
	}
	wasOpen, whole := false, true
	for i := 1; i < len(ring) && w.work <= mostWork; i++ {
		from, to := ring[i-1], ring[i]
		length := planar.Distance(from, to)
		along := func(share, out float64) orb.Point {
			dx, dy := to[0]-from[0], to[1]-from[1]
			return orb.Point{from[0] + share*dx + out*dy/length, from[1] + share*dy - out*dx/length}
		}
		for n, steps := 0.0, math.Ceil(length/w.step); n < steps; n++ {
			// Where two polygons have the same outer edge, the earlier one gives it.
			middle := (n + 0.5) / steps
			open := !w.holds(along(middle, touching), len(w.regions), polygon) && !w.holds(along(middle, -touching), polygon, polygon)
			if open && !wasOpen {
				parts = append(parts, nil)
			}
			if open != wasOpen || open && n == 0 {
				parts[len(parts)-1] = append(parts[len(parts)-1], along(n/steps, 0))
			}
			wasOpen, whole = open, whole && open
		}
	}
	if whole {
		return nil, true
	}
	if last := len(parts) - 1; wasOpen && last > 0 && parts[0][0] == ring[0] {
		parts[0], parts = append(parts[last], parts[0]...), parts[:last]
	} else if wasOpen {
		parts[last] = append(parts[last], ring[0])
	}
	// A step or two seem open wherever three polygons meet.
	return slices.DeleteFunc(parts, func(part orb.LineString) bool { return planar.Length(part) < 2.5*w.step }), false
}
