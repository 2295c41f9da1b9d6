package exchange

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"herds/storage"
)

// A transfer is an attachment that one side holds whole and the other does not.
type transfer struct {
	Attachment
	// theirs is how much of it the other side holds.
	theirs int
}

func (t transfer) isUpload() bool { return t.Held >= t.Size }

// urgency puts claimants before photos, and what goes out before what comes in.
func (t transfer) urgency() (place int) {
	if !t.isSmall() {
		place += 2
	}
	if !t.isUpload() {
		place++
	}
	return place
}

type attachmentClass int

const (
	allAttachments attachmentClass = iota
	onlyClaimants
)

// moveAttachments goes by the stock that a comparison showed, for as long as that is up to date.
func (s *session) moveAttachments(c comparison, now holdings, which attachmentClass) error {
	page := Lacking{Small: which == onlyClaimants}
	ours := slices.DeleteFunc(slices.Clone(now.stock), func(a Attachment) bool { return !page.takesIn(a) })
	isCurrent := !c.stale && s.moved() == c.moved && now.request.Stock == c.ours.request.Stock
	switch {
	case len(ours) == 0:
		return nil
	case !s.paced:
		return s.moveUnpacedAttachments(ours, now, c.theirs.Stock, isCurrent)
	case !c.theirs.StockDiffers && now.request.Stock == c.ours.request.Stock:
		return nil
	case isCurrent && !c.theirs.More:
		return s.moveEach(transfersOf(ours, c.theirs.Lacking))
	}
	return s.moveByPages(ours, page)
}

// offerStrays sends those that the other side lacks, since they may be the last copies.
// Version 0.1 would refuse them.
func (s *session) offerStrays(strays []Attachment) error {
	if !s.paced || s.uploadOnly || s.fetchOnly {
		return nil
	}
	return s.moveByPages(strays, Lacking{Anyones: true})
}

// moveByPages asks what the other side lacks, a page at a time, and moves what one side lacks.
func (s *session) moveByPages(ours []Attachment, page Lacking) error {
	for len(ours) > 0 {
		reply, err := s.ask(Request{Lacking: &page, Limit: min(s.downLimit(), max(smallBatch, s.up.carried))})
		if err != nil {
			return err
		}
		count := len(ours)
		if reply.More && len(reply.Lacking) > 0 {
			last := reply.Lacking[len(reply.Lacking)-1].Hash
			if bytes.Compare(last[:], page.After[:]) <= 0 { // a peer that repeats itself must not keep this asking
				return ErrUnsettled
			}
			page.After = last
			if later := slices.IndexFunc(ours, page.takesIn); later >= 0 {
				count = later
			}
		}
		if err := s.moveEach(transfersOf(ours[:count], reply.Lacking)); err != nil {
			return err
		}
		ours = ours[count:]
	}
	return nil
}

// transfersOf takes the other side to hold all of an attachment that it has not listed.
func transfersOf(ours []Attachment, theirs []Piece) (transfers []transfer) {
	held := map[storage.Hash]int{}
	for _, piece := range theirs {
		held[piece.Hash] = piece.Offset
	}
	for _, a := range ours {
		offset, listed := held[a.Hash]
		if !listed {
			offset = a.Size
		}
		if (a.Held >= a.Size) != (offset >= a.Size) {
			transfers = append(transfers, transfer{a, offset})
		}
	}
	return transfers
}

// moveUnpacedAttachments is for version 0.1, which lists all of its stock or none.
func (s *session) moveUnpacedAttachments(ours []Attachment, now holdings, theirs []Piece, isCurrent bool) error {
	if !isCurrent {
		reply, err := s.ask(Request{Digest: s.theirs, Stock: now.request.Stock}) // with its own digest, it sends no lines
		if err != nil {
			return err
		}
		theirs = reply.Stock
	}
	listed := map[storage.Hash]bool{}
	for _, piece := range theirs {
		listed[piece.Hash] = true
	}
	ours = slices.DeleteFunc(ours, func(a Attachment) bool { return !listed[a.Hash] })
	return s.moveEach(transfersOf(ours, theirs))
}

