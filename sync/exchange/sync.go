package exchange

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"herds/storage"
	"herds/storage/record"
)

// A Peer carries a request to the other side, and brings back its reply. With an
// error, it may give what [Salvage] found in a reply that was cut short.
type Peer func(context.Context, Request) (Reply, error)

// The failures of a [Peer] that a sync works round, if it can.
var (
	// ErrTooLarge says that the request would be taken if it were smaller.
	ErrTooLarge = errors.New("the request is too large for the way to the server")
	// ErrPeerFailed says that the other side got the request, and could not carry it out.
	ErrPeerFailed = errors.New("the other side failed")
)

// A Result says what a sync did, even one that failed part of the way.
type Result struct {
	// Sent and Received count the records that were new to the side that got them.
	Sent, Received int
	// Refused names each record or attachment that could not be moved, and why.
	Refused []string
	// UploadOnly says that the other side takes this device's records, but gives none.
	UploadOnly bool
	// Delivered is the highest of this device's counters up to which the other
	// side was seen to hold everything. It is for showing, never for deciding.
	Delivered int64
	// Progressed says that something was moved, if only part of a record or an attachment.
	Progressed bool
}

// ErrUnsettled ends a sync in which the two sides kept differing.
var ErrUnsettled = errors.New("the two sides still differ")

// A session is the asking side of one sync.
type session struct {
	*Replica
	ctx  context.Context //nolint:containedctx // a session lives within one call
	peer Peer
	// fetchOnly gives the peer nothing.
	fetchOnly bool

	// theirs is the other side's digest, as last heard. paced is false of version 0.1.
	theirs     [32]byte
	paced      bool
	uploadOnly bool

	up, down pace
	// memory starts as what the last sync left, which is kept in remembered.
	memory, remembered linkMemory
	// begun marks the start of a large record that is on its way here.
	begun Mark

	sent, received Taken
	delivered      int64
	// pieces counts the parts of records and the pieces of attachments that have got across.
	pieces int
	// skipped says why items were passed over.
	skipped []string
}

// newSession starts small on the way out, where a message that is cut is lost whole.
func (r *Replica) newSession(ctx context.Context, peer Peer) *session {
	return &session{Replica: r, ctx: ctx, peer: peer, up: newPace(smallBatch), down: newPace(fullBatch)}
}

// Sync sends what the peer lacks and fetches what it has, the most urgent first, in
// messages that fit the link. If the replica's own records are damaged, it sets them
// aside and asks for sound copies.
func (r *Replica) Sync(ctx context.Context, peer Peer) (Result, error) {
	s := r.newSession(ctx, peer)
	err := s.run()
	if errors.Is(err, storage.ErrDamaged) || errors.Is(err, ErrUnsettled) {
		if found, mendErr := r.mend(ctx); found && mendErr == nil {
			err = s.run()
		}
	}
	s.remember(err)
	refused := slices.Concat(s.sent.Refused, s.received.Refused, s.skipped)
	slices.Sort(refused)
	return Result{
		Sent:       s.sent.Added,
		Received:   s.received.Added,
		Refused:    slices.Compact(refused),
		UploadOnly: s.uploadOnly,
		Delivered:  s.delivered,
		Progressed: s.moved() > 0 || s.pieces > 0,
	}, err
}

func (s *session) moved() int { return s.sent.Added + s.received.Added }

func (s *session) ask(request Request) (Reply, error) {
	reply, err := s.peer(s.ctx, request)
	if err == nil {
		s.theirs = reply.Digest
		s.uploadOnly = reply.UploadOnly
	}
	return reply, err
}

// keep stores what has come. It does so even if the caller has just given up, since
// on a thin link those bytes were dear.
func (s *session) keep(write func(*storage.Tx) error) error {
	return s.Store.Update(context.WithoutCancel(s.ctx), write)
}

// remember leaves what a failed sync learnt of the link, and clears it after one that worked.
func (s *session) remember(outcome error) {
	if outcome == nil {
		s.memory = linkMemory{}
	}
	if s.memory != s.remembered {
		_ = s.keep(s.memory.save) // without it the next sync is only slower
	}
}

