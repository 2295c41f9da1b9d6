// Package edgemap describes the forest's edge as a map shows it, so that the
// map on screen and the map on paper agree.
package edgemap

import (
	"github.com/paulmach/orb"

	"herds/learner/boundary"
)

// A Stretch is one segment of the edge, with what a map says about it.
type Stretch struct {
	Number int
	Path   orb.LineString
	Forest boundary.Side
	// Risk runs from 0, for none known, to 1, for the highest on the map.
	Risk float64
	// Team labels the stretch's post. It is empty if there is none.
	Team string
	// OnCall is true if every team in the label is on call, so that nobody guards the stretch.
	OnCall  bool
	Retired bool
}

// Grades is the number of steps in the scale of risk.
const Grades = 4

// Grade is the stretch's step in the scale of risk, from 0 for the lowest to Grades-1.
func (s Stretch) Grade() int {
	switch {
	case s.Risk > 0.6:
		return 3
	case s.Risk > 0.25:
		return 2
	case s.Risk > 0.04:
		return 1
	}
	return 0
}