// moveEach resumes each transfer from where it left off. One that the other side
// refuses, or cannot serve, holds up no other.
func (s *session) moveEach(transfers []transfer) error {
	const mostFailures = 3
	slices.SortStableFunc(transfers, func(a, b transfer) int { return a.urgency() - b.urgency() })
	var failures []error
	for _, t := range transfers {
		var err error
		if t.isUpload() {
			err = s.upload(t)
		} else if !s.uploadOnly {
			err = s.download(t.Attachment, t.theirs)
		}
		switch {
		case errors.Is(err, ErrForbidden): // it has not heard of the attachment, or has heard of its erasure
		case errors.Is(err, ErrPeerFailed) && len(failures) < mostFailures:
			failures = append(failures, err)
		case err != nil:
			return err
		}
	}
	return cmp.Or(failures...)
}

func (s *session) skipAttachment(a Attachment, why string) {
	s.skipped = append(s.skipped, fmt.Sprintf("attachment %x: %s", a.Hash[:6], why))
}

// upload sends a sound attachment, and sets a damaged one aside. It starts again once, in case
// the part that the other side already had was damaged.
func (s *session) upload(t transfer) error {
	var content []byte
	err := s.Store.View(s.ctx, func(tx *storage.Tx) (err error) {
		content, err = tx.Attachment(s.Range, t.Hash)
		return err
	})
	switch {
	case err != nil || len(content) == 0:
		return err
	case sha256.Sum256(content) != t.Hash:
		return s.setAside(s.ctx, t.Hash)
	case s.memory.Attachment == t.Hash && int64(t.theirs) >= s.memory.End:
		s.memory = linkMemory{}
	}
	for offset, restarted := t.theirs, false; offset < len(content); {
		piece := pieceOf(t.Hash, content, offset, s.upLimit())
		end := linkMemory{Attachment: t.Hash, End: int64(piece.Offset + len(piece.Bytes))}
		reply, err := s.give(Request{Put: piece}, len(piece.Bytes), end)
		switch {
		case errors.Is(err, errShrunk):
			continue
		case err != nil:
			return err
		case reply.Piece != nil && reply.Piece.Offset > offset:
			s.pieces++
		case reply.Piece == nil || restarted:
			s.skipAttachment(t.Attachment, "the server did not keep it")
			return nil
		default:
			restarted = true
		}
		offset = reply.Piece.Offset
	}
	return nil
}

// download fetches an attachment as far as an offset. If the whole fails its hash, either
// side's bytes may be at fault, so it starts again once.
func (s *session) download(a Attachment, end int) error {
	for restarted := false; a.Held < min(end, a.Size); {
		before := a.Held
		reply, getErr := s.get(Request{Get: &Piece{Hash: a.Hash, Offset: a.Held}})
		if reply.Piece != nil && len(reply.Piece.Bytes) > 0 {
			err := s.keep(func(tx *storage.Tx) (err error) {
				a.Held, err = s.TakePiece(tx, a, *reply.Piece)
				return err
			})
			if err != nil {
				return err
			}
		}
		switch {
		case a.Held > before:
			s.pieces++
		case getErr != nil:
		case reply.Piece == nil || len(reply.Piece.Bytes) == 0 || restarted:
			s.skipAttachment(a, "the server has no sound copy of it yet")
			return nil
		default:
			restarted = true
			getErr = s.challenge(a)
		}
		if getErr != nil {
			return getErr
		}
	}
	return nil
}

// challenge makes a server of version 0.1 check its copy of an attachment, by offering it one byte
// more. It ignores that if its copy is sound. Otherwise it drops the copy, and asks the author again.
func (s *session) challenge(a Attachment) error {
	if s.paced || s.fetchOnly {
		return nil
	}
	_, err := s.ask(Request{Put: &Piece{Hash: a.Hash, Offset: a.Size, Bytes: []byte{0}}})
	return err
}
