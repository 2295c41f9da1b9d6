package gis

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/quadtree"
)

type pieceStart struct {
	at    orb.Point
	piece int
}

func (s pieceStart) Point() orb.Point { return s.at }

// successors pairs each piece's end with a start within reach, nearest pairs first.
func successors(pieces []rim, reach float64) (next map[int]int, follows []bool) {
	var starts orb.MultiPoint
	for _, piece := range pieces {
		starts = append(starts, piece.path[0])
	}
	tree := quadtree.New(starts.Bound().Pad(1))
	for i, at := range starts {
		_ = tree.Add(pieceStart{at, i}) // it fails only outside the bound
	}
	type pair struct {
		from, to int
		gap      float64
	}
	var pairs []pair
	for i, piece := range pieces {
		const considered = 6
		end := piece.path[len(piece.path)-1]
		for _, near := range tree.KNearest(nil, end, considered, reach) {
			pairs = append(pairs, pair{i, near.(pieceStart).piece, planar.Distance(end, near.Point())})
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.gap, b.gap) })
	next, follows = map[int]int{}, make([]bool, len(pieces))
	for _, p := range pairs {
		if _, taken := next[p.from]; !taken && !follows[p.to] {
			next[p.from], follows[p.to] = p.to, true
		}
	}
	return next, follows
}

// stitch joins pieces end to start, and closes those that come round.
func stitch(pieces []rim, reach float64) (rims []rim) {
	next, follows := successors(pieces, reach)
	used := make([]bool, len(pieces))
	for _, rings := range []bool{false, true} {
		for head, r := range pieces {
			if used[head] || follows[head] != rings {
				continue
			}
			used[head] = true
			for i, ok := next[head]; ok && !used[i]; i, ok = next[i] {
				used[i], r.path = true, append(r.path, pieces[i].path...)
			}
			if rings {
				r.path = append(r.path, r.path[0])
			}
			r.path = slices.Compact(r.path)
			rims = append(rims, r)
		}
	}
	return rims
}
