// Package sketch holds the ways in which an officer makes an edge by hand:
// picking a file's features, marking stretches of their outline, and drawing.
package sketch

import (
	"slices"

	"github.com/paulmach/orb"

	"herds/learner/boundary"
)

// A Sketch is an edge in the making.
type Sketch struct {
	// Layer is nil while there is no file.
	Layer *Layer
	// Picked are indexes into the layer's figures, in the order of their picking.
	Picked []int
	// Marking's outline is that of the picked figures or, if none are, of all.
	Marking Marking
	Drawing Drawing
}

// HasPicked reports whether all of some figures are picked.
func (s *Sketch) HasPicked(figures ...int) bool {
	picked := setOf(s.Picked)
	return !slices.ContainsFunc(figures, func(figure int) bool { return !picked[figure] })
}

// Toggle picks some figures or, if all of them are picked, leaves them out.
func (s *Sketch) Toggle(figures ...int) {
	hadAll := s.HasPicked(figures...)
	these := setOf(figures)
	s.Picked = slices.DeleteFunc(s.Picked, func(figure int) bool { return these[figure] })
	if !hadAll {
		s.Picked = append(s.Picked, figures...)
	}
}

func setOf(figures []int) map[int]bool {
	set := make(map[int]bool, len(figures))
	for _, figure := range figures {
		set[figure] = true
	}
	return set
}

// An Edge is the lines that a sketch gives, ready to be cut into segments.
type Edge struct {
	Lines []boundary.Line
	// origins holds, for each line, the one of which it is a part.
	origins []*boundary.Line
}

// Flip puts the forest on the other side of a line, and of every stretch of the
// same outline. The sketch's next edge shows it.
func (e Edge) Flip(line int) { e.origins[line].Forest = e.origins[line].Forest.Opposite() }

// UsesOutline is false where a file serves only as a guide for drawing: lines
// are drawn, and nothing is picked or marked.
func (s *Sketch) UsesOutline() bool {
	return len(s.Drawing.Lines()) == 0 || len(s.Picked) > 0 || s.Marking.HasStretches()
}

// Edge gives the drawn lines, and the marked stretches or, if none are marked, the whole
// outline.
func (s *Sketch) Edge() (edge Edge) {
	add := func(origin *boundary.Line, path orb.LineString) {
		line := *origin
		line.Path = path
		edge.Lines = append(edge.Lines, line)
		edge.origins = append(edge.origins, origin)
	}
	for _, stretch := range s.Marking.Stretches() {
		add(&s.Marking.Outline[stretch.Line], stretch.Path)
	}
	if len(edge.Lines) == 0 && s.UsesOutline() {
		for i, line := range s.Marking.Outline {
			add(&s.Marking.Outline[i], line.Path)
		}
	}
	for _, line := range s.Drawing.Lines() {
		add(line, line.Path)
	}
	return edge
}
