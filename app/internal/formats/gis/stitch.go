package gis

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// A pair is the end of one piece and the start of another.
type pair struct {
	from, to int
	gap      float64
}

func byGap(a, b pair) int { return cmp.Compare(a.gap, b.gap) }

// pairsWithin finds the few nearest starts to each end. It uses a grid, since
// orb's quadtree searches everywhere when fewer points than asked for are in reach.
func pairsWithin(pieces []outlinePart, reach float64) (pairs []pair) {
	const considered, crowd = 6, 32
	cellOf := func(p orb.Point) [2]int64 {
		return [2]int64{int64(math.Floor(p[0] / reach)), int64(math.Floor(p[1] / reach))}
	}
	starts := map[[2]int64][]int{}
	for i, piece := range pieces {
		if cell := cellOf(piece.path[0]); len(starts[cell]) < crowd {
			starts[cell] = append(starts[cell], i)
		}
	}
	for i, piece := range pieces {
		end := piece.path[len(piece.path)-1]
		first := len(pairs)
		cell := cellOf(end)
		for n := range int64(9) {
			for _, j := range starts[[2]int64{cell[0] + n%3 - 1, cell[1] + n/3 - 1}] {
				if gap := planar.Distance(end, pieces[j].path[0]); gap <= reach {
					pairs = append(pairs, pair{i, j, gap})
				}
			}
		}
		slices.SortStableFunc(pairs[first:], byGap)
		pairs = pairs[:min(len(pairs), first+considered)]
	}
	return pairs
}

// successors pairs each piece's end with a start within reach, nearest pairs first.
func successors(pieces []outlinePart, reach float64) (next map[int]int, follows []bool) {
	pairs := pairsWithin(pieces, reach)
	slices.SortStableFunc(pairs, byGap)
	next = map[int]int{}
	follows = make([]bool, len(pieces))
	for _, p := range pairs {
		if _, taken := next[p.from]; !taken && !follows[p.to] {
			next[p.from] = p.to
			follows[p.to] = true
		}
	}
	return next, follows
}

// stitch joins pieces end to start, and closes those that come round.
func stitch(pieces []outlinePart, reach float64) (outlineParts []outlinePart) {
	next, follows := successors(pieces, reach)
	used := make([]bool, len(pieces))
	for _, rings := range []bool{false, true} {
		for head, r := range pieces {
			if used[head] || follows[head] != rings {
				continue
			}
			used[head] = true
			for i, ok := next[head]; ok && !used[i]; i, ok = next[i] {
				used[i] = true
				r.path = append(r.path, pieces[i].path...)
			}
			if rings {
				r.path = append(r.path, r.path[0])
			}
			r.path = slices.Compact(r.path)
			outlineParts = append(outlineParts, r)
		}
	}
	return outlineParts
}
