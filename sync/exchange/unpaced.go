package exchange

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// A server of version 0.1 knows nothing of stages, gaps or limits. It sends an author's records
// from any counter on, in full batches, of which the start is salvaged if the link is cut.
// This file gets as near to the usual order as that allows.

func (r *round) moveUnpaced(stage Stage) error {
	switch stage {
	case MapStage:
		if err := r.pushMembership(); err != nil {
			return err
		}
		return r.pullMapByTail()
	case NewsStage:
		if err := r.pushInOrder(newsEach); err != nil {
			return err
		}
		return r.pullNewsByTail()
	}
	if err := r.pushInOrder(math.MaxInt32); err != nil {
		return err
	}
	for len(r.in.wanted) > 0 {
		want := r.in.wanted[0]
		records, pullErr := r.getTail(want.Author, want.Spans[0])
		if err := cmp.Or(r.store(records), pullErr); err != nil {
			return err
		}
	}
	return nil
}

// pushMembership sends membership ahead of a long history. Those are the only gaps that this
// side makes on such a server, so that [round.guessHeld] can find them again.
func (r *round) pushMembership() error {
	if r.out.wanted.countUpTo(newsEach+1) <= newsEach {
		return nil
	}
	return r.pushAll(func(tx *storage.Tx) (source, error) { return picker{r.Replica, tx, r.out.wanted}.membershipByCounter() })
}

func (p picker) membershipByCounter() (source, error) {
	records, err := collect(p.tx.Records(p.Range, member.Kind))
	slices.SortFunc(records, func(a, b record.Record) int { return cmp.Compare(a.Header().Counter, b.Header().Counter) })
	return p.onlyWanted(records), err
}

// pushInOrder sends, oldest first, the records of each author who has at most so many to send.
func (r *round) pushInOrder(most int64) error {
	return r.pushAll(func(tx *storage.Tx) (source, error) {
		isLong := func(want Want) bool { return countUpTo(want.Spans, most+1) > most }
		return r.byCounter(tx, slices.DeleteFunc(slices.Clone(r.out.wanted), isLong)), nil
	})
}

// pushAll sends batches for as long as due yields records.
func (r *round) pushAll(due func(*storage.Tx) (source, error)) error {
	for len(r.out.wanted) > 0 {
		before := r.sent.Added
		records, err := r.pushBatch(func(tx *storage.Tx, b *batch) error {
			records, err := due(tx)
			if err == nil {
				_, err = b.fill(records)
			}
			return err
		})
		left := r.out.wanted.without(wantsOf(records))
		if err != nil || left.equal(r.out.wanted) {
			return err
		}
		r.out.wanted = left
		r.noteDelivery(r.sent.Added-before == len(records))
	}
	return nil
}

// guessHeld works out which counters the other side has of an author with gaps. It gives nil if
// only their IDs can tell.
func (r *round) guessHeld(tx *storage.Tx, d difference, ours []Span) ([]Span, error) {
	if d.theirs.Count > d.ours.Count {
		if d.theirs.Count-d.ours.Count == d.theirs.Highest-d.ours.Highest { // the two seem to have the same gaps
			return slices.Concat(ours, spanOf(d.ours.Highest+1, d.theirs.Highest)), nil
		}
		return spanOf(1, d.theirs.Highest), nil
	}
	// An upload that was cut leaves the membership, and the start of the rest.
	headings, err := tx.Headings(r.Range, d.ours.Author, 1, d.theirs.Highest)
	if err != nil || d.theirs.Count < 0 || int64(len(headings)) < d.theirs.Count {
		return nil, err
	}
	headings = membershipFirst(headings)[:d.theirs.Count]
	if digestOf(headings) != d.theirs.Digest {
		return nil, nil
	}
	counters := make([]int64, len(headings))
	for i, heading := range headings {
		counters[i] = heading.Counter
	}
	slices.Sort(counters)
	return spansOf(counters), nil
}

// digestOf gives the digest of a [storage.Line] that has just these records.
func digestOf(headings []storage.Heading) (digest [32]byte) {
	sum := new(big.Int)
	for _, heading := range headings {
		slices.Reverse(heading.ID[:])
		sum.Add(sum, new(big.Int).SetBytes(heading.ID[:]))
	}
	littleEndian := sum.Bytes()
	slices.Reverse(littleEndian)
	copy(digest[:], littleEndian)
	return digest
}

// getTail asks for an author's records from the start of a span, and crosses off the counters that
// the reply passes. A batch that the other side cannot read is passed too, and left to be untangled.
func (r *round) getTail(author record.Author, span Span) ([]record.Record, error) {
	_, records, err := r.getRecords(Request{Tail: &Tail{Author: author, Counter: span.From}})
	passed := Span{From: span.From, To: highestCounter}
	switch {
	case errors.Is(err, ErrPeerFailed) && r.failedTails < mostUnreadable:
		r.failedTails++
		r.leaveToUntangle(author)
		passed.To = span.From + batchRecords - 1
		err = nil
	case len(records) > 0:
		passed.To = max(records[len(records)-1].Header().Counter, span.From)
	case err != nil:
		return nil, err
	}
	r.in.wanted = r.in.wanted.without(wants{{author, []Span{passed}}})
	return records, err
}

