package mapview

import (
	"math"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/ui/look"
)

// An xy is a place on the screen: right and down from the map's corner, in
// Fyne's units.
type xy struct{ x, y float64 }

func (a xy) plus(b xy) xy       { return xy{a.x + b.x, a.y + b.y} }
func (a xy) minus(b xy) xy      { return xy{a.x - b.x, a.y - b.y} }
func (a xy) times(f float64) xy { return xy{a.x * f, a.y * f} }
func (a xy) dot(b xy) float64   { return a.x*b.x + a.y*b.y }
func (a xy) length() float64    { return math.Sqrt(a.dot(a)) }

// A view is a window on the ground, with north up. A range is small enough for
// one scale of longitude to serve all of it.
type view struct {
	centre orb.Point
	// metres is the ground that one unit covers; squeeze is the cosine of the
	// range's latitude.
	metres, squeeze float64
	size            xy
}

// viewOf fits ground into a size, with a margin round it, which a phone can
// ill spare. foot is the height of any credit.
func viewOf(ground orb.Bound, size xy, foot float64) view {
	v := view{centre: ground.Center(), squeeze: max(math.Cos(ground.Center().Lat()*math.Pi/180), 0.01), size: size}
	if v.hasLegend() {
		foot += 40
	}
	margins := xy{100, 90}
	if look.IsPhone() {
		margins = xy{56, 56}
	}
	room := xy{max(size.x-margins.x, size.x/2, 1), max(size.y-margins.y-foot, size.y/2, 1)}
	v.metres = max((ground.Right()-ground.Left())*v.squeeze*earth.MetresPerDegree/room.x, (ground.Top()-ground.Bottom())*earth.MetresPerDegree/room.y, 1)
	return v.panned(xy{0, 6 - foot/2})
}

// hasLegend is false where a legend would hide too much of the map.
func (v view) hasLegend() bool { return v.size.y >= 380 }

func (v view) project(p orb.Point) xy {
	return xy{(p[0] - v.centre[0]) * v.squeeze, v.centre[1] - p[1]}.times(earth.MetresPerDegree / v.metres).plus(v.size.times(0.5))
}

func (v view) unproject(at xy) orb.Point {
	degrees := at.minus(v.size.times(0.5)).times(v.metres / earth.MetresPerDegree)
	return orb.Point{v.centre[0] + degrees.x/v.squeeze, v.centre[1] - degrees.y}
}

func (v view) panned(by xy) view {
	v.centre = v.unproject(v.size.times(0.5).minus(by))
	return v
}

// keptOn pans sideways to show as little as can be beyond some ground.
func (v view) keptOn(ground orb.Bound) view {
	toLeft, toRight := -v.project(ground.Min).x, v.size.x-v.project(ground.Max).x
	if toLeft < toRight { // the ground is narrower than the view
		return v.panned(xy{(toLeft + toRight) / 2, 0})
	}
	return v.panned(xy{min(max(0, toRight), toLeft), 0})
}

// zoomed keeps the ground under a place where it is.
func (v view) zoomed(factor float64, about xy) view {
	const closest, farthest = 0.5, 5000
	held := v.unproject(about)
	v.metres = min(max(v.metres/factor, closest), farthest)
	return v.panned(about.minus(v.project(held)))
}

// holds reports whether a place is at least margin inside the view.
func (v view) holds(at xy, margin float64) bool {
	return at.x >= margin && at.y >= margin && at.x <= v.size.x-margin && at.y <= v.size.y-margin
}
