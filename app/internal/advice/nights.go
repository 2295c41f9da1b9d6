package advice

import (
	"slices"
	"time"

	"herds/app/internal/calendar"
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
	changed := false
	for evening := first; evening <= last; evening++ {
		n := pastNight(book, cycle, evening)
		stood := n.stood()
		changed = changed || !slices.Equal(stood, n.lasting)
		nights = append(nights, indexesOf(book, stood))
	}
	if !changed {
		return nil
	}
	return nights
}

// pastNight is a night of a cycle as things stood at its dawn.
func pastNight(book *ledger.Book, cycle int, evening calendar.Date) night {
	n := night{book: book, evening: evening, dawn: (evening + 1).At(Dawn, book.Calendar.Zone)}
	n.roster = rosterBy(book, cycle, n.dawn)
	n.plan = lastBefore(book.Evenings.Plans(evening), n.dawn).Value
	for i, post := range n.roster.Value.Posts {
		guards := post.Segment
		if posting := lastBefore(book.Postings(n.roster.ID, i+1), n.dawn); !posting.ID.IsZero() {
			guards = posting.Value.Segment
		}
		if post.OnCall {
			guards = record.ID{}
		}
		n.lasting = append(n.lasting, guards)
	}
	return n
}

// rosterBy gives the roster that was in force at a moment of a cycle. Before the cycle's
// first draw that is the one of the cycle before, which may be none.
func rosterBy(book *ledger.Book, cycle int, moment time.Time) ledger.Version[ledger.Roster] {
	last, _ := book.InForce(cycle)
	roster := lastBefore(book.Drawn(last.Value.Cycle), moment)
	if roster.ID.IsZero() {
		roster, _ = book.InForce(cycle - 1)
	}
	return roster
}

// lastBefore gives the version that stood at a moment, or the zero version.
func lastBefore[T ledger.Value](history ledger.History[T], moment time.Time) ledger.Version[T] {
	for _, v := range slices.Backward(history) {
		if v.Recorded.Before(moment) {
			return v
		}
	}
	return ledger.Version[T]{}
}

// stood gives where each team spent a past night. A team's word that it reached an evening
// post counts whatever became of the move, unless it later said that it was on its own post.
// A move with no such word counts unless the team said that it had stayed.
func (n night) stood() []record.ID {
	stood := slices.Clone(n.lasting)
	for _, move := range n.holding() {
		if n.seenAtLastingPost(move.Team, time.Unix(move.Accepted, 0)).IsZero() {
			stood[move.Team-1] = move.To
		}
	}
	for i := range stood {
		arrival := lastBefore(n.book.Evenings.Arrivals(n.evening, i+1), n.dawn)
		if !arrival.ID.IsZero() && n.seenAtLastingPost(i+1, arrival.Recorded).IsZero() {
			stood[i] = arrival.Value.Segment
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

// postsBesideCalls lists every segment that a draw or a posting gave to a team with a post
// at any time in a cycle. It is nil unless one of the cycle's draws kept a team on call.
func postsBesideCalls(book *ledger.Book, cycle int) []int {
	last, _ := book.InForce(cycle)
	draws := book.Drawn(last.Value.Cycle)
	if !slices.ContainsFunc(draws, func(v ledger.Version[ledger.Roster]) bool { return v.Value.HasOnCall() }) {
		return nil
	}
	first, _ := book.Calendar.Evenings(cycle)
	posts := pastNight(book, cycle, first).lasting // an overdue roster may have held at first
	for _, draw := range draws {
		for i, post := range draw.Value.Posts {
			if post.OnCall {
				continue
			}
			posts = append(posts, post.Segment)
			for _, posting := range book.Postings(draw.ID, i+1) {
				if posting.Value.Cycle <= cycle {
					posts = append(posts, posting.Value.Segment)
				}
			}
		}
	}
	return indexesOf(book, posts)
}

// markOnCall credits a team on call with each turn-back at a segment where no team can have
// had its post, so that the policy does not take the segment to have been guarded.
func markOnCall(book *ledger.Book, cycle int, outcome *learner.Outcome) {
	posts := postsBesideCalls(book, cycle)
	if posts == nil {
		return
	}
	for i := range outcome.Interceptions {
		met := &outcome.Interceptions[i]
		wasGuarded := slices.Contains(posts, met.Segment)
		if nights := len(outcome.Nights); nights > 0 {
			night := min(int(met.When*float64(nights)), nights-1)
			wasGuarded = wasGuarded || slices.Contains(outcome.Nights[night], met.Segment)
		}
		met.OnCall = !wasGuarded
	}
}
