package sim

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

// A vec is a place or a step, in cells east and north.
type vec struct{ x, y float64 }

func (a vec) plus(b vec) vec      { return vec{a.x + b.x, a.y + b.y} }
func (a vec) minus(b vec) vec     { return vec{a.x - b.x, a.y - b.y} }
func (a vec) times(f float64) vec { return vec{a.x * f, a.y * f} }
func (a vec) dot(b vec) float64   { return a.x*b.x + a.y*b.y }
func (a vec) length() float64     { return math.Sqrt(a.dot(a)) }

// turned rotates a vector by the angle of another, and scales it by its length.
func (a vec) turned(by vec) vec { return vec{a.x*by.x - a.y*by.y, a.x*by.y + a.y*by.x} }

func bearing(radians float64) vec {
	sin, cos := math.Sincos(radians)
	return vec{cos, sin}
}

const (
	metresPerDegree = 111_195
	sightCells      = sightMetres / cellMetres
	// border is a band of cells on which no bull walks. He can look round him
	// from anywhere else without looking off the grid.
	border = int(sightCells) + 1
)

// A grid lays cells over the ground, row by row from the south-west.
type grid struct {
	columns, rows int
	corner        orb.Point
	// degrees is the size of a cell in longitude and in latitude.
	degrees vec
}

// gridOver covers some ground, and adds the border round it.
func gridOver(ground orb.Bound) (grid, error) {
	g := grid{degrees: cellDegrees(ground.Center())}
	wide := (ground.Right() - ground.Left()) / g.degrees.x
	high := (ground.Top() - ground.Bottom()) / g.degrees.y
	const cellsPerSquareKm = 1e6 / (cellMetres * cellMetres)
	if area := wide * high / cellsPerSquareKm; !(area <= MaxSquareKm) {
		return g, fmt.Errorf("the landscape would cover %.0f km², and the limit is %d km²: select a part of the boundary", area, MaxSquareKm)
	}
	g.columns = int(wide) + 1 + 2*border
	g.rows = int(high) + 1 + 2*border
	g.corner = orb.Point{ground.Left() - float64(border)*g.degrees.x, ground.Bottom() - float64(border)*g.degrees.y}
	return g, nil
}

func cellDegrees(at orb.Point) vec {
	return vec{1 / math.Cos(at.Lat()*math.Pi/180), 1}.times(cellMetres / metresPerDegree)
}

// padded widens a bound on every side.
func padded(b orb.Bound, metres float64) orb.Bound {
	by := cellDegrees(b.Center()).times(metres / cellMetres)
	return orb.Bound{Min: orb.Point{b.Left() - by.x, b.Bottom() - by.y}, Max: orb.Point{b.Right() + by.x, b.Top() + by.y}}
}

func (g *grid) size() int { return g.columns * g.rows }

func (g *grid) placeOf(p orb.Point) vec {
	return vec{(p[0] - g.corner[0]) / g.degrees.x, (p[1] - g.corner[1]) / g.degrees.y}
}

func (g *grid) pointOf(at vec) orb.Point {
	return orb.Point{g.corner[0] + at.x*g.degrees.x, g.corner[1] + at.y*g.degrees.y}
}

func (g *grid) cellAt(at vec) int { return int(at.y)*g.columns + int(at.x) }

func (g *grid) centre(cell int) vec {
	return vec{float64(cell%g.columns) + 0.5, float64(cell/g.columns) + 0.5}
}

// contains reports whether a place is at least margin cells inside the grid.
func (g *grid) contains(at vec, margin int) bool {
	return at.x >= float64(margin) && at.y >= float64(margin) && at.x < float64(g.columns-margin) && at.y < float64(g.rows-margin)
}

// visitPath visits a path at least every half cell, with its direction there.
func (g *grid) visitPath(path orb.LineString, visit func(at, heading vec)) {
	for i := 1; i < len(path); i++ {
		from := g.placeOf(path[i-1])
		step := g.placeOf(path[i]).minus(from)
		pieces := int(2*step.length()) + 1
		for n := 0; n <= pieces && step != (vec{}); n++ {
			visit(from.plus(step.times(float64(n)/float64(pieces))), step.times(1/step.length()))
		}
	}
}

// A gridDistance is a distance over the grid, in fifths of a cell.
type gridDistance uint16

const (
	straight, diagonal gridDistance = 5, 7
	unreached          gridDistance = math.MaxUint16 - diagonal
)

func gridDistanceOf(metres float64) gridDistance {
	return gridDistance(metres / cellMetres * float64(straight))
}

func (r gridDistance) metres() float64 { return float64(r) * cellMetres / float64(straight) }

// distancesTo gives each cell's distance to the nearest source, to within 8%, in
// two sweeps. If labels is not nil, each cell also takes its source's label.
func (g *grid) distancesTo(isSource func(cell int) bool, labels []int32) []gridDistance {
	field := make([]gridDistance, g.size())
	for cell := range field {
		if !isSource(cell) {
			field[cell] = unreached
		}
	}
	g.sweep(field, labels, 0, 1)
	g.sweep(field, labels, g.size()-1, -1)
	return field
}

func (g *grid) sweep(field []gridDistance, labels []int32, start, way int) {
	take := func(cell, from int, step gridDistance) {
		if via := field[from] + step; via < field[cell] {
			field[cell] = via
			if labels != nil {
				labels[cell] = labels[from]
			}
		}
	}
	for row := range g.rows {
		for column := range g.columns {
			cell := start + way*(row*g.columns+column)
			if field[cell] == 0 {
				continue
			}
			if column > 0 {
				take(cell, cell-way, straight)
			}
			if row == 0 {
				continue
			}
			behind := cell - way*g.columns
			take(cell, behind, straight)
			if column > 0 && column < g.columns-1 {
				take(cell, behind-1, diagonal)
				take(cell, behind+1, diagonal)
			}
		}
	}
}
