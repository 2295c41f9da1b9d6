package sketch

import (
	"math"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
)

// A pathPoint is a point on one of several paths, and its distance from the position that was asked about.
type pathPoint struct {
	path int
	// along counts points: 2.5 is halfway from the third to the fourth.
	along  float64
	metres float64
}

// nearest finds the point on some paths that is nearest to a position. It is
// infinitely far if there are no paths.
func nearest(position orb.Point, paths []orb.LineString) pathPoint {
	plane := earth.PlaneAt(position)
	best, squared := pathPoint{}, math.Inf(1)
	for n, path := range paths {
		for i := 1; i < len(path); i++ {
			from, to := plane.ToMetres(path[i-1]), plane.ToMetres(path[i])
			x, y := from[0], from[1]
			dx, dy := to[0]-x, to[1]-y
			share := min(max(-(x*dx+y*dy)/max(dx*dx+dy*dy, 1e-12), 0), 1)
			x += share * dx
			y += share * dy
			if x*x+y*y < squared {
				best = pathPoint{path: n, along: float64(i-1) + share}
				squared = x*x + y*y
			}
		}
	}
	best.metres = math.Sqrt(squared)
	return best
}
