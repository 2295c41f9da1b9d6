package gis

import (
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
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
func ReadEdge(path string, forest Forest, selection Selection) ([]boundary.Line, Matches, error) {
	features, err := Read(path)
	if err != nil {
		return nil, Matches{}, err
	}
	picked, err := selection.Pick(features)
	if err != nil {
		return nil, Matches{}, files.WithFileName(path, err)
	}
	lines, err := EdgeOf(Chosen(features, picked.Chosen), forest)
	return lines, picked.Matches, files.WithFileName(path, err)
}

// EdgeOf turns features into lines. Polygons give their joint outline, and a line
// for each hole in it. Lines that run on from each other are joined.
func EdgeOf(features []Feature, forest Forest) ([]boundary.Line, error) {
	if !slices.Contains([]Forest{AsUsual, Left, Right, Inside, Outside}, forest) {
		return nil, words.Error("the forest lies left, right, inside or outside, not {side}", words.Quote(string(forest)))
	}
	t := tracer{forest: forest}
	for _, feature := range features {
		for _, shape := range feature.Shapes {
			t.trace(feature.Name, shape)
		}
	}
	lines, err := t.finish()
	switch {
	case err != nil:
		return nil, err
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
	forest   Forest
	lines    []boundary.Line
	polygons []orb.Polygon
	// names are those of the polygons.
	names  []string
	points int
}

func (t *tracer) trace(name string, shape orb.Geometry) {
	switch shape := shape.(type) {
	case orb.Point:
		t.points++
	case orb.LineString:
		t.lines = append(t.lines, boundary.Line{Name: name, Path: shape})
	case orb.Polygon:
		polygon := slices.Clone(shape)
		for i, ring := range polygon {
			polygon[i] = closed(ring)
		}
		t.polygons = append(t.polygons, polygon)
		t.names = append(t.names, name)
	}
}

// sideOf is the forest's side of a ring.
func (t *tracer) sideOf(insideLeft bool) boundary.Side {
	switch {
	case t.forest == Left || t.forest == Right:
		return boundary.Side(t.forest)
	case insideLeft == (t.forest == Outside):
		return boundary.Right
	}
	return boundary.Left
}

func (t *tracer) finish() ([]boundary.Line, error) {
	lines := boundary.Join(t.lines)
	for i, line := range lines {
		lines[i].Forest = boundary.Right
		if t.forest == Left || t.forest != AsUsual && line.Closed() {
			lines[i].Forest = t.sideOf(line.Closed() && line.Inside() == boundary.Left)
		}
	}
	outlineParts, err := outline(t.polygons)
	for _, r := range outlineParts {
		lines = append(lines, boundary.Line{Name: t.names[r.polygon], Path: r.path, Forest: t.sideOf(r.insideLeft)})
	}
	return slices.DeleteFunc(lines, func(line boundary.Line) bool { return boundary.Length(line.Path) < boundary.MinLength }), err
}
