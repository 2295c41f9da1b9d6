// Package mapview draws a range's edge as a map that needs no network, over
// a base map if there is one. Shape and width carry everything that colour does.
package mapview

import (
	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"herds/app/internal/edgemap"
	"herds/app/internal/ui/look"
	"herds/app/internal/words"
)

// A Scene is all that a map shows.
type Scene struct {
	Stretches []Stretch
	Marks     []Mark
	// FreshSightings have the newest first, since it is the one to show where two coincide.
	FreshSightings []FreshSighting
	EveningMoves   []EveningMove
	// Fields are in the order of their stretches.
	Fields []Field
	// Focus rings one place, if it is not nil.
	Focus *orb.Point
	// Me is where the GPS puts the user, if it is not nil.
	Me *orb.Point
	// Ground, if not nil, is what a fitted view shows in place of the whole edge.
	Ground *orb.Bound
	// RiskTitle heads the legend's scale of risk. If empty, no scale is shown.
	RiskTitle string
	// Picture, if not nil, takes the place of the forest and farm tints.
	Picture *Picture
	// AlsoShow holds places, besides the edge, that a fitted view takes in.
	AlsoShow []orb.Point
	Places   []Place
	// Shapes, Guides and Handles are for choosing an edge: a file's features,
	// the lines along which it may run, and the points that the user has set.
	Shapes  []Shape
	Guides  []orb.LineString
	Handles []orb.Point
}

// Extent is the ground that a fitted view shows. It reports false if there is none.
func (s Scene) Extent() (ground orb.Bound, known bool) {
	if s.Ground != nil {
		return *s.Ground, true
	}
	add := func(more orb.Bound) {
		if !known {
			ground = more
			known = true
		}
		ground = ground.Union(more)
	}
	for _, stretch := range s.Stretches {
		add(stretch.Path.Bound())
	}
	for _, guide := range s.Guides {
		add(guide.Bound())
	}
	for _, p := range s.AlsoShow {
		add(p.Bound())
	}
	return ground, known
}

// A Stretch is one segment of the edge. Its number is 0 for a line that is not yet cut into segments.
type Stretch struct {
	edgemap.Stretch
	Chosen bool
	// Sketched is set on a line that the user is making, and has not saved.
	Sketched bool
}

// A Mark is one report.
type Mark struct {
	At     orb.Point
	Symbol Symbol
}

// A Symbol is the shape and colour of one kind of report.
type Symbol int

// The symbols.
const (
	Raid Symbol = iota
	TurnedBack
	Sighting
	symbols
)

// Colour is the symbol's, in the theme.
func (s Symbol) Colour() fyne.ThemeColorName {
	return [symbols]fyne.ThemeColorName{look.Raid, look.TurnedBack, look.Sighting}[s]
}

func (s Symbol) name() string {
	return [symbols]string{words.T("Raid"), words.T("Turned back"), words.T("Sighting")}[s]
}

// A grade is one step of the scale of risk.
type grade struct {
	colour fyne.ThemeColorName
	width  float64
}

var grades = [edgemap.Grades]grade{{look.RiskNone, 3}, {look.RiskLow, 5}, {look.RiskMiddle, 7}, {look.RiskHigh, 9.5}}

func (s Stretch) grade() grade {
	if s.Sketched {
		return grade{look.RiskMiddle, 6}
	}
	return grades[s.Grade()]
}