func (r *round) leaveToUntangle(author record.Author) {
	for _, d := range r.differences() {
		if d.ours.Author == author && r.tried[d] < triedByID {
			r.tried[d] = triedByID
			r.tangled = append(r.tangled, d)
		}
	}
}

// needsLongList reports whether untangling a difference starts with a long reply that cannot be resumed.
func (r *round) needsLongList(d difference) bool {
	return !r.paced && d.theirs.Count > int64(smallBatch/len(record.ID{}))
}

// pullNewsByTail fetches the last records of each author who has many more to fetch, and all
// those of the others. On a fast link it leaves them to the history, which costs fewer requests.
func (r *round) pullNewsByTail() error {
	if r.downLimit() >= batchBytes {
		return nil
	}
	for _, line := range r.compared.theirs.Lines {
		news := subtract(r.in.wanted.of(line.Author), spanOf(1, line.Highest-newsEach))
		if len(news) == 0 {
			continue
		}
		records, pullErr := r.getTail(line.Author, news[0])
		if err := cmp.Or(r.store(records), pullErr); err != nil {
			return err
		}
	}
	return nil
}

// localFounding holds the founding record while the map that follows it is on its way.
const localFounding = "founding in waiting"

// pullMapByTail fetches the start of the founder's records, on a device that has no range yet.
// The founding record comes before the map there, so it is kept out of the store until the map has ended.
func (r *round) pullMapByTail() error {
	for len(r.in.wanted) > 0 {
		var start rangeStart
		if err := r.Store.View(r.ctx, func(tx *storage.Tx) error { return start.read(r.Replica, tx) }); err != nil || start.founded {
			return err
		}
		r.in.wanted = r.in.wanted.without(wantsOf(start.waiting))
		author := start.founder
		if author == (record.Author{}) {
			author = r.likeliestFounder()
		}
		spans := r.in.wanted.of(author)
		if len(spans) == 0 {
			return r.store(start.waiting)
		}
		records, pullErr := r.getTail(author, spans[0])
		if err := cmp.Or(r.storeStart(author, records, start.waiting), pullErr); err != nil {
			return err
		}
	}
	return nil
}

// A rangeStart is how much a store has of the records with which a range begins.
type rangeStart struct {
	founded bool
	// founder is zero until the charter is held.
	founder record.Author
	waiting []record.Record
}

func (s *rangeStart) read(r *Replica, tx *storage.Tx) error {
	foundings, err := tx.Count(r.Range, foundingKind)
	s.founded = foundings > 0
	if err != nil || s.founded {
		return err
	}
	roll, err := r.Roll(tx)
	if err != nil {
		return err
	}
	if devices := roll.Devices(); len(devices) > 0 && devices[0].Founder {
		s.founder = devices[0].Key
	}
	signed, err := tx.Local(localFounding)
	s.waiting, _ = r.decode([][]byte{signed}) // one that is unset or damaged is simply fetched
	return err
}

// likeliestFounder is the author with the most records, of those whose first is not held.
func (r *round) likeliestFounder() (author record.Author) {
	var most int64
	for _, line := range r.compared.theirs.Lines {
		if line.Count > most && covers(r.in.wanted.of(line.Author), 1) {
			author = line.Author
			most = line.Count
		}
	}
	return author
}

// storeStart stores some of an author's first records, and lets the founding record in only if the map is over.
func (r *round) storeStart(author record.Author, records, waiting []record.Record) error {
	isFounding := func(one record.Record) bool { return one.Header().Kind == foundingKind }
	followsMap := func(one record.Record) bool {
		return one.Header().Counter > 1 && !isFounding(one) && !slices.Contains(setUpKinds, one.Header().Kind)
	}
	if len(r.in.wanted.of(author)) == 0 && len(r.tangled) == 0 || slices.ContainsFunc(records, followsMap) {
		return r.store(slices.Concat(records, waiting))
	}
	if i := slices.IndexFunc(records, isFounding); i >= 0 {
		if err := r.keep(func(tx *storage.Tx) error { return tx.SetLocal(localFounding, records[i].Bytes()) }); err != nil {
			return err
		}
	}
	return r.store(slices.DeleteFunc(records, isFounding))
}

// untangleUnpaced asks for an author's IDs a page at a time. Only a full page of new
// IDs leads to another, so a peer that repeats itself cannot keep it asking.
func (s *session) untangleUnpaced(d difference, ours []storage.Heading) error {
	var theirs []record.ID
	list := List{Author: d.ours.Author}
	for {
		reply, err := s.ask(Request{List: &list})
		if err != nil {
			return err
		}
		theirs = append(theirs, reply.IDs...)
		if len(reply.IDs) != listLength || reply.IDs[listLength-1].Compare(list.After) <= 0 {
			return s.swap(ours, theirs)
		}
		list.After = reply.IDs[listLength-1]
	}
}
