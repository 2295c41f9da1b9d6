package exchange

import (
	"context"
	"errors"
	"iter"
	"maps"
	"math"
	"slices"

	"herds/storage"
	"herds/storage/record"
)

// A Peer carries a request to the other side, and brings back its reply.
type Peer func(context.Context, Request) (Reply, error)

// A Result says what a sync did, even one that failed part of the way.
type Result struct {
	// Sent and Received count the records that were new to the side that got them.
	Sent, Received int
	Refused        []string
	// UploadOnly says that the other side takes this device's records, but gives none.
	UploadOnly bool
	// Delivered is the highest of this device's counters up to which the other
	// side was seen to hold everything. It is for showing, never for deciding.
	Delivered int64
}

// ErrUnsettled ends a sync in which the two sides kept differing.
var ErrUnsettled = errors.New("the two sides still differ")

// A session is the asking side of one sync.
type session struct {
	*Replica
	ctx      context.Context //nolint:containedctx // a session lives within one call
	peer     Peer
	sent     Taken
	received Taken
	// theirs is the other side's digest, as last heard.
	theirs     [32]byte
	uploadOnly bool
	delivered  int64
}

// Sync sends what the peer lacks and fetches what it has, and then does the same
// for attachments.
func (r *Replica) Sync(ctx context.Context, peer Peer) (Result, error) {
	s := &session{Replica: r, ctx: ctx, peer: peer}
	err := s.run()
	return Result{
		Sent:       s.sent.Added,
		Received:   s.received.Added,
		Refused:    append(s.sent.Refused, s.received.Refused...),
		UploadOnly: s.uploadOnly,
		Delivered:  s.delivered,
	}, err
}

func (s *session) ask(request Request) (Reply, error) {
	reply, err := s.peer(s.ctx, request)
	if err == nil {
		s.theirs = reply.Digest
		s.uploadOnly = reply.UploadOnly
	}
	return reply, err
}

// holdings are what this side has, as far as the other may know of it.
type holdings struct {
	lines []storage.Line
	stock []Attachment
	// request carries the digests of both, and so asks how the two sides differ.
	request Request
}

func (s *session) readHoldings() (h holdings, err error) {
	err = s.Store.View(s.ctx, func(tx *storage.Tx) error {
		roll, err := s.Roll(tx)
		if err != nil {
			return err
		}
		h.lines, err = tx.Lines(s.Range)
		if err != nil {
			return err
		}
		if s.uploadOnly {
			h.lines = slices.DeleteFunc(h.lines, func(line storage.Line) bool { return line.Author != s.Author() })
		}
		h.request.Digest = storage.SummaryOf(h.lines).Digest
		h.stock, h.request.Stock, err = s.stockFor(tx, roll, roll.Device(s.Author()))
		return err
	})
	return h, err
}

// run repeats the comparison until the sides agree, since either may gain records
// meanwhile. With a busy peer they may never agree, so running out of rounds is a
// failure only if the last round moved nothing.
func (s *session) run() error {
	const rounds = 6
	for round := 1; ; round++ {
		before := s.sent.Added + s.received.Added
		mine, err := s.readHoldings()
		if err != nil {
			return err
		}
		reply, err := s.ask(mine.request)
		if err != nil {
			return err
		}
		if reply.Digest != mine.request.Digest {
			if err := s.reconcileAll(reply.Lines); err != nil {
				return err
			}
		}
		if done, err := s.finish(mine, reply); done || err != nil {
			return err
		}
		if round < rounds {
			continue
		}
		if before == s.sent.Added+s.received.Added {
			return ErrUnsettled
		}
		return nil
	}
}

// finish ends a round. It witnesses any new claims and, if the records now agree,
// moves the attachments. It reports whether the sync is complete.
func (s *session) finish(before holdings, compared Reply) (bool, error) {
	wrote, err := s.Witness(s.ctx)
	if err != nil || wrote {
		return false, err
	}
	now, err := s.readHoldings()
	if err != nil || now.request.Digest != s.theirs && !s.uploadOnly {
		return false, err
	}
	for _, line := range now.lines {
		if line.Author == s.Author() && (now.request.Digest == s.theirs || slices.Contains(before.lines, line)) {
			s.delivered = line.Highest
		}
	}
	if compared.Digest != before.request.Digest && len(now.stock) > 0 { // the stock that was heard of is out of date
		compared, err = s.ask(now.request)
		if err != nil {
			return false, err
		}
	}
	return true, s.moveAttachments(now.stock, compared.Stock)
}

// reconcileAll sends this device's own records first: they may be nowhere else.
func (s *session) reconcileAll(theirLines []Line) error {
	mine, err := s.readHoldings()
	if err != nil {
		return err
	}
	authors := []record.Author{s.Author()}
	theirs := map[record.Author]storage.Line{}
	for _, line := range theirLines {
		authors = append(authors, line.Author)
		theirs[line.Author] = storage.Line(line)
	}
	ours := map[record.Author]storage.Line{}
	for _, line := range mine.lines {
		authors = append(authors, line.Author)
		ours[line.Author] = line
	}
	done := map[record.Author]bool{}
	for _, author := range authors {
		our, their := ours[author], theirs[author]
		our.Author = author
		their.Author = author
		if our != their && !done[author] {
			if err := s.reconcile(our, their); err != nil {
				return err
			}
		}
		done[author] = true
	}
	return nil
}

