package exchange

import (
	"math"
	"slices"
	"sort"

	"herds/storage"
	"herds/storage/record"
)

// highestCounter is the most that a record may have, and leaves room for sums.
const highestCounter = math.MaxInt64 / 2

// A Span is the counters from one to another, both included.
type Span struct {
	_        struct{} `cbor:",toarray"`
	From, To int64
}

// A Want names counters of one author, as spans that are in order and do not touch.
type Want struct {
	Author record.Author `cbor:"1,keyasint"`
	Spans  []Span        `cbor:"2,keyasint"`
}

// spanOf gives the counters from one to another, which may be none.
func spanOf(from, to int64) []Span {
	if from > to {
		return nil
	}
	return []Span{{From: from, To: to}}
}

// spansOf joins counters into spans. They must be in order, and may repeat.
func spansOf(counters []int64) (spans []Span) {
	for _, counter := range counters {
		if last := len(spans) - 1; last >= 0 && counter <= spans[last].To+1 {
			spans[last].To = counter
		} else {
			spans = append(spans, Span{From: counter, To: counter})
		}
	}
	return spans
}

// subtract gives the counters that are in the first spans and not in the second.
func subtract(spans, taken []Span) (left []Span) {
	for _, span := range spans {
		for len(taken) > 0 && taken[0].To < span.From {
			taken = taken[1:]
		}
		from := span.From
		for _, hole := range taken {
			if hole.From > span.To {
				break
			}
			left = append(left, spanOf(from, hole.From-1)...)
			from = max(from, min(hole.To, span.To)+1)
		}
		left = append(left, spanOf(from, span.To)...)
	}
	return left
}

func covers(spans []Span, counter int64) bool {
	i := sort.Search(len(spans), func(i int) bool { return spans[i].To >= counter })
	return i < len(spans) && spans[i].From <= counter
}

// countUpTo counts the counters in some spans, but stops at a number that is enough.
func countUpTo(spans []Span, enough int64) (count int64) {
	for _, span := range spans {
		count = min(count+min(max(span.To-span.From, 0), enough)+1, enough)
	}
	return count
}

// heldSpans gives the counters that a store has of a line's author. A line with as many
// records as counters is taken to have them all. That can be wrong of a cloned author,
// whose digest then shows it.
func (r *Replica) heldSpans(tx *storage.Tx, line storage.Line) ([]Span, error) {
	if line.Count >= line.Highest {
		return spanOf(1, line.Highest), nil
	}
	counters, err := tx.Counters(r.Range, line.Author)
	return spansOf(counters), err
}

// wants holds at most one [Want] for each author, and none that is empty.
type wants []Want

func (w wants) of(author record.Author) []Span {
	for _, want := range w {
		if want.Author == author {
			return want.Spans
		}
	}
	return nil
}

func (w wants) with(author record.Author, spans []Span) wants {
	if len(spans) == 0 {
		return w
	}
	return append(w, Want{author, spans})
}

func (w wants) without(taken wants) (left wants) {
	for _, want := range w {
		left = left.with(want.Author, subtract(want.Spans, taken.of(want.Author)))
	}
	return left
}

func (w wants) equal(other wants) bool {
	return slices.EqualFunc(w, other, func(a, b Want) bool { return a.Author == b.Author && slices.Equal(a.Spans, b.Spans) })
}

func (w wants) countUpTo(enough int64) (count int64) {
	for _, want := range w {
		count += countUpTo(want.Spans, enough)
	}
	return min(count, enough)
}

// wantsOf names the counters of some records.
func wantsOf(records []record.Record) (w wants) {
	counters := map[record.Author][]int64{}
	for _, one := range records {
		counters[one.Author()] = append(counters[one.Author()], one.Header().Counter)
	}
	for author, list := range counters {
		slices.Sort(list)
		w = w.with(author, spansOf(list))
	}
	return w
}

// abridged bounds what is said of each author. It keeps the oldest spans, where the map is,
// and the newest. Those between get their turn as the others are filled.
func (w wants) abridged() (short wants) {
	const oldest, newest = 50, 150
	for _, want := range w {
		spans := want.Spans
		if len(spans) > oldest+newest {
			spans = slices.Concat(spans[:oldest], spans[len(spans)-newest:])
		}
		short = short.with(want.Author, spans)
	}
	return short
}

// first gives just enough of the first spans to name a number of records.
func (w wants) first(records int64) (front wants) {
	for _, want := range w {
		spans := 0
		for spans < len(want.Spans) && records > 0 {
			records -= countUpTo(want.Spans[spans:spans+1], records)
			spans++
		}
		front = front.with(want.Author, want.Spans[:spans])
	}
	return front
}
