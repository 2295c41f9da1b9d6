package advice

import (
	"container/heap"
	"iter"
	"slices"
	"sort"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/learner"
)

// longestLull bounds the empty cycles that are replayed in a row. By then no
// policy has anything left to forget, and a mistyped century stays cheap.
const longestLull = 400

func newPolicy(book *ledger.Book, name string) (learner.Policy, error) {
	config := learner.Config{Segments: len(book.Segments)}
	for _, segment := range book.Segments {
		config.Middles = append(config.Middles, segment.Middle)
	}
	return learner.New(name, config)
}

// A replay is a place in a range's cycles, from which it can go on later.
type replay struct {
	// next is the first cycle that has not been replayed.
	next int
	// taken counts the reports of the cycles before next.
	taken int
	// lull counts the empty cycles in a row before next.
	lull    int
	weights median
}

// firstCycle is where a replay begins: at cycle 1, or at the earliest report if that is older.
func firstCycle(reports []*report.Report) int {
	if len(reports) == 0 {
		return 1
	}
	return min(1, reports[0].Cycle)
}

// through yields the cycles in order, up to and including last. The reports must be oldest first.
func (r *replay) through(book *ledger.Book, reports []*report.Report, last int) iter.Seq[learner.Outcome] {
	return func(yield func(learner.Outcome) bool) {
		for r.next <= last {
			cycle := r.next
			ofCycle := upTo(reports[r.taken:], cycle)
			r.next++
			r.taken += len(ofCycle)
			r.lull++
			if len(ofCycle) > 0 {
				r.lull = 0
			}
			if r.lull <= longestLull && !yield(outcomeOf(book, cycle, ofCycle, &r.weights)) {
				return
			}
		}
	}
}

// upTo gives the reports of the cycles up to and including last.
func upTo(reports []*report.Report, last int) []*report.Report {
	return reports[:sort.Search(len(reports), func(i int) bool { return reports[i].Cycle > last })]
}

// teachesAlike reports whether [outcomeOf] makes the same of two reports, given
// the same calendar and edge. It must compare all that outcomeOf reads.
func teachesAlike(a, b *report.Report) bool {
	return a == b || a.Kind == b.Kind && a.At == b.At && a.Position == b.Position &&
		a.Elephants == b.Elephants && a.Kg == b.Kg && a.SparedCrops() == b.SparedCrops() && indexOf(a.On) == indexOf(b.On)
}

func indexOf(segment *ledger.Segment) int {
	if segment == nil {
		return learner.Nowhere
	}
	return segment.Index
}

func outcomeOf(book *ledger.Book, cycle int, reports []*report.Report, weights *median) learner.Outcome {
	for _, r := range reports {
		if kg, known := r.Kg.Get(); known && r.Kind == ledger.Raid && !r.SparedCrops() {
			weights.add(kg)
		}
	}
	var outcome learner.Outcome
	begins, ends := book.Calendar.Begins(cycle).Unix(), book.Calendar.Begins(cycle+1).Unix()
	for _, r := range reports {
		when := float64(r.At-begins) / float64(ends-begins)
		segment := indexOf(r.On)
		switch {
		case r.Kind == ledger.Raid:
			raid := learner.Raid{Segment: segment, Kg: r.Kg.Or(weights.orOneKg()), When: when}
			if p, located := r.Position.Get(); located {
				_, raid.Metres = book.Nearest(p)
			}
			outcome.Raids = append(outcome.Raids, raid)
		case segment == learner.Nowhere: // its segment has yet to reach this device
		case r.Kind == ledger.Interception:
			outcome.Interceptions = append(outcome.Interceptions, learner.Interception{Segment: segment, Elephants: r.TurnedBack(), When: when})
		default:
			outcome.Sightings = append(outcome.Sightings, segment)
		}
	}
	_, rostered := book.InForce(cycle)
	outcome.History = !rostered
	outcome.Nights = nightsIn(book, cycle)
	markOnCall(book, cycle, &outcome)
	outcome.Guarded = guardedIn(book, cycle, outcome)
	return outcome
}

// sameDuties reports whether [outcomeOf] finds the same rosters and moves in two
// books for a cycle. It must compare all that outcomeOf reads of them.
func sameDuties(a, b *ledger.Book, cycle int) bool {
	inA, _ := a.InForce(cycle)
	inB, _ := b.InForce(cycle)
	sameDraw := func(x, y ledger.Version[ledger.Roster]) bool {
		return x.ID == y.ID && a.Recalled(x.ID) == b.Recalled(y.ID)
	}
	return inA.ID == inB.ID && slices.Equal(a.Stands(inA, cycle), b.Stands(inB, cycle)) &&
		slices.EqualFunc(a.Drawn(cycle), b.Drawn(cycle), sameDraw) &&
		slices.Equal(postsBesideCalls(a, cycle), postsBesideCalls(b, cycle)) &&
		slices.EqualFunc(nightsIn(a, cycle), nightsIn(b, cycle), slices.Equal)
}

// guardedIn lists where teams stood: the roster in force as changed by
// postings, and wherever a team with a post turned an elephant back, unless the outcome
// tells that night by night. Only a segment that was drawn for this very cycle carries a weight.
func guardedIn(book *ledger.Book, cycle int, outcome learner.Outcome) []learner.Post {
	roster, _ := book.InForce(cycle)
	stood := indexesOf(book, book.Guards(roster, cycle))
	for _, interception := range outcome.Interceptions {
		if outcome.Nights == nil && !interception.OnCall {
			stood = append(stood, interception.Segment)
		}
	}
	slices.Sort(stood)

	drawn := map[int]ledger.Post{}
	for _, draw := range book.Drawn(cycle) {
		if roster.Value.Cycle != cycle || draw.ID != roster.ID && book.Recalled(draw.ID) {
			continue
		}
		for _, post := range draw.Value.Posts {
			if segment := book.Segment(post.Segment); segment != nil && !post.OnCall {
				drawn[segment.Index] = post
			}
		}
	}
	var guarded []learner.Post
	for _, segment := range slices.Compact(stood) {
		guarded = append(guarded, learner.Post{Segment: segment, Reason: drawn[segment].Reason, Weight: max(drawn[segment].Weight, 1)})
	}
	return guarded
}

// A median follows the middle of a growing set of weights.
type median struct {
	// lower holds the smaller half, negated, and the odd one out.
	lower, upper minHeap
}

func (m *median) clone() median {
	return median{minHeap{slices.Clone(m.lower.Float64Slice)}, minHeap{slices.Clone(m.upper.Float64Slice)}}
}

func (m *median) add(kg float64) {
	from, to, sign := &m.upper, &m.lower, 1.0
	if m.lower.Len() > m.upper.Len() {
		from, to, sign = to, from, -1
	}
	heap.Push(from, sign*kg)
	heap.Push(to, -heap.Pop(from).(float64))
}

func (m *median) orOneKg() float64 {
	switch {
	case m.lower.Len() == 0:
		return 1
	case m.lower.Len() > m.upper.Len():
		return -m.lower.Float64Slice[0]
	}
	return (m.upper.Float64Slice[0] - m.lower.Float64Slice[0]) / 2
}

type minHeap struct{ sort.Float64Slice }

func (h *minHeap) Push(x any) { h.Float64Slice = append(h.Float64Slice, x.(float64)) }

func (h *minHeap) Pop() any {
	last := h.Float64Slice[h.Len()-1]
	h.Float64Slice = h.Float64Slice[:h.Len()-1]
	return last
}
