package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"herds/storage"
	"herds/storage/record"
)

func (s *session) downLimit() int { return s.down.limit(s.memory.CutOften) }

// get sends a request whose reply may be large, and learns from how it went. With an
// error, the reply is what arrived before the cut.
func (s *session) get(request Request) (Reply, error) {
	request.Limit = s.downLimit()
	began := time.Now()
	reply, err := s.ask(request)
	size := reply.payload()
	switch {
	case err == nil:
		s.down.carry(size, time.Since(began))
	case errors.Is(err, ErrPeerFailed) || errors.Is(err, ErrForbidden) || errors.Is(err, ErrTooLarge):
	case size > 0 || s.down.carried == 0:
		s.memory = linkMemory{CutOften: true}
	}
	return reply, err
}

// payload counts the bytes of records and attachments in a reply.
func (r Reply) payload() (size int) {
	for _, signed := range r.Records {
		size += len(signed)
	}
	if r.Part != nil {
		size += len(r.Part.Bytes)
	}
	if r.Piece != nil {
		size += len(r.Piece.Bytes)
	}
	return size
}

// getRecords asks for records, and asks again for as long as parts of a large one come. Even
// with an error it returns the records that arrived, which the caller must store.
func (s *session) getRecords(request Request) (reply Reply, records []record.Record, err error) {
	// A peer could send parts for ever, but not without going back to the start of a record.
	const restarts = 3
	for starts := 0; ; {
		request.Begun = s.begun
		reply, err = s.get(request)
		signed := reply.Records
		if reply.Part != nil && s.paced {
			whole, keepErr := s.keepPart(*reply.Part)
			err = cmp.Or(keepErr, err)
			signed = append(signed, whole...)
			if s.begun.Length <= request.Begun.Length {
				starts++
			}
		}
		if err != nil || reply.Part == nil || len(signed) > 0 || !s.paced || starts > restarts {
			records, refused := s.decode(signed)
			s.received.add(Taken{Refused: refused})
			return reply, records, err
		}
	}
}

// keepPart stores a part, and gives the record if that was its last.
func (s *session) keepPart(part Part) (completed [][]byte, err error) {
	err = s.keep(func(tx *storage.Tx) error {
		whole, begun, err := s.takePart(tx, s.Author(), part)
		if begun.Length > s.begun.Length {
			s.pieces++
		}
		s.begun = begun
		if whole != nil {
			completed = append(completed, whole)
		}
		return err
	})
	return completed, err
}

// store verifies and commits records that have come.
func (s *session) store(records []record.Record) error { return s.storeInto(&s.received, records) }

func (s *session) storeInto(total *Taken, records []record.Record) error {
	if len(records) == 0 {
		return nil
	}
	var taken Taken
	if err := s.keep(func(tx *storage.Tx) error { return s.insert(tx, records, &taken) }); err != nil {
		return err
	}
	total.add(taken)
	return nil
}

// pull fetches the stages up to one. Each batch is verified and committed while the next is on its way.
func (r *round) pull(stage Stage) error {
	var storing sync.WaitGroup
	var storeErr, getErr error
	var stored Taken
	for getErr == nil && r.in.isDue(stage) {
		asked := r.in.next(r.reach(stage, r.out), r.downLimit())
		reply, records, err := r.getRecords(Request{Pull: &asked})
		getErr = err
		storing.Wait()
		if storeErr != nil {
			break
		}
		storing.Go(func() { storeErr = r.storeInto(&stored, records) })
		r.in.advance(asked, records, reply.Next)
	}
	storing.Wait()
	r.received.add(stored)
	return cmp.Or(storeErr, getErr)
}

// mostUnreadable bounds the failures that are put down to damaged records. More mean that the other side is down.
const mostUnreadable = 20

// pullByID fetches records in the order given. Version 0.1 fails a whole batch for one record
// that it cannot read, so a batch that fails is halved until that record is found and skipped.
func (s *session) pullByID(ids []record.ID) error {
	const usualRecord = 256
	most, unreadable := batchRecords, 0
	for len(ids) > 0 && !s.uploadOnly {
		asked := ids[:min(len(ids), most, s.downLimit()/usualRecord, s.up.ceiling/(2*len(record.ID{})))]
		_, records, getErr := s.getRecords(Request{Fetch: asked})
		if err := s.store(records); err != nil {
			return err
		}
		failed := errors.Is(getErr, ErrPeerFailed)
		switch {
		case errors.Is(getErr, ErrTooLarge) && len(asked) > 1, failed && len(asked) > 1:
			most = len(asked) / 2
			continue
		case failed && unreadable < mostUnreadable:
			unreadable++
			s.skipped = append(s.skipped, fmt.Sprintf("record %.12s: the server cannot read its copy", asked[0]))
		case getErr != nil:
			return getErr
		}
		most = min(2*most, batchRecords)
		// The IDs up to the last that came are done with, or all if none did, so the loop always ends.
		done := len(asked)
		if len(records) > 0 {
			done = cmp.Or(slices.Index(asked, records[len(records)-1].ID())+1, done)
		}
		ids = ids[done:]
	}
	return nil
}
