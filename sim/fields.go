package sim

import (
	"math"
	"math/rand/v2"

	"herds/learner"
)

// A cropCell is a cell of crop behind a segment, with its kg weighted by its nearness.
type cropCell struct {
	cell int
	kg   float64
}

// Fields are the marks that an officer would make before the next round. Each
// says how much of the crop behind a segment stands ripe and uneaten, as
// judged with some error.
func (h *Herd) Fields() []learner.Field {
	h.beginMonth()
	rng := newGenerator(h.world.seed, forFields, h.round)
	normal := rand.New(&rng)
	fields := make([]learner.Field, len(h.guarded))
	for segment, crops := range h.world.cropsBehind() {
		var planted, standing float64
		for _, crop := range crops {
			planted += crop.kg
			if h.rules.Scenario == Paper || h.hasFoodNow(crop.cell) {
				standing += crop.kg
			}
		}
		judged := standing * (1 + fieldNoise*normal.NormFloat64())
		switch {
		case planted == 0: // nothing is grown near it, so it gets no mark
		case judged < bareBelow*planted:
			fields[segment] = learner.Bare
		case judged < ripeFrom*planted:
			fields[segment] = learner.Growing
		default:
			fields[segment] = learner.Ripe
		}
	}
	return fields
}

// findCrops lists the crop within fieldMetres of each segment's middle.
func (w *World) findCrops() [][]cropCell {
	const radius = int(fieldMetres / cellMetres)
	crops := make([][]cropCell, len(w.land.middles))
	for segment, middle := range w.land.middles {
		from := w.land.placeOf(middle)
		for row := max(int(from.y)-radius, 0); row <= min(int(from.y)+radius, w.land.rows-1); row++ {
			for column := max(int(from.x)-radius, 0); column <= min(int(from.x)+radius, w.land.columns-1); column++ {
				cell := row*w.land.columns + column
				if w.traits[cell]&(farmland|hasFood) != farmland|hasFood {
					continue
				}
				if metres := w.land.centre(cell).minus(from).length() * cellMetres; metres <= fieldMetres {
					crops[segment] = append(crops[segment], cropCell{cell, float64(w.foodKg[cell]) * math.Exp(-metres/fieldFadeMetres)})
				}
			}
		}
	}
	return crops
}
