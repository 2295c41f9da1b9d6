package mapview

import (
	"math"

	"github.com/paulmach/orb"
)

// treePlot is the side of a square that holds at most one tree.
const treePlot = 60

// paintTrees shows the forest's side where a base map hides the tints. The plots
// move with the ground, so that the trees stay put in a drag.
func (m *Map) paintTrees(b brush, ink inks) {
	origin := m.view.project(orb.Point{})
	for y := math.Mod(origin.y, treePlot) - treePlot; y < m.view.size.y; y += treePlot {
		for x := math.Mod(origin.x, treePlot) - treePlot; x < m.view.size.x; x += treePlot {
			if at, found := m.treeIn(xy{x, y}); found {
				b.forestSign(at, ink)
			}
		}
	}
}

// treeIn finds a plot's free place that is nearest to the edge on the forest side.
// Beyond the edge's ends there is none, since the side is not known there.
func (m *Map) treeIn(corner xy) (best xy, found bool) {
	const across, pitch, nearest, farthest = 4, 13, 14, 40
	if !m.isNearEdge(corner.plus(xy{treePlot / 3, treePlot / 3}), treePlot/2+farthest) {
		return best, false
	}
	least := float64(farthest)
	for i := range across * across {
		at := corner.plus(xy{float64(i % across), float64(i / across)}.times(pitch))
		depth, _ := m.sides.at(m.view, at)
		if depth > nearest && depth < least && m.isNearEdge(at, 1.1*depth) && m.isFree(rectAbout(at, xy{16, 16})) {
			best = at
			least = depth
			found = true
		}
	}
	return best, found
}
