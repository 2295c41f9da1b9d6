package sim

import (
	"math"
	"sync"
)

// traits are what a bull needs to know of a cell at each step, in one load.
type traits uint16

const (
	offMap traits = 1 << iota
	farmland
	forest
	water
	inZone
	drinkable
	nearWater
	hasFood
	// isTarget marks food that he will walk to, if he knows of it.
	isTarget
)

// A World is a landscape with one seed's food and water. It never changes, so
// any number of herds can live in it at once.
type World struct {
	land    *Landscape
	seed    uint64
	traits  []traits
	foodKg  []float32
	toWater []gridDistance
	// ripens is the month, from 0, in which each plot's crop ripens.
	ripens []uint8
	// cropsBehind is by segment. It is worked out when first asked for.
	cropsBehind func() [][]cropCell
}

// NewWorld draws the food and the water.
func NewWorld(land *Landscape, seed uint64) *World {
	w := &World{land: land, seed: seed, traits: make([]traits, land.size()), foodKg: make([]float32, land.size()), ripens: make([]uint8, land.size())}
	w.cropsBehind = sync.OnceValue(w.findCrops)
	rng := newGenerator(seed, forFood)
	var farms []int
	for cell, cover := range land.cover {
		t := [...]traits{Open: 0, Forest: forest, Farm: farmland, Settlement: farmland, Water: water | drinkable}[cover]
		if land.zoneOf[cell] != 0 {
			t |= inZone
		}
		if rng.uniform() < puddleShare {
			t |= drinkable
		}
		w.traits[cell] = t
		switch {
		case !land.contains(land.centre(cell), border):
			w.traits[cell] = offMap
		case cover == Forest && rng.uniform() < forestFoodShare:
			w.putFood(cell, forestFoodKg, &rng)
		case cover == Farm:
			farms = append(farms, cell)
		}
	}
	w.plant(farms, &rng)
	w.toWater = land.distancesTo(func(cell int) bool { return w.traits[cell]&drinkable != 0 }, nil)
	for cell, distance := range w.toWater {
		if distance <= gridDistanceOf(nearWaterMetres) {
			w.traits[cell] |= nearWater
		}
	}
	return w
}

// Landscape is the ground that the world lies on.
func (w *World) Landscape() *Landscape { return w.land }

func (w *World) putFood(cell int, mostKg float64, rng *generator) {
	w.foodKg[cell] = float32(rng.between(0, mostKg))
	w.traits[cell] |= hasFood
	if rng.uniform() < targetShare {
		w.traits[cell] |= isTarget
	}
}

// plant grows plots cell by cell. Neighbouring plots tend to ripen together, as
// a village grows one crop.
func (w *World) plant(farms []int, rng *generator) {
	isBare := func(cell int) bool { return w.land.cover[cell] == Farm && w.traits[cell]&(hasFood|offMap) == 0 }
	neighbours := [...]int{1, -1, w.land.columns, -w.land.columns}
	villages := rng.Uint64()
	var plot []int
	for left := int(math.Ceil(plotShare * float64(len(farms)))); left > 0; left -= len(plot) {
		plot = plot[:0]
		cell := farms[rng.below(len(farms))]
		size := plotFewestCells + rng.below(plotMostCells-plotFewestCells+1)
		month := uint8(int(24+9*noise(villages, w.land.centre(cell).times(1.0/120))+rng.between(-1.5, 1.5)) % 12 & 0xff)
		for try := 0; len(plot) < size && try < 10*plotMostCells; try++ {
			if isBare(cell) {
				w.putFood(cell, cropKg, rng)
				w.ripens[cell] = month
				plot = append(plot, cell)
			} else if len(plot) == 0 {
				break
			}
			cell = plot[rng.below(len(plot))] + neighbours[rng.below(len(neighbours))]
		}
	}
}

// eatenFood is one herd's record of the cells that it has emptied.
type eatenFood struct {
	gone  []uint64 // a bit for each cell
	meals []meal   // oldest first
}

type meal struct{ cell, day int }

func (l *eatenFood) isGone(cell int) bool { return l.gone[cell/64]>>(cell%64)&1 != 0 }

func (l *eatenFood) take(cell, day int) {
	l.gone[cell/64] |= 1 << (cell % 64)
	l.meals = append(l.meals, meal{cell, day})
}

// regrow puts back what was eaten before a day.
func (l *eatenFood) regrow(before int) {
	kept := l.meals[:0]
	for _, m := range l.meals {
		if m.day < before {
			l.gone[m.cell/64] &^= 1 << (m.cell % 64)
		} else {
			kept = append(kept, m)
		}
	}
	l.meals = kept
}

// HourOf gives the hour of the day, from 0 to 24, at a tick of a round.
func HourOf(tick int) float64 { return math.Mod(12+float64(tick)/ticksPerHour, 24) }

func celsius(month int, hour float64) float64 {
	warming := warmestHour - coolestHour
	phase := math.Mod(hour-coolestHour+24, 24) / warming
	if phase > 1 {
		phase = 1 + (phase-1)*warming/(24-warming)
	}
	return monthlyLow[month] + (monthlyHigh[month]-monthlyLow[month])*(1-math.Cos(phase*math.Pi))/2
}

// A moment is what one tick of the day is like.
type moment struct{ hot, peopleAbout bool }

func dayIn(month int) (day [TicksPerDay]moment) {
	for tick := range day {
		hour := HourOf(tick)
		day[tick] = moment{celsius(month, hour) > hotCelsius, hour >= peopleFromHour && hour < peopleToHour}
	}
	return day
}
