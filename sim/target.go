package sim

import "math"

// A sectorSet has a bit for each sector.
type sectorSet uint8

const allSectors sectorSet = 1<<sectors - 1

// narrowed keeps the sectors that are in both sets, unless there are none.
func (s sectorSet) narrowed(to sectorSet) sectorSet {
	if s&to == 0 {
		return s
	}
	return s & to
}

const nowhere = -1

// chooseTarget takes the whole tick. If he finds none, he tries again in the next.
func (h *Herd) chooseTarget(b *bull) {
	var cell int
	switch b.mode {
	case Escaping:
		cell = h.chooseRefuge(b)
		if cell == nowhere && !b.onFarmSide {
			b.fleeing = false // he is hemmed in, and stays where he is
		}
	case CoolingOff:
		closer := h.world.toWater[b.cell]
		if b.isThirsty() {
			closer = 1
		}
		cell = h.findBelow(b, h.chooseSector(b, allSectors), h.world.toWater, closer)
	default:
		cell = h.chooseFood(b)
	}
	b.aiming = cell != nowhere
	if b.aiming {
		b.aim = b.mode
		b.target = h.land.centre(cell)
		b.targetCell = cell
	}
}

func (h *Herd) chooseFood(b *bull) int {
	toFarmland := h.land.toFarmland
	closer := toFarmland[b.cell]
	var farmward sectorSet
	if closer > 0 && b.rng.uniform() < aggression {
		for sector := range sectors {
			for _, probe := range &h.land.sight.probes[sector] {
				if toFarmland[b.cell+probe] < closer {
					farmward |= 1 << sector
					break
				}
			}
		}
	}
	sector := h.chooseSector(b, allSectors.narrowed(farmward))
	if farmward&(1<<sector) != 0 {
		if cell := h.findFood(b, sector, closer); cell != nowhere {
			return cell
		}
		return h.findBelow(b, sector, toFarmland, closer)
	}
	if cell := h.findFood(b, sector, math.MaxUint16); cell != nowhere {
		return cell
	}
	return h.findBelow(b, sector, h.land.toForest, max(h.land.toForest[b.cell], 1))
}

// chooseSector takes one of the gentlest of the open sectors. A bull far from
// home first keeps to those that lead back, and one who remembers guards to
// those that hold fewest.
func (h *Herd) chooseSector(b *bull, open sectorSet) int {
	const homeRange = homeRangeMetres / cellMetres
	if home := b.home.minus(b.at); h.rules.Scenario == Season && home.dot(home) > homeRange*homeRange {
		way := sectorOf(home)
		homeward := sectorSet(1<<way | 1<<((way+1)%sectors) | 1<<((way+sectors-1)%sectors))
		open = homeward.narrowed(open)
	}
	open = b.memory.safest(b.at, open)

	var steepness [sectors]uint8
	if h.land.sight.steepness != nil {
		steepness = h.land.sight.steepness[h.land.blockAt(b.at)]
	}
	// Each key is the steepness, then a lot that settles ties, then the sector.
	var ranked [sectors]uint64
	count, lots := 0, b.rng.Uint64()
	for sector := range uint64(sectors) {
		if open&(1<<sector) == 0 {
			continue
		}
		key := uint64(steepness[sector])<<16 | (lots>>(8*sector)&0xff)<<8 | sector
		place := count
		for ; place > 0 && ranked[place-1] > key; place-- {
			ranked[place] = ranked[place-1]
		}
		ranked[place] = key
		count++
	}
	return int(ranked[b.rng.below(min(count, bestSectors))] % sectors)
}

// sectorOffsets gives a sector's offsets in two runs, which start from one drawn by lot.
func (h *Herd) sectorOffsets(b *bull, sector int) [2][]int {
	offsets := h.land.sight.cells[sector]
	start := b.rng.below(len(offsets))
	return [2][]int{offsets[start:], offsets[:start]}
}

// findFood picks food that he knows of, and that is closer to farmland than given.
func (h *Herd) findFood(b *bull, sector int, closer gridDistance) int {
	for _, run := range h.sectorOffsets(b, sector) {
		for _, offset := range run {
			cell := b.cell + offset
			if h.traits[cell]&isTarget != 0 && h.land.toFarmland[cell] < closer && h.land.toForest[cell] <= b.knowsCropsTo && h.hasFoodNow(cell) {
				return cell
			}
		}
	}
	return nowhere
}

// findBelow picks a cell at which a field is below a limit.
func (h *Herd) findBelow(b *bull, sector int, field []gridDistance, limit gridDistance) int {
	for _, run := range h.sectorOffsets(b, sector) {
		for _, offset := range run {
			if cell := b.cell + offset; field[cell] < limit && h.traits[cell]&offMap == 0 {
				return cell
			}
		}
	}
	return nowhere
}

// chooseRefuge picks forest to which his way is clear. Deep in farmland, where
// there is none, he makes for a cell that is nearer to some.
func (h *Herd) chooseRefuge(b *bull) int {
	const radius, tries = refugeMetres / cellMetres, 40
	for range tries {
		way := vec{b.rng.between(-radius, radius), b.rng.between(-radius, radius)}
		if at := b.at.plus(way); way.dot(way) <= radius*radius && h.land.contains(at, border) {
			if cell := h.land.cellAt(at); h.traits[cell]&forest != 0 && h.guardAt(cell) < 0 && h.isClear(b, way) {
				return cell
			}
		}
	}
	if !b.onFarmSide {
		return nowhere
	}
	return h.findBelow(b, b.rng.below(sectors), h.land.toForest, h.land.toForest[b.cell])
}

// isClear reports whether a way, once out of farmland and clear of the edge,
// runs into neither farmland nor a guard's zone.
func (h *Herd) isClear(b *bull, way vec) bool {
	pieces := int(way.length()/2) + 1
	piece := way.times(1 / float64(pieces))
	at := b.at
	onFarmSide := b.onFarmSide
	leaving := b.leaving || b.onFarmSide
	for range pieces {
		at = at.plus(piece)
		cell := h.land.cellAt(at)
		switch cellTraits := h.traits[cell]; {
		case onFarmSide:
			onFarmSide = cellTraits&(farmland|water) != 0
		case cellTraits&(farmland|inZone) == 0:
			leaving = false
		case cellTraits&farmland != 0 || !leaving && h.guardAt(cell) >= 0:
			return false
		}
	}
	return true
}
