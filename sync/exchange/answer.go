package exchange

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// The reasons for which a device is not answered.
var (
	ErrRevoked   = errors.New("the device has been revoked")
	ErrStranger  = errors.New("the device is not known to the range")
	ErrForbidden = errors.New("the device may not have that")
)

// Screen says why a device may not sync at all, if it may not.
func Screen(d member.Device) error {
	switch {
	case d.Revoked:
		return ErrRevoked
	case d.Role == "":
		return ErrStranger
	}
	return nil
}

// Answer replies to a device that has proved who it is. Its standing is looked
// up afresh each time, so a revocation takes hold at once.
func (r *Replica) Answer(ctx context.Context, asker record.Author, request Request) (reply Reply, err error) {
	transact := r.Store.View
	writes := len(request.Push) > 0 || request.Put != nil
	if writes {
		transact = r.Store.Update
	}
	var taken Taken
	err = transact(ctx, func(tx *storage.Tx) error {
		if writes {
			if err := tx.Lock(r.Range); err != nil {
				return err
			}
		}
		roll, err := r.Roll(tx)
		if err != nil {
			return err
		}
		a := responder{Replica: r, tx: tx, roll: roll, asker: roll.Device(asker), reply: &reply, taken: &taken}
		if err := Screen(a.asker); err != nil {
			return err
		}
		if err := a.serve(request); err != nil {
			return err
		}
		return a.addSummary(request)
	})
	if err == nil && taken.hasMembership {
		_, err = r.Witness(ctx)
	}
	return reply, err
}

// A responder answers one request within one transaction.
type responder struct {
	*Replica
	tx    *storage.Tx
	roll  *member.Roll
	asker member.Device
	reply *Reply
	taken *Taken
}

func (a responder) serve(request Request) (err error) {
	switch {
	case len(request.Push) > 0:
		err = a.Take(a.tx, request.Push, a.taken)
		a.reply.Added = a.taken.Added
		a.reply.Refused = a.taken.Refused
	case request.Put != nil || request.Get != nil:
		err = a.serveAttachment(request)
	case request.List != nil && (a.asker.Belongs() || request.List.Author == a.asker.Key):
		a.reply.IDs, err = a.tx.IDs(a.Range, request.List.Author, request.List.After, listLength)
	case !a.asker.Belongs() && (request.Tail != nil || request.List != nil || request.Fetch != nil):
		err = ErrForbidden
	case request.Tail != nil:
		err = a.serveTail(*request.Tail)
	case request.Fetch != nil:
		a.reply.Records, _, err = batchOf(a.byID(a.tx, request.Fetch[:min(len(request.Fetch), batchRecords)]))
	}
	return err
}

func (a responder) serveTail(tail Tail) (err error) {
	if tail.Held != nil {
		prefix, err := a.tx.Prefix(a.Range, tail.Author, tail.Held.Highest)
		a.reply.Diverged = Line(prefix) != *tail.Held
		if err != nil || a.reply.Diverged {
			return err
		}
	}
	a.reply.Records, _, err = batchOf(a.tx.Tail(a.Range, tail.Author, storage.Cursor{Counter: tail.Counter, ID: tail.ID}, batchRecords))
	return err
}

func (a responder) serveAttachment(request Request) error {
	stock, _, err := a.stockFor(a.tx, a.roll, a.asker)
	if err != nil {
		return err
	}
	piece := cmp.Or(request.Put, request.Get)
	i := slices.IndexFunc(stock, func(held Attachment) bool { return held.Hash == piece.Hash })
	switch {
	case i < 0 || request.Put == nil && !stock[i].IsFor(a.asker):
		return ErrForbidden
	case request.Put == nil:
		a.reply.Piece, err = a.pieceAt(a.tx, piece.Hash, piece.Offset)
		return err
	}
	if err := a.tx.Lock(a.Range); err != nil {
		return err
	}
	a.reply.Piece = &Piece{Hash: piece.Hash}
	a.reply.Piece.Offset, err = a.TakePiece(a.tx, stock[i], *piece)
	return err
}

// addSummary gives the reply the digest of what the asker may see. If the request
// has digests that differ, it adds the lines or the stock behind them.
func (a responder) addSummary(request Request) error {
	lines, err := a.tx.Lines(a.Range)
	a.reply.UploadOnly = !a.asker.Belongs()
	if a.reply.UploadOnly {
		lines = slices.DeleteFunc(lines, func(line storage.Line) bool { return line.Author != a.asker.Key })
	}
	a.reply.Digest = storage.SummaryOf(lines).Digest
	if err != nil || request.Digest == [32]byte{} {
		return err
	}
	if a.reply.Digest != request.Digest {
		for _, line := range lines {
			a.reply.Lines = append(a.reply.Lines, Line(line))
		}
	}
	stock, digest, err := a.stockFor(a.tx, a.roll, a.asker)
	if digest != request.Stock {
		for _, attachment := range stock {
			a.reply.Stock = append(a.reply.Stock, Piece{Hash: attachment.Hash, Offset: attachment.Held})
		}
	}
	return err
}
