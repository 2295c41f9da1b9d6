package sim

import (
	"container/heap"
	"math"
	"slices"
)

// Terrain is worked out at every third cell, and blended between.
const coarseCells = 3

func (l *Landscape) coarse() grid {
	return grid{columns: l.columns/coarseCells + 2, rows: l.rows/coarseCells + 2}
}

// interpolate reads a field between its cells, bilinearly.
func (g *grid) interpolate(field []float32, at vec) float32 {
	cell := g.cellAt(at)
	across := float32(at.x - math.Floor(at.x))
	up := float32(at.y - math.Floor(at.y))
	low := field[cell] + (field[cell+1]-field[cell])*across
	return low + (field[cell+g.columns]+(field[cell+g.columns+1]-field[cell+g.columns])*across-low)*up
}

// upsample turns a coarse field into one value a cell.
func (l *Landscape) upsample(field []float32) []float32 {
	coarse, fine := l.coarse(), make([]float32, 0, l.size())
	for row := range l.rows {
		for column := range l.columns {
			fine = append(fine, coarse.interpolate(field, vec{float64(column), float64(row)}.times(1.0/coarseCells)))
		}
	}
	return fine
}

// noiseField is noise over the landscape that changes in about the given cells.
func (l *Landscape) noiseField(seed uint64, cells float64, octaves int) []float32 {
	coarse := l.coarse()
	field := make([]float32, coarse.size())
	for node := range field {
		field[node] = float32(fractalNoise(seed, coarse.centre(node).times(coarseCells/cells), octaves))
	}
	return l.upsample(field)
}

// addTerrain gives the land hills that climb away from the farms, runs streams off
// them, and wears valleys where they run.
func (l *Landscape) addTerrain(depths []float32, seed uint64) {
	coarse := l.coarse()
	heights := make([]float32, coarse.size())
	hilliness := make([]float32, coarse.size())
	for node := range heights {
		at := coarse.centre(node).minus(vec{0.5, 0.5}).times(coarseCells)
		hilliness[node] = depths[l.cellAt(vec{min(at.x, float64(l.columns-1)), min(at.y, float64(l.rows-1))})]
	}
	coarse.blur(hilliness, 14)
	for node, depth := range hilliness {
		hills := math.Tanh(max(float64(depth)+8, 0) / 70)
		hilliness[node] = float32(hills)
		heights[node] = float32(120 + 0.4*float64(depth) + 380*hills + (9+110*hills)*fractalNoise(seed, coarse.centre(node).times(1.0/22), 4))
	}
	const streamNodes = 170 // a stream drains at least 1.4 km²
	downhill, drained := coarse.drain(heights)
	spot := func(node int) vec {
		at := coarse.centre(node)
		return at.plus(vec{noise(seed+8, at.times(0.3)), noise(seed+9, at.times(0.3))}.times(0.9)).times(coarseCells)
	}
	for node, next := range downhill {
		for n := 0; n < 8 && drained[node] >= streamNodes; n++ {
			if at := spot(node).plus(spot(next).minus(spot(node)).times(float64(n) / 8)); l.contains(at, 0) {
				l.cover[l.cellAt(at)] = Water
			}
		}
	}
	wear := make([]float32, len(heights))
	for node, distance := range coarse.distancesTo(func(node int) bool { return drained[node] >= streamNodes/5 }, nil) {
		wear[node] = float32(math.Exp(-float64(distance) / 16))
	}
	coarse.blur(wear, 1)
	for node := range heights {
		heights[node] -= wear[node] * (4 + 120*hilliness[node])
	}
	l.elevation = l.upsample(heights)
	l.blur(l.elevation, 1)
}

// blur averages each value with its neighbours, some times over.
func (g *grid) blur(field []float32, times int) {
	for range times {
		old := slices.Clone(field)
		for row := 1; row < g.rows-1; row++ {
			for cell := row*g.columns + 1; cell < (row+1)*g.columns-1; cell++ {
				field[cell] = (old[cell] + old[cell-1] + old[cell+1] + old[cell-g.columns] + old[cell+g.columns]) / 5
			}
		}
	}
}

// drain floods the land from its rim, lowest first, so that water finds a way
// out of every hollow. It returns where each node's water goes, and how many
// nodes drain through it.
func (g *grid) drain(heights []float32) (downhill, drained []int) {
	downhill = slices.Repeat([]int{-1}, g.size())
	drained = make([]int, g.size())
	shore := &lowestFirst{heights: heights}
	for node := range downhill {
		if !g.contains(g.centre(node), 1) {
			downhill[node] = node
			heap.Push(shore, node)
		}
	}
	var flooded []int
	for shore.Len() > 0 {
		node := heap.Pop(shore).(int)
		flooded = append(flooded, node)
		for _, offset := range [...]int{1, -1, g.columns, -g.columns, g.columns + 1, g.columns - 1, 1 - g.columns, -1 - g.columns} {
			if next := node + offset; next >= 0 && next < len(downhill) && downhill[next] < 0 {
				downhill[next] = node
				heap.Push(shore, next)
			}
		}
	}
	for _, node := range slices.Backward(flooded) {
		drained[node]++
		if downhill[node] != node {
			drained[downhill[node]] += drained[node]
		}
	}
	return downhill, drained
}

type lowestFirst struct {
	nodes   []int
	heights []float32
}

func (h *lowestFirst) Len() int           { return len(h.nodes) }
func (h *lowestFirst) Less(i, j int) bool { return h.heights[h.nodes[i]] < h.heights[h.nodes[j]] }
func (h *lowestFirst) Swap(i, j int)      { h.nodes[i], h.nodes[j] = h.nodes[j], h.nodes[i] }
func (h *lowestFirst) Push(node any)      { h.nodes = append(h.nodes, node.(int)) }

func (h *lowestFirst) Pop() any {
	last := h.nodes[len(h.nodes)-1]
	h.nodes = h.nodes[:len(h.nodes)-1]
	return last
}
