package files

import (
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/words"
	"herds/learner/boundary"
)

// Forest says on which side of a boundary's lines the forest lies.
type Forest string

// The sides. AsUsual is right of a line as drawn, and inside a polygon.
const (
	AsUsual Forest = ""
	Left    Forest = "left"
	Right   Forest = "right"
	Inside  Forest = "inside"
	Outside Forest = "outside"
)

// ReadEdge reads the lines of a boundary file's selected features.
func ReadEdge(path, selection string, forest Forest) ([]boundary.Line, error) {
	features, err := ReadFeatures(path)
	if err != nil {
		return nil, err
	}
	lines, err := EdgeOf(features, selection, forest)
	return lines, about(path, err)
}

// EdgeOf turns the selected features into lines: a polygon gives one for its
// outline and one for each hole, and lines that run on from each other are joined.
func EdgeOf(features []Feature, selection string, forest Forest) ([]boundary.Line, error) {
	if !slices.Contains([]Forest{AsUsual, Left, Right, Inside, Outside}, forest) {
		return nil, words.Error("the forest lies left, right, inside or outside, not {side}", words.Quote(string(forest)))
	}
	features, err := Select(features, selection)
	if err != nil {
		return nil, err
	}
	t := tracer{forest: forest}
	for _, feature := range features {
		for _, shape := range feature.Shapes {
			t.trace(feature.Name, shape)
		}
	}
	lines := t.finish()
	switch {
	case len(lines) == 0 && t.points > 0:
		return nil, words.Error("the boundary has only points: it needs lines or polygons")
	case len(lines) == 0:
		return nil, words.Error("the boundary is empty: it has no lines or polygons with any length")
	case (forest == Inside || forest == Outside) && !slices.ContainsFunc(lines, boundary.Line.Closed):
		return nil, words.Error("the boundary's lines are open, so they have no inside: say left or right")
	}
	return lines, nil
}

type tracer struct {
	forest       Forest
	lines, rings []boundary.Line
	points       int
}

func (t *tracer) trace(name string, shape orb.Geometry) {
	switch shape := shape.(type) {
	case orb.Point, orb.MultiPoint:
		t.points++
	case orb.LineString:
		t.lines = append(t.lines, boundary.Line{Name: name, Path: shape})
	case orb.MultiLineString:
		for _, line := range shape {
			t.trace(name, line)
		}
	case orb.MultiPolygon:
		for _, polygon := range shape {
			t.trace(name, polygon)
		}
	case orb.Polygon:
		for i, ring := range shape {
			if len(ring) > 0 && !ring.Closed() {
				ring = append(slices.Clone(ring), ring[0])
			}
			line := boundary.Line{Name: name, Path: orb.LineString(ring)}
			if len(ring) > 0 {
				line.Forest = t.sideOfRing(line, i > 0)
				t.rings = append(t.rings, line)
			}
		}
	}
}

func (t *tracer) sideOfRing(ring boundary.Line, isHole bool) boundary.Side {
	switch {
	case t.forest == Left || t.forest == Right:
		return boundary.Side(t.forest)
	case isHole != (t.forest == Outside):
		return ring.Inside().Opposite()
	}
	return ring.Inside()
}

func (t *tracer) finish() []boundary.Line {
	lines := boundary.Join(t.lines)
	for i, line := range lines {
		switch {
		case t.forest == Left:
			lines[i].Forest = boundary.Left
		case t.forest != AsUsual && line.Closed():
			lines[i].Forest = t.sideOfRing(line, false)
		default:
			lines[i].Forest = boundary.Right
		}
	}
	return slices.DeleteFunc(append(lines, t.rings...), func(line boundary.Line) bool { return boundary.Length(line.Path) < boundary.MinLength })
}