// reconcile moves only a tail where one side holds the start of the other's
// records. Otherwise the author was restored or cloned, and IDs are compared.
func (s *session) reconcile(ours, theirs storage.Line) error {
	var prefix storage.Line
	err := s.Store.View(s.ctx, func(tx *storage.Tx) (err error) {
		prefix, err = tx.Prefix(s.Range, ours.Author, theirs.Highest)
		return err
	})
	switch {
	case err != nil:
		return err
	case prefix == theirs:
		return s.pushTail(ours.Author, storage.Cursor{Counter: theirs.Highest + 1})
	case ours.Highest < theirs.Highest && !s.uploadOnly:
		if diverged, err := s.pullTail(ours, theirs); err != nil || !diverged {
			return err
		}
	}
	return s.reconcileByID(ours.Author)
}

// push sends a batch, and returns its last record and its length.
func (s *session) push(records func(*storage.Tx) iter.Seq2[record.Record, error]) (last record.Record, count int, err error) {
	var batch [][]byte
	err = s.Store.View(s.ctx, func(tx *storage.Tx) (err error) {
		batch, last, err = batchOf(records(tx))
		return err
	})
	if err != nil || len(batch) == 0 {
		return last, 0, err
	}
	reply, err := s.ask(Request{Push: batch})
	s.sent.add(Taken{Added: reply.Added, Refused: reply.Refused})
	return last, len(batch), err
}

func cursorAt(r record.Record) storage.Cursor {
	return storage.Cursor{Counter: r.Header().Counter, ID: r.ID()}
}

func (s *session) pushTail(author record.Author, after storage.Cursor) error {
	for {
		last, count, err := s.push(func(tx *storage.Tx) iter.Seq2[record.Record, error] {
			return tx.Tail(s.Range, author, after, batchRecords)
		})
		if err != nil || count == 0 {
			return err
		}
		after = cursorAt(last)
	}
}

// pull stores a batch, and returns its last record. It fails on a batch that
// holds nothing sound, so that no peer can keep it asking for ever.
func (s *session) pull(request Request) (reply Reply, last record.Record, err error) {
	reply, err = s.ask(request)
	if err != nil || len(reply.Records) == 0 {
		return reply, last, err
	}
	var taken Taken
	if err := s.Store.Update(s.ctx, func(tx *storage.Tx) error { return s.Take(tx, reply.Records, &taken) }); err != nil {
		return reply, last, err
	}
	s.received.add(taken)
	for _, signed := range slices.Backward(reply.Records) {
		last, err = record.Decode(signed)
		if err == nil {
			break
		}
	}
	return reply, last, err
}

func (s *session) pullTail(ours, theirs storage.Line) (diverged bool, err error) {
	tail := Tail{Author: ours.Author, Counter: ours.Highest + 1, Held: (*Line)(&ours)}
	for left := theirs.Count - ours.Count; left > 0 || tail.Held != nil; {
		reply, last, err := s.pull(Request{Tail: &tail})
		if err != nil || len(reply.Records) == 0 {
			return reply.Diverged, err
		}
		left -= int64(len(reply.Records))
		tail = Tail{Author: ours.Author, Counter: last.Header().Counter, ID: last.ID()}
	}
	return false, nil
}

// reconcileByID compares every ID of one author, and moves the records that either side lacks.
func (s *session) reconcileByID(author record.Author) error {
	onlyTheirs, err := s.listTheirIDs(author)
	if err != nil {
		return err
	}
	var ours []record.ID
	err = s.Store.View(s.ctx, func(tx *storage.Tx) (err error) {
		ours, err = tx.IDs(s.Range, author, record.ID{}, math.MaxInt32)
		return err
	})
	if err != nil {
		return err
	}
	var onlyOurs []record.ID
	for _, id := range ours {
		if !onlyTheirs[id] {
			onlyOurs = append(onlyOurs, id)
		}
		delete(onlyTheirs, id)
	}
	if err := s.pushByID(onlyOurs); err != nil {
		return err
	}
	return s.pullByID(slices.SortedFunc(maps.Keys(onlyTheirs), record.ID.Compare))
}

// listTheirIDs asks for an author's IDs a page at a time. Only a full page of new
// IDs leads to another, so a peer that repeats itself cannot keep it asking.
func (s *session) listTheirIDs(author record.Author) (map[record.ID]bool, error) {
	ids := map[record.ID]bool{}
	list := List{Author: author}
	for {
		reply, err := s.ask(Request{List: &list})
		if err != nil {
			return nil, err
		}
		known := len(ids)
		for _, id := range reply.IDs {
			ids[id] = true
			list.After = id
		}
		if len(ids)-known != listLength {
			return ids, nil
		}
	}
}

func (s *session) pushByID(ids []record.ID) error {
	for {
		_, count, err := s.push(func(tx *storage.Tx) iter.Seq2[record.Record, error] { return s.byID(tx, ids) })
		if err != nil || count == 0 {
			return err
		}
		ids = ids[count:]
	}
}

func (s *session) pullByID(ids []record.ID) error {
	for len(ids) > 0 && !s.uploadOnly {
		reply, _, err := s.pull(Request{Fetch: ids[:min(len(ids), batchRecords)]})
		if err != nil {
			return err
		}
		// An ID is dropped even if nothing came, so that the loop always ends.
		done := max(len(reply.Records), 1)
		ids = ids[min(done, len(ids)):]
	}
	return nil
}
