package exchange

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"herds/storage"
	"herds/storage/record"
)

// errShrunk says that a request was too large, and should be made again within the new limit.
var errShrunk = errors.New("the limit has shrunk")

func (s *session) upLimit() int { return s.up.limit(s.memory.CutOften) }

// give sends a request that carries size bytes, and learns from how it went. end is what to
// remember if it is lost.
func (s *session) give(request Request, size int, end linkMemory) (Reply, error) {
	began := time.Now()
	reply, err := s.ask(request)
	switch {
	case err == nil:
		s.up.carry(size, time.Since(began))
		s.sent.add(Taken{Added: reply.Added, Refused: reply.Refused})
	case errors.Is(err, ErrTooLarge):
		if s.up.shrink(size) {
			return reply, errShrunk
		}
	case size > smallBatch && !errors.Is(err, ErrPeerFailed):
		s.memory = end
		s.memory.CutOften = true
	}
	return reply, err
}

// pushBatch sends the batch that fill makes, and makes it again smaller if a proxy asks.
// It returns the records that need not be sent again.
func (s *session) pushBatch(fill func(*storage.Tx, *batch) error) ([]record.Record, error) {
	for {
		b := newBatch(s.upLimit())
		err := s.Store.View(s.ctx, func(tx *storage.Tx) error { return fill(tx, b) })
		if err != nil || len(b.records) == 0 {
			return nil, err
		}
		last := b.records[len(b.records)-1]
		if b.isOversize() && s.paced {
			return b.records, s.pushInParts(last)
		}
		_, err = s.give(Request{Push: b.signed()}, b.size, linkMemory{Author: last.Author(), End: last.Header().Counter})
		switch {
		case !errors.Is(err, errShrunk):
			return b.records, err
		case len(b.records) == 1 && !s.paced:
			s.skipped = append(s.skipped, fmt.Sprintf("record %.12s: its %d bytes are more than the server's proxy takes", last.ID(), b.size))
			return b.records, nil
		}
	}
}

// pushInParts sends one large record, from where the other side's copy of it ends.
func (s *session) pushInParts(one record.Record) error {
	signed := one.Bytes()
	reply, err := s.ask(Request{Part: &Part{}})
	if err != nil {
		return err
	}
	for offset := reply.Begun.offsetIn(signed); ; {
		part := partOf(signed, offset, s.upLimit())
		reply, err := s.give(Request{Part: part}, len(part.Bytes), linkMemory{})
		if errors.Is(err, errShrunk) {
			continue
		}
		if err != nil || reply.Begun.offsetIn(signed) <= offset { // the record is whole, or the next round will show that it is not
			return err
		}
		offset = reply.Begun.Length
		s.pieces++
	}
}

// push sends the stages up to one.
func (r *round) push(stage Stage) error {
	for r.out.isDue(stage) {
		var asked Pull
		var next Stage
		before := r.sent.Added
		records, err := r.pushBatch(func(tx *storage.Tx, b *batch) (err error) {
			asked = r.out.next(r.reach(stage, r.in), b.limit)
			next, err = r.pick(tx, asked, b)
			return err
		})
		if err != nil {
			return err
		}
		r.out.advance(asked, records, next)
		r.noteDelivery(r.sent.Added-before == len(records))
	}
	return nil
}

// noteDelivery follows this device's records as they go, so that a sync which is
// then cut still shows which reports are safe.
func (r *round) noteDelivery(allTaken bool) {
	r.ownIsPrefix = r.ownIsPrefix && allTaken
	if !r.ownIsPrefix {
		return
	}
	r.delivered = lineOf(r.compared.ours.lines, r.Author()).Highest
	if left := r.out.wanted.of(r.Author()); len(left) > 0 {
		r.delivered = left[0].From - 1
	}
}

// pushByID sends records in the order given.
func (s *session) pushByID(ids []record.ID) error {
	for len(ids) > 0 && !s.fetchOnly {
		records, err := s.pushBatch(func(tx *storage.Tx, b *batch) error {
			_, err := b.fill(s.byID(tx, ids))
			return err
		})
		if err != nil || len(records) == 0 {
			return err
		}
		ids = ids[slices.Index(ids, records[len(records)-1].ID())+1:]
	}
	return nil
}
