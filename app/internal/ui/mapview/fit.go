package mapview

import (
	"cmp"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"
)

// clearance is how far a fitted edge stays from the furniture and the map's
// border. It is more than a badge's radius, so a badge has room on one side.
const clearance = postRadius + 4

// fitted returns the closest view that shows the scene's extent with no edge
// under the furniture. fixed is where the furniture lies, other than the scale
// bar, whose length depends on the view.
//
// Posts play no part in it, so the map stays still while the user places them.
func (m *Map) fitted(size xy, foot float64, fixed []rect) view {
	const step, smallest = 0.95, 0.3
	closest := viewOf(m.extent, size, foot)
	if m.scene.Picture != nil {
		closest = closest.keptOn(m.scene.Picture.Ground)
	}
	dots := dotsAlong(m.scene.linesToShow(), closest)
	for zoom := 1.0; zoom > smallest; zoom *= step {
		v := closest
		v.metres /= zoom
		by, found := panClearOf(append(slices.Clone(fixed), rectOf(pinnedScaleBar(v))), dots, v)
		if found {
			return v.panned(by)
		}
	}
	return closest // the map is so small that the furniture fills it
}

// linesToShow are those that make up the [Scene.Extent]. A lone place is a line of one point.
func (s Scene) linesToShow() (lines []orb.LineString) {
	if s.Ground != nil {
		return []orb.LineString{orb.LineString(s.Ground.ToRing())}
	}
	for _, stretch := range s.Stretches {
		lines = append(lines, stretch.Path)
	}
	for _, p := range s.AlsoShow {
		lines = append(lines, orb.LineString{p})
	}
	return append(lines, s.Guides...)
}

// dotsAlong stands for lines by places a few units apart in a view. Their number
// is bounded by the view's size, however many points the lines have.
func dotsAlong(lines []orb.LineString, v view) (dots []orb.Point) {
	const spacing = 3
	taken := map[xy]bool{}
	for _, line := range lines {
		for i, p := range line {
			from, to := v.project(line[max(i-1, 0)]), v.project(p)
			steps := max(math.Ceil(to.minus(from).length()/spacing), 1)
			for n := range int(steps) {
				at := to.plus(from.minus(to).times(float64(n) / steps))
				cell := xy{math.Floor(at.x / spacing), math.Floor(at.y / spacing)}
				if !taken[cell] {
					taken[cell] = true
					dots = append(dots, v.unproject(at))
				}
			}
		}
	}
	return dots
}

// panClearOf looks for a short pan that leaves every dot in the view and clear of the furniture.
func panClearOf(furniture []rect, dots []orb.Point, v view) (by xy, found bool) {
	const steps = 8
	spots := make([]xy, len(dots))
	for i, dot := range dots {
		spots[i] = v.project(dot)
	}
	span := rectRound(spots)
	margin := xy{clearance, clearance}
	least, most := margin.minus(span.low), v.size.minus(margin).minus(span.high)
	pans := []xy{{}}
	for across := range steps + 1 {
		for down := range steps + 1 {
			pans = append(pans, xy{least.x + (most.x-least.x)*float64(across)/steps, least.y + (most.y-least.y)*float64(down)/steps})
		}
	}
	slices.SortStableFunc(pans, func(a, b xy) int { return cmp.Compare(a.length(), b.length()) })
	for _, pan := range pans {
		isHidden := func(spot xy) bool { return !v.hasRoom(spot.plus(pan), clearance-0.01, furniture) }
		if !slices.ContainsFunc(spots, isHidden) {
			return pan, true
		}
	}
	return xy{}, false
}

// hasRoom reports whether a place is at least reach from the view's border and from all furniture.
func (v view) hasRoom(at xy, reach float64, furniture []rect) bool {
	return v.holds(at, reach) && !slices.ContainsFunc(furniture, rectAbout(at, xy{2, 2}.times(reach)).meets)
}

func rectRound(spots []xy) rect {
	round := rect{xy{math.Inf(1), math.Inf(1)}, xy{math.Inf(-1), math.Inf(-1)}}
	for _, spot := range spots {
		round.low = xy{min(round.low.x, spot.x), min(round.low.y, spot.y)}
		round.high = xy{max(round.high.x, spot.x), max(round.high.y, spot.y)}
	}
	return round
}

// rectOf is the place of an object that has been pinned.
func rectOf(object fyne.CanvasObject) rect {
	corner := xyOf(object.Position())
	return rect{corner, corner.plus(sizeOf(object))}
}

func rectsOf(objects []fyne.CanvasObject) (rects []rect) {
	for _, object := range objects {
		rects = append(rects, rectOf(object))
	}
	return rects
}
