// Package projection turns map coordinates into WGS 84 degrees. It knows the
// systems in which Indian forest maps are kept, and names any other.
package projection

import (
	"math"

	"github.com/paulmach/orb"

	"herds/app/internal/words"
)

// A System gives the longitude and latitude of a point in its coordinates,
// or NaN for a point that it cannot hold.
type System = orb.Projection

const degree = math.Pi / 180

// Degrees is WGS 84 itself.
func Degrees(p orb.Point) orb.Point { return p }

// UTM is a zone on WGS 84.
func UTM(zone int, south bool) System {
	g := utmGrid(wgs84, zone)
	if south {
		g.north = 10_000_000
	}
	return g.transverseMercator()
}

func utmGrid(earth ellipsoid, zone int) grid {
	return grid{ellipsoid: earth, meridian: float64(6*zone - 183), scale: 0.9996, east: 500_000}
}

// ErrUnknown is the refusal of a projection.
func ErrUnknown(name string) error {
	return words.Error("its projection, {name}, is not one that HERDS knows: export it in WGS 84 (EPSG:4326)", words.Quote(name))
}

// A grid is what projections share. Angles are in degrees, and lengths in metres.
type grid struct {
	ellipsoid
	meridian, parallel float64
	scale              float64
	east, north        float64
}

var nowhere = orb.Point{math.NaN(), math.NaN()}

// longitude is that of a place some radians east of the meridian.
func (g grid) longitude(east float64) float64 { return math.Remainder(g.meridian+east/degree, 360) }

// transverseMercator uses Krüger's series, which to n³ is good to a millimetre
// within 3,000 km of the meridian.
func (g grid) transverseMercator() System {
	n := g.flattening / (2 - g.flattening)
	radius := g.scale * g.axis / (1 + n) * (1 + n*n/4 + n*n*n*n/64)
	forward := [...]float64{n/2 - 2*n*n/3 + 5*n*n*n/16, 13*n*n/48 - 3*n*n*n/5, 61 * n * n * n / 240}
	back := [...]float64{n/2 - 2*n*n/3 + 37*n*n*n/96, n*n/48 + n*n*n/15, 17 * n * n * n / 480}
	conformal := math.Atan(math.Sinh(g.isometric(g.parallel * degree)))
	origin := conformal
	for j, term := range forward {
		origin += term * math.Sin(2*float64(j+1)*conformal)
	}
	return func(p orb.Point) orb.Point {
		up := (p[1]-g.north)/radius + origin
		across := (p[0] - g.east) / radius
		if math.Abs(up) > math.Pi/2 || math.Abs(across) > 1 { // the series would wrap round to a likely place
			return nowhere
		}
		xi, eta := up, across
		for j, term := range back {
			k := 2 * float64(j+1)
			sin, cos := math.Sincos(k * up)
			xi -= term * sin * math.Cosh(k*across)
			eta -= term * cos * math.Sinh(k*across)
		}
		latitude := g.latitude(math.Atanh(math.Sin(xi) / math.Cosh(eta)))
		return orb.Point{g.longitude(math.Atan2(math.Sinh(eta), math.Cos(xi))), latitude / degree}
	}
}

// lambert is the conformal cone that cuts two parallels, or touches one if they are equal.
func (g grid) lambert(first, second float64) System {
	first *= degree
	second *= degree
	cone := math.Sin(first)
	if math.Abs(first-second) > 1e-9 {
		cone = math.Log(g.circle(first)/g.circle(second)) / (g.isometric(second) - g.isometric(first))
	}
	equator := g.scale * g.circle(first) / cone * math.Exp(cone*g.isometric(first))
	apex := g.north + equator*math.Exp(-cone*g.isometric(g.parallel*degree))
	sign := math.Copysign(1, cone)
	return func(p orb.Point) orb.Point {
		x, y := sign*(p[0]-g.east), sign*(apex-p[1])
		latitude := g.latitude(math.Log(sign*equator/math.Hypot(x, y)) / cone)
		return orb.Point{g.longitude(math.Atan2(x, y) / cone), latitude / degree}
	}
}
