package paper

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
)

// A Mark is one report.
type Mark struct {
	At   orb.Point
	Kind ledger.Kind
}

// A cluster is the reports of one kind that lie too close to be drawn apart.
type cluster struct {
	kind ledger.Kind
	// sum adds up their places.
	sum           Point
	count, radius float64
}

func (c cluster) at() Point { return Point{c.sum.X / c.count, c.sum.Y / c.count} }

// clustersOf groups marks that lie close together, and sizes each group by its count. The
// largest come first, so that they are drawn beneath the others.
func clustersOf(f frame, marks []Mark) (clusters []cluster) {
	const side, smallest, largest, fullCount = 10, 2.3, 4.8, 10
	type cell struct {
		kind         ledger.Kind
		across, down int
	}
	indexes := map[cell]int{}
	most := float64(fullCount)
	for _, mark := range marks {
		at := f.at(mark.At)
		key := cell{mark.Kind, int(at.X / side), int(at.Y / side)}
		i, found := indexes[key]
		if !found {
			i = len(clusters)
			clusters = append(clusters, cluster{kind: mark.Kind})
			indexes[key] = i
		}
		c := &clusters[i]
		c.sum = Point{c.sum.X + at.X, c.sum.Y + at.Y}
		c.count++
		most = max(most, c.count)
	}
	for i, c := range clusters {
		clusters[i].radius = smallest + (largest-smallest)*math.Sqrt((c.count-1)/(most-1))
	}
	slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.count, a.count) })
	return clusters
}

func drawClusters(d *Document, clusters []cluster) {
	for _, c := range clusters {
		d.symbol(c.kind, c.at(), c.radius)
	}
}

// symbol draws the shape that a kind of report has on screen too: a triangle, a diamond or a
// ring.
func (d *Document) symbol(kind ledger.Kind, at Point, radius float64) {
	d.penWith(White, 0.5)
	r := 1.25 * radius
	switch kind {
	case ledger.Raid:
		top := Point{at.X, at.Y - r}
		d.fillWith(Red)
		d.path("FD", []Point{top, {at.X + r, at.Y + 0.75*r}, {at.X - r, at.Y + 0.75*r}, top})
	case ledger.Interception:
		top := Point{at.X, at.Y - r}
		d.fillWith(Blue)
		d.path("FD", []Point{top, {at.X + r, at.Y}, {at.X, at.Y + r}, {at.X - r, at.Y}, top})
	case ledger.Sighting:
		d.fillWith(White)
		d.penWith(Violet, 1)
		d.pdf.Circle(at.X, at.Y, 0.8*radius, "FD")
	}
}
