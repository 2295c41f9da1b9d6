package exchange

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// A Visit is what a replica remembers of a server that its range has left, so that asking
// one where nothing has changed costs little. The zero value is always safe.
type Visit struct {
	// Digest and Stock sum up what the server held when all of it was last collected.
	Digest [32]byte `cbor:"1,keyasint,omitzero"`
	Stock  [32]byte `cbor:"2,keyasint,omitzero"`
	// Announced is how many records there were to announce, when that was last done.
	Announced int `cbor:"3,keyasint,omitempty"`
}

// A visit moves little at a time, since it may be over a thin link.
const (
	visitBytes   = 8 << 10
	visitRecords = 32
)

// Announce gives the peer the range's membership records, which say where the range has
// gone and who is revoked, and its erasures. It gives no other record, and no attachment.
func (r *Replica) Announce(ctx context.Context, peer Peer, visit *Visit) error {
	reply, err := peer(ctx, visit.comparison())
	if err != nil {
		return err
	}
	var all []record.Record
	err = r.Store.View(ctx, func(tx *storage.Tx) (err error) {
		all, err = r.announcements(tx)
		return err
	})
	if err != nil || reply.Digest == visit.Digest && len(all) == visit.Announced {
		return err
	}
	count := len(all)
	lacking, err := r.withoutThoseHeld(ctx, all, reply.Lines)
	if err != nil {
		return err
	}
	for len(lacking) > 0 {
		var batch [][]byte
		for size := 0; size < visitBytes && len(lacking) > 0; lacking = lacking[1:] {
			next := lacking[0].Bytes()
			batch = append(batch, next)
			size += len(next)
		}
		if _, err := peer(ctx, Request{Push: batch}); err != nil {
			return err
		}
	}
	visit.Announced = count
	return nil
}

// comparison asks how the peer differs from what it was at the last visit.
func (v *Visit) comparison() Request {
	request := Request{Digest: v.Digest, Stock: v.Stock}
	if request.Digest == [32]byte{} { // a zero digest would ask for nothing
		request.Digest = storage.SummaryOf(nil).Digest
	}
	return request
}

// announcements lists what a former server may be given, with each author's records in order.
func (r *Replica) announcements(tx *storage.Tx) (records []record.Record, err error) {
	for one, err := range tx.Records(r.Range, member.Kind, attachmentKind) {
		if err != nil {
			return nil, err
		}
		var body attachmentBody
		if one.Header().Kind == member.Kind || cbor.Unmarshal(one.Body(), &body) == nil && body.Erased {
			records = append(records, one)
		}
	}
	slices.SortFunc(records, func(a, b record.Record) int { return int(a.Header().Counter - b.Header().Counter) })
	return records, nil
}

// withoutThoseHeld drops the records that the peer's lines prove it to hold.
func (r *Replica) withoutThoseHeld(ctx context.Context, records []record.Record, theirs []Line) ([]record.Record, error) {
	heldUpTo := map[record.Author]int64{}
	for _, line := range theirs {
		isStart, err := r.startsWith(ctx, line)
		if err != nil {
			return nil, err
		}
		if isStart {
			heldUpTo[line.Author] = line.Highest
		}
	}
	return slices.DeleteFunc(records, func(one record.Record) bool { return one.Header().Counter <= heldUpTo[one.Author()] }), nil
}

// startsWith reports whether the peer's records of an author are just the start of this replica's.
func (r *Replica) startsWith(ctx context.Context, theirs Line) (isStart bool, err error) {
	err = r.Store.View(ctx, func(tx *storage.Tx) error {
		prefix, err := tx.Prefix(r.Range, theirs.Author, theirs.Highest)
		isStart = Line(prefix) == theirs
		return err
	})
	return isStart, err
}

// Collected says what came from a peer, even if the visit then failed.
type Collected struct {
	Taken
	// Pieces counts the pieces of attachments.
	Pieces int
}

