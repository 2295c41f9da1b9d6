package advice

import (
	"math"
	"slices"

	"herds/app/internal/ledger"
	"herds/learner"
	"herds/learner/boundary"
)

// assignTeams puts posts in the order of their teams. A team keeps its post if
// that is drawn again, and the others move the least distance in all.
func assignTeams(book *ledger.Book, stands []*ledger.Segment, posts []learner.Post) []learner.Post {
	posts = slices.SortedFunc(slices.Values(posts), func(a, b learner.Post) int { return a.Segment - b.Segment })
	byTeam := make([]learner.Post, len(posts))
	from := make([]*ledger.Segment, len(posts))
	copy(from, stands)
	var moving []int
	for team, stand := range from {
		if i := slices.IndexFunc(posts, func(p learner.Post) bool { return stand != nil && p.Segment == stand.Index }); i >= 0 {
			byTeam[team] = posts[i]
			posts = slices.Delete(posts, i, i+1)
		} else {
			moving = append(moving, team)
		}
	}
	metres := make([][]float64, len(moving))
	for row, team := range moving {
		metres[row] = make([]float64, len(posts))
		for column, post := range posts {
			if from[team] != nil {
				metres[row][column] = boundary.Distance(from[team].Middle, book.Segments[post.Segment].Middle)
			}
		}
	}
	for column, row := range cheapestMatching(metres) {
		byTeam[moving[row]] = posts[column]
	}
	return byTeam
}

// cheapestMatching gives each column of a square table a row of its own, at
// the least total cost. It is the Hungarian method: rows join one at a time,
// each by the shortest chain of swaps.
func cheapestMatching(cost [][]float64) (rowOf []int) {
	const free = -1
	n := len(cost)
	entry := n // a spare column, through which each new row comes in
	rowOf = slices.Repeat([]int{free}, n+1)
	rowPrice, columnPrice := make([]float64, n), make([]float64, n+1)
	for newRow := range n {
		slack, via, reached := slices.Repeat([]float64{math.Inf(1)}, n+1), make([]int, n), make([]bool, n+1)
		column := entry
		for rowOf[entry] = newRow; rowOf[column] != free; {
			reached[column] = true
			row, next := rowOf[column], entry
			for c := range n {
				if reduced := cost[row][c] - rowPrice[row] - columnPrice[c]; !reached[c] && reduced < slack[c] {
					slack[c] = reduced
					via[c] = column
				}
				if !reached[c] && slack[c] < slack[next] {
					next = c
				}
			}
			step := slack[next]
			for c := range n + 1 {
				if reached[c] {
					rowPrice[rowOf[c]] += step
					columnPrice[c] -= step
				} else {
					slack[c] -= step
				}
			}
			column = next
		}
		for ; column != entry; column = via[column] {
			rowOf[column] = rowOf[via[column]]
		}
	}
	return rowOf[:n]
}
