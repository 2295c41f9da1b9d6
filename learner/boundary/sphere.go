// Package boundary cuts a forest's edge into segments of even length, and
// finds the segment nearest to a place.
//
// Points are WGS 84 degrees, longitude first. Distances are metres on a sphere
// of the Earth's mean radius, which is within 0.6% of the ground anywhere.
package boundary

import (
	"math"

	"github.com/paulmach/orb"
)

const (
	earthRadius = 6_371_008.8
	radian      = math.Pi / 180
)

// A vector is a place seen from the Earth's centre, in radii. Working in three
// dimensions needs no projection, and has no seam at any meridian.
type vector [3]float64

func vectorOf(p orb.Point) vector {
	sinLon, cosLon := math.Sincos(p.Lon() * radian)
	sinLat, cosLat := math.Sincos(p.Lat() * radian)
	return vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

func (v vector) point() orb.Point {
	return orb.Point{math.Atan2(v[1], v[0]) / radian, math.Atan2(v[2], math.Hypot(v[0], v[1])) / radian}
}

func (v vector) plus(w vector) vector   { return vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }
func (v vector) minus(w vector) vector  { return vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }
func (v vector) times(f float64) vector { return vector{v[0] * f, v[1] * f, v[2] * f} }
func (v vector) dot(w vector) float64   { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }
func (v vector) norm() float64          { return math.Sqrt(v.dot(v)) }

func (v vector) cross(w vector) vector {
	return vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// arc turns a straight distance through the Earth, in radii, into an angle.
func arc(chord float64) float64 { return 2 * math.Asin(min(chord/2, 1)) }

// Distance is the length of the shortest way from a to b.
func Distance(a, b orb.Point) float64 {
	return earthRadius * arc(vectorOf(a).minus(vectorOf(b)).norm())
}

// Length is the distance along a path.
func Length(path orb.LineString) float64 {
	var metres float64
	for i := 1; i < len(path); i++ {
		metres += Distance(path[i-1], path[i])
	}
	return metres
}

// Middle is the point halfway along a path, which must not be empty.
func Middle(path orb.LineString) orb.Point {
	if halves := divide(path, 2); len(halves) == 2 {
		return halves[1][0]
	}
	return path[0]
}

// between is the point that lies the given share of the way from a to b.
func between(a, b orb.Point, share float64) orb.Point {
	from, to := vectorOf(a), vectorOf(b)
	angle := arc(from.minus(to).norm())
	return from.times(math.Sin((1 - share) * angle)).plus(to.times(math.Sin(share * angle))).point()
}
