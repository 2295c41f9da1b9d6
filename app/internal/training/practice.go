package training

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/sim"
)

// A Call is a farmer's word of a raid, which the trainee is to report.
type Call struct {
	At     orb.Point
	Plants int
}

// Call picks the worst raid that the trainee has heard of.
func (m *Match) Call() (Call, bool) {
	reports := m.Heard(1)
	if !slices.ContainsFunc(reports, func(r sim.Report) bool { return r.Kind == sim.OfRaid }) {
		return Call{}, false
	}
	const kgAPlant = 12
	worst := slices.MaxFunc(reports, func(a, b sim.Report) int { return cmp.Compare(a.Kg, b.Kg) })
	return Call{worst.At, int(math.Ceil(worst.Kg / kgAPlant))}, true
}

// An Answer is a practice report. It is checked, and stored nowhere.
type Answer struct {
	IsRaid bool
	// At is nil until a place is picked.
	At       *orb.Point
	Quantity string
}

// Check says what is still wrong with an answer, if anything is.
func (c Call) Check(a Answer) error {
	const nearEnough = 600
	plants, _ := typed.Whole(a.Quantity) // what is no number is not the right one
	switch {
	case !a.IsRaid:
		return words.Error("crops were damaged, so choose Raid")
	case a.At == nil || boundary.Distance(*a.At, c.At) > nearEnough:
		return words.Error("tap the damaged field, inside the ring on the map")
	case plants != c.Plants:
		return words.Error("type the number of plants that the farmer gave: {plants}", words.Int(c.Plants))
	}
	return nil
}
