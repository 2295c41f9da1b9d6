package sim

import (
	"math/rand/v2"

	"github.com/paulmach/orb"

	"herds/learner"
)

// A Sighting is a bull who was seen in the afternoon, at the place that was reported.
type Sighting struct {
	Tick, Bull int
	At         orb.Point
}

// lookFor gives the beats their chance of seeing a bull who is near the edge.
func (r *RoundInPlay) lookFor(b *bull) {
	h := r.herd
	rng := newGenerator(h.world.seed, forSightings, h.round, b.number, r.night)
	if b.fitness <= 0 || rng.uniform() >= sightingChance {
		return
	}
	if nearest, _ := h.land.index.Nearest(h.land.pointOf(b.at)); nearest.Metres > sightingMetres {
		return
	}
	normal := rand.New(&rng)
	offset := vec{normal.NormFloat64(), normal.NormFloat64()}.times(sightingErrorMetres / cellMetres)
	at := h.land.pointOf(b.at.plus(offset))
	r.round.Sightings = append(r.round.Sightings, Sighting{Tick: h.now, Bull: b.number, At: at})
	r.sightings = append(r.sightings, learner.Sighting{At: at, HoursOld: float64(movingTick-sightingTick) / ticksPerHour, Elephants: 1})
}
