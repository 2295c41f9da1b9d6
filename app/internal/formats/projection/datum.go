package projection

import (
	"math"

	"github.com/paulmach/orb"
)

// An ellipsoid's methods take and give radians.
type ellipsoid struct{ axis, flattening float64 }

var (
	wgs84   = ellipsoid{6_378_137, 1 / 298.257223563}
	everest = ellipsoid{6_377_299.151, 1 / 300.8017255}
)

func (e ellipsoid) eccentricity() float64 { return math.Sqrt(e.flattening * (2 - e.flattening)) }

// normal is the radius of curvature across the meridian.
func (e ellipsoid) normal(latitude float64) float64 {
	s := e.eccentricity() * math.Sin(latitude)
	return e.axis / math.Sqrt(1-s*s)
}

// circle is the radius of a parallel.
func (e ellipsoid) circle(latitude float64) float64 { return e.normal(latitude) * math.Cos(latitude) }

func (e ellipsoid) isometric(latitude float64) float64 {
	c := e.eccentricity()
	sin := math.Sin(latitude)
	return math.Atanh(sin) - c*math.Atanh(c*sin)
}

// latitude undoes isometric. Each round gains two digits.
func (e ellipsoid) latitude(isometric float64) float64 {
	c := e.eccentricity()
	sin := math.Tanh(isometric)
	for range 4 {
		sin = math.Tanh(isometric + c*math.Atanh(c*sin))
	}
	return math.Asin(sin)
}

// A shift leads from a datum to WGS 84, as TOWGS84 gives it: three metres, three
// seconds of arc, and parts per million.
type shift [7]float64

// kalianpur1975 is the Survey of India's datum, by EPSG's transformation 1156.
var kalianpur1975 = shift{295, 736, 257}

func (s shift) from(e ellipsoid) System {
	const second = degree / 3600
	rx := s[3] * second
	ry := s[4] * second
	rz := s[5] * second
	scale := 1 + s[6]/1e6
	squared := e.flattening * (2 - e.flattening)
	squaredWGS := wgs84.flattening * (2 - wgs84.flattening)
	return func(p orb.Point) orb.Point {
		lon, lat := p[0]*degree, p[1]*degree
		x := e.circle(lat) * math.Cos(lon)
		y := e.circle(lat) * math.Sin(lon)
		z := e.normal(lat) * (1 - squared) * math.Sin(lat)
		x, y, z = s[0]+scale*(x-rz*y+ry*z), s[1]+scale*(rz*x+y-rx*z), s[2]+scale*(-ry*x+rx*y+z)
		for range 3 {
			lat = math.Atan2(z+squaredWGS*wgs84.normal(lat)*math.Sin(lat), math.Hypot(x, y))
		}
		return orb.Point{math.Atan2(y, x) / degree, lat / degree}
	}
}
