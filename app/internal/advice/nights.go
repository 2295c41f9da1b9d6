package advice

import (
	"slices"
	"time"

	"herds/app/internal/ledger"
	"herds/learner"
	"herds/storage/record"
)

// Dawn is the time of day at which a night's watch is over.
const Dawn = 6 * time.Hour

// nightsIn lists the segments that were guarded on each night of a cycle. It is nil if no
// evening move changed them.
func nightsIn(book *ledger.Book, cycle int) (nights [][]int) {
	first, last := book.Calendar.Evenings(cycle)
	if !book.Evenings.HasPlans(first, last) {
		return nil
	}
	roster, _ := book.InForce(cycle)
	lasting := book.Guards(roster, cycle)
	changed := false
	for evening := first; evening <= last; evening++ {
		stood := night{book: book, evening: evening, roster: roster, lasting: lasting, isOver: true}.stood()
		changed = changed || !slices.Equal(stood, lasting)
		nights = append(nights, indexesOf(book, stood))
	}
	if !changed {
		return nil
	}
	return nights
}

// stood gives where each team spent the night. A move counts unless it was made after
// dawn, or the team's only word since was that it is at its lasting post.
func (n night) stood() []record.ID {
	stood := slices.Clone(n.lasting)
	dawn := (n.evening + 1).At(Dawn, n.book.Calendar.Zone).Unix()
	for _, move := range n.holding() {
		arrival, hasArrived := n.arrival(move)
		switch {
		case move.Accepted >= dawn:
		case hasArrived:
			stood[move.Team-1] = arrival.Value.Segment
		case n.seenAtLastingPost(move).IsZero():
			stood[move.Team-1] = move.To
		}
	}
	return stood
}

// indexesOf gives the learner's numbers for some segments, in order and each once.
func indexesOf(book *ledger.Book, ids []record.ID) (indexes []int) {
	for _, id := range ids {
		if segment := book.Segment(id); segment != nil {
			indexes = append(indexes, segment.Index)
		}
	}
	slices.Sort(indexes)
	return slices.Compact(indexes)
}

// markOnCall credits a team on call with each turn-back at a segment where no team had its
// post that night, so that the policy does not take the segment to have been guarded.
func markOnCall(book *ledger.Book, cycle int, outcome *learner.Outcome) {
	roster, _ := book.InForce(cycle)
	if !roster.Value.HasOnCall() {
		return
	}
	nights := outcome.Nights
	if nights == nil {
		nights = [][]int{indexesOf(book, book.Guards(roster, cycle))}
	}
	for i := range outcome.Interceptions {
		met := &outcome.Interceptions[i]
		posts := nights[min(int(met.When*float64(len(nights))), len(nights)-1)]
		met.OnCall = !slices.Contains(posts, met.Segment)
	}
}
