package learner

import (
	"math"

	"github.com/paulmach/orb"
)

// An Edge is the ground on which the day's tactics are planned. It never
// changes, and is safe for concurrent use.
type Edge struct {
	origin orb.Point
	// east is the metres in a degree of longitude at the origin.
	east     float64
	segments []stretch
}

// A stretch is one segment on a flat map, in metres from the edge's origin.
type stretch struct {
	path []orb.Point
	// A circle round the path lets a search pass over most segments at a glance.
	centre orb.Point
	radius float64
}

const metresInDegree = 111_195

// NewEdge takes each segment's path in WGS 84 degrees. No team is sent to a
// segment whose path is empty, which is how a caller leaves out the retired
// ones and keeps the numbering.
func NewEdge(paths []orb.LineString) *Edge {
	e := &Edge{segments: make([]stretch, len(paths))}
	for i, path := range paths {
		if len(path) == 0 {
			continue
		}
		if e.east == 0 {
			e.origin = path[0]
			e.east = metresInDegree * math.Cos(path[0].Lat()*math.Pi/180)
		}
		s := &e.segments[i]
		s.path = make([]orb.Point, len(path))
		for j, p := range path {
			s.path[j] = e.flat(p)
		}
		box := orb.LineString(s.path).Bound()
		s.centre = box.Center()
		s.radius = apart(s.centre, box.Max)
	}
	return e
}

func (e *Edge) flat(p orb.Point) orb.Point {
	return orb.Point{math.Remainder(p.Lon()-e.origin.Lon(), 360) * e.east, (p.Lat() - e.origin.Lat()) * metresInDegree}
}

func (e *Edge) inUse(segment int) bool {
	return segment >= 0 && segment < len(e.segments) && e.segments[segment].path != nil
}

func apart(a, b orb.Point) float64 {
	east, north := a[0]-b[0], a[1]-b[1]
	return math.Sqrt(east*east + north*north)
}

// withinMetres is a distance within which some of the edge lies, found at a glance.
func (e *Edge) withinMetres(p orb.Point) float64 {
	metres := math.Inf(1)
	for _, s := range e.segments {
		if s.path != nil {
			metres = min(metres, apart(p, s.path[len(s.path)/2]))
		}
	}
	return metres
}

// nearest gives the point of the stretch that is nearest to p.
func (s stretch) nearest(p orb.Point) orb.Point {
	best, least := s.path[0], math.Inf(1)
	for i := 1; i < len(s.path); i++ {
		from := s.path[i-1]
		east, north := s.path[i][0]-from[0], s.path[i][1]-from[1]
		along := ((p[0]-from[0])*east + (p[1]-from[1])*north) / (east*east + north*north + 1e-9)
		along = min(max(along, 0), 1)
		at := orb.Point{from[0] + along*east, from[1] + along*north}
		if square := (p[0]-at[0])*(p[0]-at[0]) + (p[1]-at[1])*(p[1]-at[1]); square < least {
			best = at
			least = square
		}
	}
	return best
}

// shares turns any policy's estimates into each segment's share of the raids
// to come. Every segment in use keeps a little, since some policies score most
// of them zero.
func (e *Edge) shares(estimates []float64, fields []Field) []float64 {
	const evenShare = 0.1
	shares := make([]float64, len(e.segments))
	var known, inUse float64
	for segment := range shares {
		if !e.inUse(segment) {
			continue
		}
		inUse++
		if segment < len(estimates) && estimates[segment] > 0 && !math.IsInf(estimates[segment], 1) {
			shares[segment] = estimates[segment]
			known += estimates[segment]
		}
	}
	var total float64
	weights := weightsOf(fields, len(shares))
	for segment := range shares {
		if !e.inUse(segment) {
			continue
		}
		if known > 0 {
			shares[segment] *= (1 - evenShare) / known
		}
		shares[segment] = (shares[segment] + evenShare/inUse) * weights.at(segment)
		total += shares[segment]
	}
	for segment := range shares {
		if shares[segment] > 0 {
			shares[segment] /= total
		}
	}
	return shares
}
