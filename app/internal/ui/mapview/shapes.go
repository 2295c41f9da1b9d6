package mapview

import (
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A Shape is something in a map file, from which an edge may be taken.
type Shape struct {
	// Name shows at Centre once the shape is large enough to hold it.
	Name   string
	Centre orb.Point
	Bound  orb.Bound
	Lines  []orb.LineString
	// Rings are those of the shape's polygons, holes and all.
	Rings  []orb.LineString
	Chosen bool
}

func (m *Map) paintShapes(b brush, ink inks) {
	inSight := m.view.unproject(xy{}).Bound().Extend(m.view.unproject(m.view.size))
	faint := ink.text
	fill := ink.picked
	faint.A = 150
	fill.A = 130
	var bold [][]xy
	for _, shape := range m.scene.Shapes {
		if !shape.Bound.Intersects(inSight) {
			continue
		}
		var traces [][]xy
		for _, path := range slices.Concat(shape.Rings, shape.Lines) {
			traces = append(traces, m.view.trace(path))
		}
		if shape.Chosen {
			b.area(traces[:len(shape.Rings)], fill)
			bold = append(bold, traces[len(shape.Rings):]...)
		}
		for _, points := range traces {
			b.hairline(points, faint)
		}
	}
	for _, points := range bold {
		b.path(points, 6, ink.picked)
	}
	for _, points := range bold {
		b.path(points, 2, ink.text)
	}
	for _, guide := range m.scene.Guides {
		b.path(m.view.trace(guide), 2, ink.text)
	}
}

func (m *Map) paintHandles(b brush, ink inks) {
	for _, handle := range m.scene.Handles {
		b.disc(m.view.project(handle), 5.5, ink.text)
		b.disc(m.view.project(handle), 3.5, ink.picked)
	}
}

// hairline is far cheaper than [brush.path], for files of many thousand shapes.
func (b brush) hairline(points []xy, colour color.NRGBA) {
	for i := 1; i < len(points); i++ {
		b.hair(points[i-1].times(b.scale), points[i].times(b.scale), colour)
	}
}

// hair takes pixels. It steps along the longer side, and shares each step among those across it.
func (b brush) hair(from, to xy, colour color.NRGBA) {
	size := b.picture.Rect.Size()
	steep := math.Abs(to.y-from.y) > math.Abs(to.x-from.x)
	if steep {
		from = xy{from.y, from.x}
		to = xy{to.y, to.x}
		size.X, size.Y = size.Y, size.X
	}
	if from.x > to.x {
		from, to = to, from
	}
	slope := (to.y - from.y) / max(to.x-from.x, 1e-9)
	for along := max(math.Ceil(from.x-0.5), 0); along < min(to.x-0.5, float64(size.X)); along++ {
		low := from.y + (along+0.5-from.x)*slope - b.scale/2
		for across := max(math.Floor(low), 0); across < min(low+b.scale, float64(size.Y)); across++ {
			x, y := int(along), int(across)
			if steep {
				x, y = y, x
			}
			b.blend(x, y, colour, min(across+1, low+b.scale)-max(across, low))
		}
	}
}

// area fills what lies within an odd number of the rings.
func (b brush) area(rings [][]xy, colour color.NRGBA) {
	size := b.picture.Rect.Size()
	crossings := map[int][]float64{}
	for _, ring := range rings {
		for i := range ring {
			from, to := ring[i].times(b.scale), ring[(i+1)%len(ring)].times(b.scale)
			for y := max(math.Ceil(min(from.y, to.y)), 0); y < min(max(from.y, to.y), float64(size.Y)); y++ {
				crossings[int(y)] = append(crossings[int(y)], from.x+(y-from.y)/(to.y-from.y)*(to.x-from.x))
			}
		}
	}
	for y, row := range crossings {
		slices.Sort(row)
		for ; len(row) > 1; row = row[2:] {
			for x := max(math.Round(row[0]), 0); x < min(math.Round(row[1]), float64(size.X)); x++ {
				b.blend(int(x), y, colour, 1)
			}
		}
	}
}
