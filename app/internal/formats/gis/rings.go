package gis

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// addRings sorts a shapefile's rings into polygons. A hole should run the other
// way round from an outline, but many programs ignore that. So a ring is a hole
// if the smallest ring round it is an outline.
func (f *Feature) addRings(paths []orb.LineString) {
	polygons := make([]orb.Polygon, len(paths))
	for i, path := range paths {
		polygons[i] = orb.Polygon{closed(orb.Ring(path))}
	}
	if len(polygons) > 1 {
		nest(polygons)
	}
	for _, polygon := range polygons {
		f.add(polygon)
	}
}

// nest moves each hole into its outline, and leaves nil in its place.
func nest(polygons []orb.Polygon) {
	areas := make([]float64, len(polygons))
	order := make([]int, len(polygons))
	for i, polygon := range polygons {
		areas[i] = math.Abs(planar.Area(polygon[0]))
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(areas[b], areas[a]) })
	c := newPolygonIndex(polygons)
	for _, i := range order {
		if c.work > mostWork {
			return // their outline will be refused for the same reason
		}
		ring := polygons[i][0]
		box := c.regions[i].bound
		container := -1
		// A hole may touch its outline at a corner, but not along an edge.
		probe := orb.MultiPoint(ring[:min(2, len(ring))]).Bound().Center()
		for _, j := range c.near(probe) {
			outer := c.regions[j].bound
			c.work++
			if areas[j] > areas[i] && (container < 0 || areas[j] < areas[container]) && outer.Contains(box.Min) && outer.Contains(box.Max) && c.inside(probe, j) {
				container = j
			}
		}
		if container >= 0 && polygons[container] != nil {
			polygons[container] = append(polygons[container], ring)
			polygons[i] = nil
		}
	}
}

// closed gives a ring that ends where it starts, and leaves its argument alone.
func closed(ring orb.Ring) orb.Ring {
	if ring[0] == ring[len(ring)-1] {
		return ring
	}
	return append(slices.Clip(ring), ring[0])
}
