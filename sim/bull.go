package sim

import "math"

// A Mode is what a bull is doing.
type Mode uint8

// The modes.
const (
	Wandering Mode = iota
	Foraging
	CoolingOff
	Escaping
)

type bull struct {
	rng    generator
	number int
	home   vec
	// ticksLived counts from the start of the round.
	ticksLived int

	at, heading vec
	cell        int
	// onFarmSide stays as it was while he is in water.
	onFarmSide bool
	// cameByEdge says that he has passed a segment since he was last on dry
	// ground in the forest.
	cameByEdge bool
	// leaving is true from when he comes out of farmland until he is clear of the edge.
	// slipped is true from when he gets past a guard until he is out of its reach.
	leaving, slipped bool

	mode Mode
	// fleeing holds until he reaches his refuge.
	fleeing bool
	// While aiming he has a target, which he chose in the mode aim.
	aiming       bool
	aim          Mode
	target       vec
	targetCell   int
	timesBlocked int

	fitness, needKg float64
	knowsCropsTo    gridDistance
	dryTicks        int
	// The day's account, which is settled at midnight.
	eatenKg                float64
	coolTicks, bathedTicks int

	memory memory
}

// respawn makes him a fresh bull at home. His memory is not touched.
func (b *bull) respawn(land *Landscape) {
	age := b.rng.between(youngestYears, oldestYears)
	*b = bull{
		number: b.number, home: b.home, memory: b.memory, at: b.home, cell: land.cellAt(b.home), mode: CoolingOff, fitness: 1,
		needKg:       adultKg * math.Pow(1-math.Exp(-growthRate*(age+growthYears)), 3) * b.rng.between(leastNeedShare, mostNeedShare),
		knowsCropsTo: gridDistanceOf(b.rng.between(0, knownCropMetres)),
		heading:      bearing(b.rng.between(0, 2*math.Pi)),
		rng:          b.rng,
	}
}

func (b *bull) flee() {
	b.fleeing = true
	b.aiming = false
}

// tick advances a bull by five minutes. It uses one random number: the low bits
// choose the step and the turn, and the high half chooses the mode.
func (h *Herd) tick(b *bull, now moment) {
	bits := b.rng.Uint64()
	step, turn := bits%tableSize, bits>>tableBits%tableSize
	if now.peopleAbout && !b.fleeing && (b.onFarmSide || b.aiming && h.traits[b.targetCell]&farmland != 0) {
		b.flee()
	}
	b.mode = b.nextMode(now, bits>>32)
	switch {
	case b.mode == Wandering || b.mode == CoolingOff && h.traits[b.cell]&nearWater != 0 && !b.isThirsty():
		b.heading = b.heading.turned(h.walks.wander.turns[turn])
		h.move(b, h.walks.wander.steps[step])
	case !b.aiming || b.aim != b.mode:
		h.chooseTarget(b)
	default:
		ahead := b.target.minus(b.at)
		b.heading = ahead.times(1 / (ahead.length() + 1e-12)).turned(h.walks.march.turns[turn])
		h.move(b, h.walks.march.steps[step])
		if left := b.target.minus(b.at); b.aiming && left.dot(left) <= 1 {
			h.arrive(b, now)
		}
	}
	here := h.traits[b.cell]
	if here&hasFood != 0 && b.eatenKg < b.needKg && b.mode != Escaping {
		h.eat(b, b.cell, now)
	}
	b.dryTicks++
	if here&drinkable != 0 {
		b.dryTicks = 0
	}
	if !now.hot {
		b.coolTicks++
	} else if here&nearWater != 0 {
		b.bathedTicks++
	}
	b.fitness -= dailyFitness / TicksPerDay
}

func (b *bull) isThirsty() bool { return b.dryTicks >= thirstDays*TicksPerDay }

