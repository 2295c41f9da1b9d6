package sim

import (
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"herds/learner/boundary"
)

// An Area is one patch of a land-use map.
type Area struct {
	Cover   Cover
	Polygon orb.Polygon
}

// mapMetres is how much of a map round the edge is played on.
const mapMetres = 9000

// FromMap makes a landscape of a land-use map. Later areas cover earlier ones,
// land in no area is open, and the ground is taken to be level.
func FromMap(areas []Area, segments []Segment) (*Landscape, error) {
	edge, err := boundOf(segments)
	if err != nil {
		return nil, err
	}
	areas = slices.DeleteFunc(slices.Clone(areas), func(a Area) bool { return len(a.Polygon) == 0 || len(a.Polygon[0]) < 3 })
	if len(areas) == 0 {
		return nil, errors.New("the map has no areas")
	}
	mapped := areas[0].Polygon.Bound()
	for _, area := range areas {
		mapped = mapped.Union(area.Polygon.Bound())
	}
	if slices.ContainsFunc(segments, func(s Segment) bool { return !padded(mapped, guardMetres).Contains(boundary.Middle(s.Path)) }) {
		return nil, errors.New("the boundary lies off the map, wholly or in part")
	}
	wanted := padded(edge, mapMetres)
	g, err := gridOver(orb.Bound{
		Min: orb.Point{max(wanted.Left(), mapped.Left()), max(wanted.Bottom(), mapped.Bottom())},
		Max: orb.Point{min(wanted.Right(), mapped.Right()), min(wanted.Top(), mapped.Top())},
	})
	if err != nil {
		return nil, err
	}
	l := &Landscape{grid: g, segments: slices.Clone(segments), cover: make([]Cover, g.size())}
	crossings := make([][]float64, g.rows)
	for _, area := range areas {
		l.fill(area, crossings)
	}
	return l, l.precompute()
}

// fill covers the cells whose centres lie inside an area. crossings is room for
// where each row's centre line meets the outline, and is left empty.
func (l *Landscape) fill(area Area, crossings [][]float64) {
	firstAfter := func(f float64, limit int) int { return int(min(max(math.Ceil(f-0.5), 0), float64(limit))) }
	lowest, highest := l.rows, 0
	for _, ring := range area.Polygon {
		for i := range ring {
			a, b := l.placeOf(ring[i]), l.placeOf(ring[(i+1)%len(ring)])
			from := firstAfter(min(a.y, b.y), l.rows)
			to := firstAfter(max(a.y, b.y), l.rows)
			for row := from; row < to; row++ {
				crossings[row] = append(crossings[row], a.x+(b.x-a.x)*(float64(row)+0.5-a.y)/(b.y-a.y))
			}
			lowest = min(lowest, from)
			highest = max(highest, to)
		}
	}
	for row := lowest; row < highest; row++ {
		slices.Sort(crossings[row])
		for span := range slices.Chunk(crossings[row], 2) {
			for column := firstAfter(span[0], l.columns); column < firstAfter(span[1], l.columns); column++ {
				l.cover[row*l.columns+column] = area.Cover
			}
		}
		crossings[row] = crossings[row][:0]
	}
}
