package sketch

import (
	"math"

	"github.com/paulmach/orb"
)

// A plane measures in metres from one place, truly enough for what a finger covers.
type plane struct {
	origin      orb.Point
	east, north float64
}

func planeAt(origin orb.Point) plane {
	const metresPerDegree = 111_195
	return plane{origin, metresPerDegree * max(math.Cos(origin.Lat()*math.Pi/180), 0.01), metresPerDegree}
}

func (f plane) flat(p orb.Point) (x, y float64) {
	return (p[0] - f.origin[0]) * f.east, (p[1] - f.origin[1]) * f.north
}

func (f plane) within(metres float64) orb.Bound {
	across, up := metres/f.east, metres/f.north
	return orb.Bound{Min: orb.Point{f.origin[0] - across, f.origin[1] - up}, Max: orb.Point{f.origin[0] + across, f.origin[1] + up}}
}

// A foot is the place on some paths that is nearest to a plane's origin.
type foot struct {
	path int
	// along counts points: 2.5 is halfway from the third to the fourth.
	along  float64
	metres float64
}

// nearest is infinitely far if there are no paths.
func (f plane) nearest(paths []orb.LineString) foot {
	best, squared := foot{}, math.Inf(1)
	for n, path := range paths {
		for i := 1; i < len(path); i++ {
			x, y := f.flat(path[i-1])
			dx, dy := f.flat(path[i])
			dx, dy = dx-x, dy-y
			share := min(max(-(x*dx+y*dy)/max(dx*dx+dy*dy, 1e-12), 0), 1)
			x += share * dx
			y += share * dy
			if x*x+y*y < squared {
				best = foot{path: n, along: float64(i-1) + share}
				squared = x*x + y*y
			}
		}
	}
	best.metres = math.Sqrt(squared)
	return best
}