// nextMode takes the first rule that fits. draw is even over 32 bits.
func (b *bull) nextMode(now moment, draw uint64) Mode {
	switch {
	case b.fleeing:
		return Escaping
	case b.fitness < hungryFitness:
		return Foraging
	case now.hot:
		return CoolingOff
	case float64(draw) < wandersAfter[b.mode]*(1<<32):
		return Wandering
	}
	return Foraging
}

var wandersAfter = [...]float64{Wandering: keepsWandering, Foraging: 1 - keepsForaging, CoolingOff: 0.5, Escaping: 0.5}

// move takes a step piece by piece, and ends it where something stops him.
func (h *Herd) move(b *bull, step stride) {
	piece := b.heading.times(step.cells)
	for range step.pieces {
		at := b.at.plus(piece)
		cell := int(at.y)*h.columns + int(at.x)
		if cellTraits := h.traits[cell]; cellTraits&(offMap|farmland|inZone) == 0 && !b.onFarmSide {
			b.leaving = false
			b.slipped = false
			b.cameByEdge = b.cameByEdge && cellTraits&water != 0
		} else if !h.enter(b, cell, cellTraits) {
			return
		}
		b.at = at
		b.cell = cell
	}
}

// enter reports whether he gets into a cell in or near farmland.
func (h *Herd) enter(b *bull, cell int, cellTraits traits) bool {
	switch {
	case cellTraits&offMap != 0:
		b.aiming = false
		return false
	case b.onFarmSide:
		if cellTraits&(farmland|water) == 0 {
			b.onFarmSide = false
			b.leaving = true
		}
		return true
	case b.fleeing && (cellTraits&farmland != 0 || !b.leaving && h.guardAt(cell) >= 0):
		const blocksBeforeNewTarget = 4
		b.timesBlocked++
		if b.timesBlocked%blocksBeforeNewTarget == 0 {
			b.aiming = false
		}
		return false
	case !b.fleeing && cellTraits&inZone != 0 && h.approach(b, cell):
		return false
	}
	b.onFarmSide = cellTraits&farmland != 0
	b.cameByEdge = cellTraits&inZone != 0 || b.cameByEdge && h.traits[b.cell]&water != 0
	return true
}

func (h *Herd) arrive(b *bull, now moment) {
	b.aiming = false
	b.fleeing = false
	switch target := h.traits[b.targetCell]; {
	case b.aim == Foraging && target&hasFood != 0:
		h.eat(b, b.targetCell, now)
	case b.aim == CoolingOff && target&drinkable != 0:
		b.dryTicks = 0
	}
}

// hasFoodNow reports whether the food of a cell is uneaten and, if it is a crop, ripe.
func (h *Herd) hasFoodNow(cell int) bool {
	return !h.eatenFood.isGone(cell) &&
		(h.rules.Scenario == Paper || h.traits[cell]&farmland == 0 || (h.month+12-int(h.world.ripens[cell]))%12 < ripeMonths)
}

// eat takes all of a cell's food. Crops are safe while people are about.
func (h *Herd) eat(b *bull, cell int, now moment) {
	isCrop := h.traits[cell]&farmland != 0
	if isCrop && (now.peopleAbout || !b.onFarmSide) || !h.hasFoodNow(cell) {
		return
	}
	kg := float64(h.world.foodKg[cell])
	h.eatenFood.take(cell, h.round*DaysPerRound+h.now/TicksPerDay)
	b.eatenKg += kg
	h.log.eatenKg += kg
	if isCrop {
		h.log.damage(b, cell, kg, h.now)
		if h.stopsAtBite {
			h.until = h.now
		}
	}
}

// closeDay turns the day's food and cooling into fitness, and starts the counts afresh.
func (b *bull) closeDay() {
	gain := (float64(b.bathedTicks) + float64(b.coolTicks)*min(b.eatenKg/b.needKg, 1)) / TicksPerDay
	if b.fitness < hungryFitness && b.eatenKg > b.needKg {
		gain++
	}
	b.fitness = min(b.fitness+dailyFitness*gain, 1)
	b.eatenKg = 0
	b.coolTicks = 0
	b.bathedTicks = 0
}
