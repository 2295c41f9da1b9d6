package sim

import (
	"math"
	"slices"
)

// guardAt returns the nearest guarded segment within reach of a cell, or -1.
func (h *Herd) guardAt(cell int) int {
	if h.traits[cell]&inZone != 0 {
		for _, segment := range h.land.zones[h.land.zoneOf[cell]] {
			if h.guarded[segment] {
				return int(segment)
			}
		}
	}
	return nowhere
}

// approach meets a bull who steps near the edge on the forest side, and reports
// whether a guard turns him back. One who has only just come out of the farms is
// driven off too, but made no approach.
func (h *Herd) approach(b *bull, cell int) (turned bool) {
	guard := h.guardAt(cell)
	if guard == nowhere {
		b.slipped = false
		if !b.leaving {
			h.log.approaches.count(int(h.land.zones[h.land.zoneOf[cell]][0]), b)
		}
		return false
	}
	if b.slipped {
		return false
	}
	if !b.leaving {
		h.log.approaches.count(guard, b)
		h.log.met.count(guard, b)
	}
	b.slipped = h.rules.Slip > 0 && b.rng.uniform() < h.rules.Slip
	if b.slipped {
		return false
	}
	if !b.leaving {
		h.log.turnBack(b, guard, h.land.pointOf(b.at), h.now)
	}
	if h.rules.Adversary != MAM {
		b.memory.remember(h.land.centre(cell))
	}
	b.leaving = h.guardAt(b.cell) != nowhere // a team may have been posted where he stood
	b.flee()
	return true
}

// A memory holds the places where a bull met guards.
type memory []meeting

type meeting struct {
	at       vec
	strength float64
}

// maxMeetings is far more than a bull gathers before the oldest fade.
const maxMeetings = 256

// remember renews a meeting at the same place, or adds one.
func (m *memory) remember(at vec) {
	const samePlace = guardMetres / cellMetres
	if i := slices.IndexFunc(*m, func(old meeting) bool { return old.at.minus(at).length() < samePlace }); i >= 0 {
		*m = slices.Delete(*m, i, i+1)
	} else if len(*m) == maxMeetings {
		*m = slices.Delete(*m, 0, 1)
	}
	*m = append(*m, meeting{at, 1})
}

func (m *memory) fade(factor float64) {
	for i := range *m {
		(*m)[i].strength *= factor
	}
	*m = slices.DeleteFunc(*m, func(old meeting) bool { return old.strength < forgottenBelow })
}

// safest keeps those of the open sectors that hold fewest meetings within sight.
func (m *memory) safest(from vec, open sectorSet) sectorSet {
	if len(*m) == 0 {
		return open
	}
	var held [sectors]float64
	for _, old := range *m {
		if way := old.at.minus(from); way.dot(way) <= sightCells*sightCells {
			held[sectorOf(way)] += old.strength
		}
	}
	var safest sectorSet
	fewest := math.Inf(1)
	for sector, strength := range held {
		if open&(1<<sector) == 0 || strength > fewest {
			continue
		}
		if strength < fewest {
			safest = 0
			fewest = strength
		}
		safest |= 1 << sector
	}
	return safest
}
