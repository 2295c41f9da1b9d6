// Package mapview draws a range's edge as a map that needs no tiles and no
// network. Shape and width carry everything that colour does.
package mapview

import (
	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"herds/app/internal/ui/look"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A Scene is all that a map shows.
type Scene struct {
	Stretches []Stretch
	Marks     []Mark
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
}

// A Stretch is one segment of the edge.
type Stretch struct {
	Number int
	Path   orb.LineString
	Forest boundary.Side
	// Risk runs from 0, for none known, to 1, for the highest on the map.
	Risk float64
	// Team labels the stretch's post. It is empty if there is none.
	Team            string
	Retired, Chosen bool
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

var grades = []grade{{look.RiskNone, 3}, {look.RiskLow, 5}, {look.RiskMiddle, 7}, {look.RiskHigh, 9.5}}

func gradeOf(risk float64) grade {
	switch {
	case risk > 0.6:
		return grades[3]
	case risk > 0.25:
		return grades[2]
	case risk > 0.04:
		return grades[1]
	}
	return grades[0]
}
