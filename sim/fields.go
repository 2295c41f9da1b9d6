package sim

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"herds/learner"
)

// A cropCell is a cell of crop behind a segment, with its kg weighted by its nearness.
type cropCell struct {
	cell int
	kg   float64
}

// Fields are the marks that an officer would make before the next round. Each
// says, in thirds and with some error, how much ripe and uneaten crop stands
// behind a segment. The scale is the segment's own full crop, or twice the
// range's mean if that is less, so that the best fields of a lean month stand out.
func (h *Herd) Fields() []learner.Field {
	h.beginMonth()
	rng := newGenerator(h.world.seed, forFields, h.round)
	normal := rand.New(&rng)
	planted, judged := make([]float64, len(h.guarded)), make([]float64, len(h.guarded))
	for segment, crops := range h.world.cropsBehind() {
		for _, crop := range crops {
			planted[segment] += crop.kg
			if h.rules.Scenario == Paper || h.hasFoodNow(crop.cell) {
				judged[segment] += crop.kg
			}
		}
		judged[segment] *= max(1+fieldNoise*normal.NormFloat64(), 0)
	}
	plenty := 2 * stat.Mean(judged, nil)
	fields := make([]learner.Field, len(judged))
	for segment, kg := range judged {
		fields[segment] = markOf(kg, min(planted[segment], plenty))
	}
	return fields
}

func markOf(kg, fullKg float64) learner.Field {
	switch {
	case kg <= fullKg/3:
		return learner.Bare
	case kg <= 2*fullKg/3:
		return learner.Growing
	}
	return learner.Ripe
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
