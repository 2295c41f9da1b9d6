package gis

import (
	"math"

	"github.com/paulmach/orb"
)

// A polygonIndex says quickly which of many polygons hold a point. It is a grid of
// cells that list polygons, each of which is cut into level strips of edges.
type polygonIndex struct {
	bound   orb.Bound
	side    int
	cells   [][]int
	regions []region
	// work counts the tests made, so that a caller can give up.
	work int
}

type region struct {
	bound  orb.Bound
	strips [][]*[2]orb.Point
}

// slot is the one of count equal parts of low to high in which x lies.
func slot(x, low, high float64, count int) int {
	return min(max(int((x-low)/max(high-low, 1e-9)*float64(count)), 0), count-1)
}

func regionOf(polygon orb.Polygon) region {
	r := region{bound: polygon.Bound()}
	var edges []*[2]orb.Point
	var climb float64
	for _, ring := range polygon {
		r.bound = r.bound.Union(ring.Bound()) // a map traced from a raster has holes outside their outlines
		for i := 1; i < len(ring); i++ {
			edges = append(edges, (*[2]orb.Point)(ring[i-1:]))
			climb += math.Abs(ring[i][1] - ring[i-1][1])
		}
	}
	// So many strips that an edge lies in about five.
	low := r.bound.Bottom()
	high := r.bound.Top()
	r.strips = make([][]*[2]orb.Point, 1+min(len(edges)/2, int(4*float64(len(edges))*(high-low)/max(climb, 1e-9))))
	for _, e := range edges {
		for s := slot(min(e[0][1], e[1][1]), low, high, len(r.strips)); s <= slot(max(e[0][1], e[1][1]), low, high, len(r.strips)); s++ {
			r.strips[s] = append(r.strips[s], e)
		}
	}
	return r
}

func newPolygonIndex(polygons []orb.Polygon) *polygonIndex {
	c := &polygonIndex{bound: polygons[0].Bound()}
	for _, polygon := range polygons {
		c.regions = append(c.regions, regionOf(polygon))
		c.bound = c.bound.Union(c.regions[len(c.regions)-1].bound)
	}
	c.side = 1 + int(math.Sqrt(float64(len(polygons))))
	for c.listings() > 32*len(polygons) { // large polygons would fill a fine grid
		c.side = (c.side + 1) / 2
	}
	c.cells = make([][]int, c.side*c.side)
	for i, r := range c.regions {
		left, bottom := c.cellOf(r.bound.Min)
		right, top := c.cellOf(r.bound.Max)
		for y := bottom; y <= top; y++ {
			for x := left; x <= right; x++ {
				c.cells[y*c.side+x] = append(c.cells[y*c.side+x], i)
			}
		}
	}
	return c
}

func (c *polygonIndex) listings() (count int) {
	for _, r := range c.regions {
		left, bottom := c.cellOf(r.bound.Min)
		right, top := c.cellOf(r.bound.Max)
		count += (right - left + 1) * (top - bottom + 1)
	}
	return count
}

func (c *polygonIndex) cellOf(p orb.Point) (x, y int) {
	return slot(p[0], c.bound.Left(), c.bound.Right(), c.side), slot(p[1], c.bound.Bottom(), c.bound.Top(), c.side)
}

// near lists the polygons that might hold p, in order.
func (c *polygonIndex) near(p orb.Point) []int {
	x, y := c.cellOf(p)
	return c.cells[y*c.side+x]
}

// holds reports whether p is in one of the first count polygons, leaving one out.
func (c *polygonIndex) holds(p orb.Point, count, except int) bool {
	for _, i := range c.near(p) {
		c.work++
		if i < count && i != except && c.inside(p, i) {
			return true
		}
	}
	return false
}

// inside counts crossings, so it does not matter which way a ring runs.
func (c *polygonIndex) inside(p orb.Point, polygon int) (inside bool) {
	r := &c.regions[polygon]
	if !r.bound.Contains(p) {
		return false
	}
	strip := r.strips[slot(p[1], r.bound.Bottom(), r.bound.Top(), len(r.strips))]
	for _, e := range strip {
		if (e[0][1] > p[1]) != (e[1][1] > p[1]) && p[0] < e[0][0]+(p[1]-e[0][1])/(e[1][1]-e[0][1])*(e[1][0]-e[0][0]) {
			inside = !inside
		}
	}
	c.work += len(strip)
	return inside
}
