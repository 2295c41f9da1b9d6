package sim

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"herds/learner/boundary"
)

// A Call is a raid that the team on call heard of.
type Call struct {
	// Tick and At are those of the first bite.
	Tick, Bull int
	At         orb.Point
	// Metres is how far that lay from the team's waiting place.
	Metres float64
	// Arrived is the tick at which the team came, and Chased says that it drove the bull off.
	Arrived int
	Chased  bool
}

// answerCalls lives each bull up to his first bite of the night, or until noon
// if he takes none. The team then goes to the raids in the order in which they
// began, and a call that finds it busy waits until it is free.
func (h *Herd) answerCalls(orders Orders, noon int) (calls []Call) {
	heardShare, chaseChance := 1.0, 1.0
	if orders.Tactics.PoorCalls {
		heardShare = poorlyHeardShare
		chaseChance = poorChaseChance
	}
	var freeAt int
	for _, call := range h.firstBites(noon) {
		rng := newGenerator(h.world.seed, forCalls, h.round, call.Bull, noon)
		if rng.uniform() >= heardShare {
			continue
		}
		call.Arrived = max(call.Tick, freeAt) + soonestCallTicks + rng.below(latestCallTicks-soonestCallTicks+1)
		freeAt = call.Arrived + busyTicks
		b := &h.bulls[call.Bull]
		h.liveUntil(b, min(call.Arrived, noon))
		stillThere := h.now == call.Arrived && b.onFarmSide && !b.fleeing
		call.Chased = stillThere && rng.uniform() < chaseChance
		if call.Chased {
			b.flee()
		}
		call.Metres = boundary.Distance(h.land.middles[orders.Waiting], call.At)
		calls = append(calls, call)
	}
	return calls
}

func (h *Herd) firstBites(noon int) (bites []Call) {
	h.stopsAtBite = true
	for i := range h.bulls {
		b := &h.bulls[i]
		h.liveUntil(b, noon)
		if raid := h.log.tonight[i]; raid.Kg > 0 {
			bites = append(bites, Call{Tick: raid.Tick, Bull: i, At: h.land.pointOf(h.land.centre(raid.worstCell))})
		}
	}
	h.stopsAtBite = false
	slices.SortStableFunc(bites, func(a, b Call) int { return cmp.Compare(a.Tick, b.Tick) })
	return bites
}