// holdings are what this side has, as far as the other may know of it.
type holdings struct {
	lines []storage.Line
	stock []Attachment
	// strays are other devices' attachments, left by a backup or by a time as an officer.
	strays []Attachment
	// request carries the digests of the lines and the stock, and so asks how the two sides differ.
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
		all, err := s.Attachments(tx, roll)
		stock, others := stockOf(all, roll.Device(s.Author()))
		h.stock = stock
		h.strays = slices.DeleteFunc(others, func(a Attachment) bool { return a.Held < a.Size })
		h.request.Stock = stockDigest(stock)
		return err
	})
	return h, err
}

func (s *session) readMemory(tx *storage.Tx) error {
	start, startErr := tx.Local(s.partName(s.Author()))
	memory, memoryErr := readLinkMemory(tx)
	s.begun = markOf(start)
	s.memory = memory
	s.remembered = memory
	return errors.Join(startErr, memoryErr)
}

// A comparison is what each side said that it had.
type comparison struct {
	ours   holdings
	theirs Reply
	// moved is how many records the sync had moved by then.
	moved int
	// stale says that attachments may have been moved since.
	stale bool
}

func (s *session) compare(short bool) (c comparison, err error) {
	c.moved = s.moved()
	c.ours, err = s.readHoldings()
	if err != nil {
		return c, err
	}
	c.ours.request.Paced = true
	c.ours.request.Short = short
	c.theirs, err = s.askToCompare(c.ours.request)
	return c, err
}

// askToCompare asks how the sides differ. If even that is slow, the first reply with records is kept small.
func (s *session) askToCompare(request Request) (Reply, error) {
	const slow = 300 * time.Millisecond
	began := time.Now()
	reply, err := s.ask(request)
	s.paced = reply.Paced
	if s.down.carried == 0 && time.Since(began) > slow {
		s.down.size = smallBatch
	}
	return reply, err
}

// run makes the records agree, and then moves the attachments. Records that cannot be
// made to agree do not hold those up.
func (s *session) run() error {
	if err := s.Store.View(s.ctx, s.readMemory); err != nil {
		return err
	}
	last, now, err := s.settleRecords()
	if err != nil && !errors.Is(err, ErrUnsettled) {
		return err
	}
	if attachmentsErr := s.moveAttachments(last, now, allAttachments); attachmentsErr != nil {
		return attachmentsErr
	}
	return cmp.Or(s.offerStrays(now.strays), err)
}

// settleRecords repeats the comparison until the sides agree, since either may gain records
// meanwhile. With a busy peer they may never agree, so running out of rounds is a failure only
// if the last round moved nothing. It returns the last comparison, and what is held now.
func (s *session) settleRecords() (c comparison, now holdings, err error) {
	// Later rounds use whole digests, in case short ones hide the difference.
	const rounds, shortRounds = 6, 2
	tried := attempts{}
	for round := 1; ; round++ {
		c, err = s.compare(round <= shortRounds)
		if err != nil {
			return c, now, err
		}
		worked, err := s.reconcile(&c, tried)
		if err != nil {
			return c, now, err
		}
		witnessed, err := s.Witness(s.ctx)
		if err != nil {
			return c, now, err
		}
		now = c.ours
		if worked || witnessed || s.uploadOnly {
			now, err = s.readHoldings()
		}
		switch {
		case err != nil:
			return c, now, err
		case now.request.Digest == s.theirs:
			s.delivered = lineOf(now.lines, s.Author()).Highest
			return c, now, nil
		case s.uploadOnly && !worked && !witnessed: // a clone's records may be there, and cannot be fetched
			s.delivered = lineOf(c.ours.lines, s.Author()).Highest
			return c, now, nil
		case round == rounds && s.moved() > c.moved:
			return c, now, nil
		case round == rounds || round > shortRounds && !worked && !witnessed:
			return c, now, ErrUnsettled
		}
	}
}

// lineOf finds an author's line, which is empty if there is none.
func lineOf(lines []storage.Line, author record.Author) storage.Line {
	for _, line := range lines {
		if line.Author == author {
			return line
		}
	}
	return storage.Line{Author: author}
}
