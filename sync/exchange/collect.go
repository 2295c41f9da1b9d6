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
	if err := r.newSession(ctx, peer).announce(lacking, reply); err != nil {
		return err
	}
	visit.Announced = count
	return nil
}

// announce first sends the records that the peer surely lacks, in case the link is cut.
func (s *session) announce(records []record.Record, compared Reply) error {
	s.paced = compared.Paced
	highest := map[record.Author]int64{}
	for _, line := range compared.Lines {
		highest[line.Author] = line.Highest
	}
	var surely, perhaps []record.ID
	for _, one := range records {
		counter := one.Header().Counter
		if counter > highest[one.Author()] || covers(wants(compared.Gaps).of(one.Author()), counter) {
			surely = append(surely, one.ID())
		} else {
			perhaps = append(perhaps, one.ID())
		}
	}
	return s.pushByID(append(surely, perhaps...))
}

// comparison asks how the peer differs from what it was at the last visit.
func (v *Visit) comparison() Request {
	request := Request{Digest: v.Digest, Stock: v.Stock, Paced: true}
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
	// Pieces counts the pieces of attachments, and the parts of large records.
	Pieces int
}

// Collect fetches the records and attachments that the peer has and this replica lacks.
// It gives the peer nothing.
func (r *Replica) Collect(ctx context.Context, peer Peer, visit *Visit) (Collected, error) {
	s := r.newSession(ctx, peer)
	s.fetchOnly = true
	err := s.collect(visit)
	s.received.add(Taken{Refused: s.skipped})
	return Collected{s.received, s.pieces}, err
}

func (s *session) collect(visit *Visit) error {
	if err := s.Store.View(s.ctx, s.readMemory); err != nil {
		return err
	}
	reply, err := s.askToCompare(visit.comparison())
	switch {
	case err != nil:
		return err
	case reply.UploadOnly:
		return ErrForbidden
	}
	if err := s.collectRecords(reply); err != nil {
		return err
	}
	stock := reply.Stock
	if reply.StockDiffers { // a former server has not heard of every attachment, so what it lacks is not enough to go by
		listed, err := s.ask(Request{Digest: s.theirs, Stock: visit.Stock})
		if err != nil {
			return err
		}
		stock = listed.Stock
	}
	if err := s.collectAttachments(stock); err != nil {
		return err
	}
	visit.Digest = reply.Digest
	if len(stock) > 0 {
		visit.Stock = digestOfPieces(stock)
	}
	return nil
}

// collectRecords fetches by counter, and then by ID wherever the peer may still have more.
func (s *session) collectRecords(theirs Reply) error {
	const rounds = 3
	tried := attempts{}
	for round := 0; round < rounds && len(theirs.Lines) > 0; round++ {
		ours, err := s.readHoldings()
		if err != nil {
			return err
		}
		if worked, err := s.reconcile(&comparison{ours: ours, theirs: theirs}, tried); err != nil || !worked {
			return err
		}
	}
	return nil
}

// digestOfPieces gives the digest by which a peer knows the stock that it listed.
func digestOfPieces(stock []Piece) (digest [32]byte) {
	for _, piece := range stock {
		digest = sha256.Sum256(fmt.Append(slices.Concat(digest[:], piece.Hash[:]), piece.Offset))
	}
	return digest
}

// collectAttachments takes whatever the peer has more of, even if that is only the start of one.
func (s *session) collectAttachments(theirs []Piece) error {
	if len(theirs) == 0 {
		return nil
	}
	offered := map[storage.Hash]int{}
	for _, piece := range theirs {
		offered[piece.Hash] = piece.Offset
	}
	ours, err := s.readHoldings()
	if err != nil {
		return err
	}
	var transfers []transfer
	for _, a := range ours.stock {
		if a.Held < min(offered[a.Hash], a.Size) {
			transfers = append(transfers, transfer{a, min(offered[a.Hash], a.Size)})
		}
	}
	return s.moveEach(transfers)
}
