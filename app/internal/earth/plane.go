package earth

import (
	"math"

	"github.com/paulmach/orb"
)

// MetresPerDegree is the length of one degree of latitude.
const MetresPerDegree = 111_195

// LongitudeScale is the length of a degree of longitude at a latitude, as a
// share of [MetresPerDegree]. It stays above zero at the poles.
func LongitudeScale(latitude float64) float64 { return max(math.Cos(latitude*math.Pi/180), 0.01) }

// A Plane is a flat map in metres east and north of an origin. It is accurate
// enough across a forest division.
type Plane struct {
	origin orb.Point
	// east and north are the metres in a degree of longitude and of latitude.
	east, north float64
}

// PlaneAt returns the plane whose origin is at a position.
func PlaneAt(origin orb.Point) Plane {
	return Plane{origin: origin, east: MetresPerDegree * LongitudeScale(origin.Lat()), north: MetresPerDegree}
}

// ToMetres gives the point of the plane at which a position lies.
func (p Plane) ToMetres(position orb.Point) orb.Point {
	return orb.Point{(position[0] - p.origin[0]) * p.east, (position[1] - p.origin[1]) * p.north}
}

// ToDegrees undoes [Plane.ToMetres].
func (p Plane) ToDegrees(metres orb.Point) orb.Point {
	return orb.Point{metres[0]/p.east + p.origin[0], metres[1]/p.north + p.origin[1]}
}

// Within gives the box of positions that reaches some metres from the origin on every side.
func (p Plane) Within(metres float64) orb.Bound {
	return orb.Bound{Min: p.ToDegrees(orb.Point{-metres, -metres}), Max: p.ToDegrees(orb.Point{metres, metres})}
}
