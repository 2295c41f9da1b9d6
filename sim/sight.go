package sim

import (
	"math"
	"math/rand/v2"
)

// sight is what a bull sees round him, worked out ahead: scanning 2,000 cells at
// each choice would cost more than all else that he does.
type sight struct {
	// cells holds each sector's cells as offsets, shuffled, so that a search may
	// stop at the first that suits.
	cells [sectors][]int
	// probes are the few offsets that stand for a sector when he asks whether it
	// leads towards the farms.
	probes [sectors][6]int
	// steepness gives, for each block of cells, each sector's share of steep
	// cells in 64ths. It is nil on flat ground.
	steepness [][sectors]uint8
}

const blockCells = 4

// sectorOf counts anticlockwise from the sector that faces east.
func sectorOf(towards vec) int {
	const tan = math.Sqrt2 - 1 // of half a sector
	quarter := 1
	if across, up := math.Abs(towards.x), math.Abs(towards.y); up < tan*across {
		quarter = 0
	} else if across < tan*up {
		quarter = 2
	}
	if towards.x < 0 {
		quarter = 4 - quarter
	}
	if towards.y < 0 {
		return (sectors - quarter) % sectors
	}
	return quarter
}

// within visits the whole steps that are no longer than radius, but not zero.
func within(radius int, visit func(dx, dy, sector int)) {
	for dy := -radius; dy <= radius; dy++ {
		for dx := -radius; dx <= radius; dx++ {
			if square := dx*dx + dy*dy; square > 0 && square <= radius*radius {
				visit(dx, dy, sectorOf(vec{float64(dx), float64(dy)}))
			}
		}
	}
}

func sightOver(l *Landscape) (s sight) {
	within(int(sightCells), func(dx, dy, sector int) { s.cells[sector] = append(s.cells[sector], dy*l.columns+dx) })
	order := newGenerator(0, forTerrain)
	for sector, cells := range s.cells {
		rand.New(&order).Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
		for i, probe := range []vec{{1.2, 0}, {6, 2}, {6, -2}, {14, 0}, {22, 7}, {22, -7}} {
			at := probe.turned(bearing(float64(sector) * 2 * math.Pi / sectors))
			s.probes[sector][i] = int(math.Round(at.y))*l.columns + int(math.Round(at.x))
		}
	}
	if l.elevation != nil {
		s.steepness = steepnessOver(l)
	}
	return s
}

func (l *Landscape) blocksAcross() int { return l.columns/blockCells + 1 }

func (l *Landscape) blockAt(at vec) int {
	return int(at.y)/blockCells*l.blocksAcross() + int(at.x)/blockCells
}

// slope is the rise in a metre, east and north. The cell must have four neighbours.
func (l *Landscape) slope(cell int) vec {
	return vec{float64(l.elevation[cell+1] - l.elevation[cell-1]), float64(l.elevation[cell+l.columns] - l.elevation[cell-l.columns])}.times(0.5 / cellMetres)
}

func steepnessOver(l *Landscape) [][sectors]uint8 {
	steep := make([]int, l.blocksAcross()*(l.rows/blockCells+1))
	limit := math.Tan(steepDegrees * math.Pi / 180)
	for cell := l.columns; cell < l.size()-l.columns; cell++ {
		if l.slope(cell).length() > limit {
			steep[l.blockAt(l.centre(cell))]++
		}
	}
	const radius = int(sightCells) / blockCells
	var blocks [sectors][]int
	within(radius, func(dx, dy, sector int) { blocks[sector] = append(blocks[sector], dy*l.blocksAcross()+dx) })
	steepness := make([][sectors]uint8, len(steep))
	rim := radius * (l.blocksAcross() + 1)
	for block := rim; block < len(steep)-rim; block++ {
		for sector, offsets := range blocks {
			var cells int
			for _, offset := range offsets {
				cells += steep[block+offset]
			}
			steepness[block][sector] = uint8(64 * cells / (len(offsets) * blockCells * blockCells) & 0xff)
		}
	}
	return steepness
}
