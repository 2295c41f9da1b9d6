package paper

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/edgemap"
	"herds/learner/boundary"
)

// A frame is a map's box on the page, and the projection of positions into it.
type frame struct {
	corner        Point
	width, height float64
	centre        orb.Point
	// metres is the distance on the ground that one point of the page stands for.
	metres, longitudeScale float64
}

// frameOf fits some ground into a box, with a border of so many points round it.
func frameOf(ground orb.Bound, box patch, border float64) frame {
	f := frame{corner: box.from, width: box.to.X - box.from.X, height: box.to.Y - box.from.Y, centre: ground.Center()}
	f.longitudeScale = earth.LongitudeScale(f.centre.Lat())
	across := (ground.Right() - ground.Left()) * f.longitudeScale / (f.width - 2*border)
	up := (ground.Top() - ground.Bottom()) / (f.height - 2*border)
	f.metres = max(1, earth.MetresPerDegree*max(across, up))
	return f
}

func (f frame) at(p orb.Point) Point {
	scale := earth.MetresPerDegree / f.metres
	return Point{f.corner.X + f.width/2 + (p[0]-f.centre[0])*f.longitudeScale*scale, f.corner.Y + f.height/2 - (p[1]-f.centre[1])*scale}
}

func distanceBetween(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// trace projects a path onto the page, without the points that lie too close to the last to be
// seen.
func (f frame) trace(path orb.LineString) []Point {
	points := []Point{f.at(path[0])}
	for i, p := range path[1:] {
		if at := f.at(p); distanceBetween(at, points[len(points)-1]) > 0.7 || i == len(path)-2 {
			points = append(points, at)
		}
	}
	return points
}

// towardsForest moves a point towards a stretch's forest.
func (f frame) towardsForest(s edgemap.Stretch, p Point, distance float64) Point {
	from, to := f.at(s.Path[0]), f.at(s.Path[len(s.Path)-1])
	distance /= max(distanceBetween(from, to), 1e-9)
	if s.Forest == boundary.Right {
		distance = -distance
	}
	return Point{p.X + (to.Y-from.Y)*distance, p.Y - (to.X-from.X)*distance}
}

// ground is all that the box shows.
func (f frame) ground() orb.Bound {
	up := f.height / 2 * f.metres / earth.MetresPerDegree
	across := f.width / 2 * f.metres / earth.MetresPerDegree / f.longitudeScale
	return orb.Bound{Min: orb.Point{f.centre[0] - across, f.centre[1] - up}, Max: orb.Point{f.centre[0] + across, f.centre[1] + up}}
}

func (f frame) patch() patch {
	return patch{f.corner, Point{f.corner.X + f.width, f.corner.Y + f.height}}
}

// A patch is a box on the page, from its top left corner to its bottom right.
type patch struct{ from, to Point }

func patchAround(centre Point, width, height float64) patch {
	return patch{Point{centre.X - width/2, centre.Y - height/2}, Point{centre.X + width/2, centre.Y + height/2}}
}

func (p patch) holds(other patch) bool {
	return p.from.X <= other.from.X && other.to.X <= p.to.X && p.from.Y <= other.from.Y && other.to.Y <= p.to.Y
}

func (p patch) touches(others []patch) bool {
	return slices.ContainsFunc(others, func(other patch) bool {
		return p.from.X < other.to.X && other.from.X < p.to.X && p.from.Y < other.to.Y && other.from.Y < p.to.Y
	})
}

// patchesBetween cover a straight line, short of its end.
func patchesBetween(from, to Point, side float64) (patches []patch) {
	steps := math.Ceil(distanceBetween(from, to) / side)
	for step := 0.0; step < steps; step++ {
		patches = append(patches, patchAround(Point{from.X + (to.X-from.X)*step/steps, from.Y + (to.Y-from.Y)*step/steps}, side, side))
	}
	return patches
}

// patchesAlong cover the part of a path that is in the box.
func (f frame) patchesAlong(path orb.LineString) (patches []patch) {
	const side = 4
	points := f.trace(path)
	for i, to := range points[1:] {
		patches = append(patches, slices.DeleteFunc(patchesBetween(points[i], to, side), func(p patch) bool { return !f.patch().holds(p) })...)
	}
	return patches
}
