package learner

import (
	"math"
	"slices"
)

// WaitingPlaces gives a segment for each of the teams on call, such that the way
// to the raids that the posts leave open is short. Estimates are any policy's,
// and they and the fields may be nil. A team waits at a post, or beside another
// on call, only when no other segment is left, and at [Nowhere] if none is in use.
func (e *Edge) WaitingPlaces(teams int, estimates []float64, fields []Field, posts []int) []int {
	calls := e.shares(estimates, fields)
	for _, post := range posts {
		if e.inUse(post) {
			calls[post] = 0
		}
	}
	places := slices.Repeat([]int{Nowhere}, max(teams, 0))
	// The first pass places the teams one by one. The later ones let each make
	// room for those that came after it.
	const passes = 3
	for range min(len(places), passes) {
		for team := range places {
			places[team] = Nowhere
			places[team] = e.bestWait(calls, places, posts)
		}
	}
	return places
}

// bestWait finds where one more team most shortens the way to the calls.
func (e *Edge) bestWait(calls []float64, waiting, posts []int) int {
	served := slices.Repeat([]float64{math.Inf(1)}, len(calls))
	for _, place := range waiting {
		for segment := 0; segment < len(served) && place != Nowhere; segment++ {
			served[segment] = min(served[segment], apart(e.segments[place].centre, e.segments[segment].centre))
		}
	}
	best, least := Nowhere, math.Inf(1)
	for place, here := range e.segments {
		if here.path == nil {
			continue
		}
		const takenPenalty = 1e9 // more metres than any way is long
		var metres float64
		if slices.Contains(posts, place) || slices.Contains(waiting, place) {
			metres = takenPenalty
		}
		for segment := 0; segment < len(calls) && metres < least; segment++ {
			metres += calls[segment] * min(served[segment], apart(here.centre, e.segments[segment].centre))
		}
		if metres < least {
			best = place
			least = metres
		}
	}
	return best
}
