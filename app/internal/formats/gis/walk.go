package gis

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// A walker steps along rings on a plane, to find which parts of them border no other polygon.
type walker struct {
	*polygonIndex
	step float64
}

// A facing says on which side of a step the polygons lie. A buried step is no part of the
// outline.
type facing int

const (
	buried facing = iota
	groundOnLeft
	groundOnRight
)

// facingAt gives the facing of the step at p. It tests both sides at every step, since a ring
// that crosses itself changes sides. left is the unit vector to the step's left.
func (w walker) facingAt(p, left orb.Point, polygon int) facing {
	aside := func(metres float64) orb.Point { return orb.Point{p[0] + metres*left[0], p[1] + metres*left[1]} }
	const beside = 1e-6
	side := groundOnLeft
	inward := float64(touchingGap)
	if onLeft := w.inside(aside(beside), polygon); onLeft == w.inside(aside(-beside), polygon) {
		return buried
	} else if !onLeft {
		side = groundOnRight
		inward = -touchingGap
	}
	// Where two polygons have the same outer edge, the earlier one gives it.
	if w.holds(aside(-inward), len(w.regions), polygon) || w.holds(aside(inward), polygon, polygon) {
		return buried
	}
	return side
}

// isAlone reports whether no other polygon can touch a ring, which then need not be walked. It
// tests every polygon, so it reports false at once if there are many.
func (w walker) isAlone(ring orb.Ring, polygon int) bool {
	const few = 100
	if len(w.regions) > few {
		return false
	}
	reach := ring.Bound().Pad(touchingGap)
	for i, r := range w.regions {
		if i != polygon && r.bound.Intersects(reach) {
			return false
		}
	}
	return true
}

// openParts lists the parts of a ring that face no other polygon. Each path has
// the ground on its left, while insideLeft is of the ring as drawn. If the whole
// ring is open there is one part, and its path is not to be used.
func (w walker) openParts(ring orb.Ring, polygon int, woundLeft bool) (parts []outlinePart, whole bool) {
	if w.isAlone(ring, polygon) {
		return []outlinePart{{insideLeft: woundLeft}}, true
	}
	was := buried
	extend := func(p orb.Point) {
		if was != buried {
			parts[len(parts)-1].path = append(parts[len(parts)-1].path, p)
		}
	}
	for i := 1; i < len(ring) && w.work <= mostWork; i++ {
		from, to := ring[i-1], ring[i]
		dx := to[0] - from[0]
		dy := to[1] - from[1]
		length := planar.Distance(from, to)
		along := func(share float64) orb.Point { return orb.Point{from[0] + share*dx, from[1] + share*dy} }
		for n, steps := 0.0, math.Ceil((length-negligibleMetres/10)/w.step); n < steps; n++ {
			now := w.facingAt(along((n+0.5)/steps), orb.Point{-dy / length, dx / length}, polygon)
			if now == was {
				continue
			}
			if n > 0 {
				extend(along(n / steps))
			}
			was = now
			if now != buried {
				parts = append(parts, outlinePart{orb.LineString{along(n / steps)}, polygon, now == groundOnLeft})
			}
		}
		extend(to)
	}
	whole = len(parts) == 1 && was != buried && planar.Distance(parts[0].path[0], ring[0]) < negligibleMetres
	for _, part := range parts {
		if !part.insideLeft {
			part.path.Reverse()
		}
	}
	return parts, whole
}