// Collect fetches the records and attachments that the peer has and this replica lacks.
// It gives the peer nothing.
func (r *Replica) Collect(ctx context.Context, peer Peer, visit *Visit) (collected Collected, err error) {
	reply, err := peer(ctx, visit.comparison())
	if err != nil {
		return collected, err
	}
	if reply.UploadOnly {
		return collected, ErrForbidden
	}
	for _, line := range reply.Lines {
		if err := r.collectAuthor(ctx, peer, line, &collected); err != nil {
			return collected, err
		}
	}
	if err := r.collectAttachments(ctx, peer, reply.Stock, &collected); err != nil {
		return collected, err
	}
	visit.Digest = reply.Digest
	if len(reply.Stock) > 0 {
		visit.Stock = digestOfPieces(reply.Stock)
	}
	return collected, nil
}

// digestOfPieces gives the digest by which a peer knows the stock that it listed.
func digestOfPieces(stock []Piece) (digest [32]byte) {
	for _, piece := range stock {
		digest = sha256.Sum256(fmt.Append(slices.Concat(digest[:], piece.Hash[:]), piece.Offset))
	}
	return digest
}

// collectAuthor compares IDs, because a former server has gaps where it was given only announcements.
func (r *Replica) collectAuthor(ctx context.Context, peer Peer, theirs Line, collected *Collected) error {
	isStart, err := r.startsWith(ctx, theirs)
	if err != nil || isStart {
		return err
	}
	list := List{Author: theirs.Author}
	for {
		reply, err := peer(ctx, Request{List: &list})
		if err != nil || len(reply.IDs) == 0 {
			return err
		}
		last := reply.IDs[len(reply.IDs)-1]
		if last.Compare(list.After) <= 0 { // a peer that repeats itself must not keep this asking
			return nil
		}
		list.After = last
		if err := r.collectByID(ctx, peer, reply.IDs, collected); err != nil {
			return err
		}
	}
}

func (r *Replica) collectByID(ctx context.Context, peer Peer, ids []record.ID, collected *Collected) error {
	var lacking []record.ID
	err := r.Store.View(ctx, func(tx *storage.Tx) error {
		for _, id := range ids {
			_, held, err := tx.Get(r.Range, id)
			if err != nil {
				return err
			}
			if !held {
				lacking = append(lacking, id)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	for len(lacking) > 0 {
		reply, err := peer(ctx, Request{Fetch: lacking[:min(len(lacking), visitRecords)]})
		if err != nil {
			return err
		}
		var taken Taken
		if err := r.Store.Update(ctx, func(tx *storage.Tx) error { return r.Take(tx, reply.Records, &taken) }); err != nil {
			return err
		}
		collected.add(taken)
		// An ID is dropped even if nothing came, so that the loop always ends.
		lacking = lacking[min(max(len(reply.Records), 1), len(lacking)):]
	}
	return nil
}

func (r *Replica) collectAttachments(ctx context.Context, peer Peer, theirs []Piece, collected *Collected) error {
	if len(theirs) == 0 {
		return nil
	}
	offered := map[storage.Hash]int{}
	for _, piece := range theirs {
		offered[piece.Hash] = piece.Offset
	}
	var wanted []Attachment
	err := r.Store.View(ctx, func(tx *storage.Tx) error {
		roll, err := r.Roll(tx)
		if err != nil {
			return err
		}
		wanted, err = r.Attachments(tx, roll)
		self := roll.Device(r.Author())
		wanted = slices.DeleteFunc(wanted, func(a Attachment) bool { return !a.IsFor(self) || a.Held >= offered[a.Hash] })
		return err
	})
	if err != nil {
		return err
	}
	slices.SortStableFunc(wanted, func(a, b Attachment) int { return a.Size - b.Size }) // claimants before photos
	for _, a := range wanted {
		if err := r.collectAttachment(ctx, peer, a, offered[a.Hash], collected); err != nil {
			return err
		}
	}
	return nil
}

// collectAttachment gives up on a file that does not grow, such as one that fails its hash,
// so that it holds up no other.
func (r *Replica) collectAttachment(ctx context.Context, peer Peer, a Attachment, offered int, collected *Collected) error {
	for a.Held < offered {
		reply, err := peer(ctx, Request{Get: &Piece{Hash: a.Hash, Offset: a.Held}})
		if err != nil || reply.Piece == nil {
			return err
		}
		before := a.Held
		err = r.Store.Update(ctx, func(tx *storage.Tx) (err error) {
			a.Held, err = r.TakePiece(tx, a, *reply.Piece)
			return err
		})
		if err != nil || a.Held <= before {
			return err
		}
		collected.Pieces++
	}
	return nil
}
