package sketch

import (
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/learner/boundary"
)

// A Drawing is lines that are made a point at a time.
type Drawing struct {
	// strokes may have a single point, and only the last may have none.
	strokes []*boundary.Line
}

func (d *Drawing) currentPath() orb.LineString {
	if len(d.strokes) == 0 {
		return nil
	}
	return d.strokes[len(d.strokes)-1].Path
}

// Add extends the line being drawn, or begins one with the forest on its right. A point within
// reach metres of the line's first point closes it.
func (d *Drawing) Add(p orb.Point, reach float64) {
	path := d.currentPath()
	if !earth.IsPosition(p) || len(path) > 0 && boundary.Distance(p, path[len(path)-1]) < boundary.MinLength {
		return
	}
	if len(d.strokes) == 0 || d.strokes[len(d.strokes)-1].Closed() {
		d.strokes = append(d.strokes, &boundary.Line{Forest: boundary.Right})
		path = nil
	}
	if len(path) > 2 && boundary.Distance(p, path[0]) < min(reach, boundary.Distance(p, path[len(path)-1])) {
		p = path[0]
	}
	d.strokes[len(d.strokes)-1].Path = append(slices.Clip(path), p) // a copy, since segments may still be cut from the old
}

// CanLift reports whether a line is being drawn that could be ended.
func (d *Drawing) CanLift() bool {
	return len(d.currentPath()) > 1 && !d.strokes[len(d.strokes)-1].Closed()
}

// Lift ends the line being drawn, so that the next point begins another.
func (d *Drawing) Lift() {
	if d.CanLift() {
		d.strokes = append(d.strokes, &boundary.Line{Forest: boundary.Right})
	}
}

// Tip is the last point of the line being drawn, or nil.
func (d *Drawing) Tip() *orb.Point {
	if path := d.currentPath(); len(path) == 1 || d.CanLift() {
		return new(path[len(path)-1])
	}
	return nil
}

// Undo takes back the last point, or the last [Drawing.Lift].
func (d *Drawing) Undo() {
	if path := d.currentPath(); len(path) > 1 {
		d.strokes[len(d.strokes)-1].Path = path[:len(path)-1]
	} else if len(d.strokes) > 0 {
		d.strokes = d.strokes[:len(d.strokes)-1]
	}
}

// Points lists all that have been set.
func (d *Drawing) Points() (points []orb.Point) {
	for _, stroke := range d.strokes {
		points = append(points, stroke.Path...)
	}
	return points
}

// Lines lists those that have some length. The caller may flip their forest side.
func (d *Drawing) Lines() []*boundary.Line {
	return slices.DeleteFunc(slices.Clone(d.strokes), func(line *boundary.Line) bool { return len(line.Path) < 2 })
}
