package exchange

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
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
// up afresh each time, so a revocation takes hold at once. A damaged record or
// attachment that it meets is set aside, and the rest is served.
func (r *Replica) Answer(ctx context.Context, asker record.Author, request Request) (Reply, error) {
	reply, err := r.answer(ctx, asker, request)
	if !errors.Is(err, storage.ErrDamaged) {
		return reply, err
	}
	if _, mendErr := r.mend(ctx); mendErr != nil {
		return Reply{}, errors.Join(err, mendErr)
	}
	return r.answer(ctx, asker, request)
}

func (r *Replica) answer(ctx context.Context, asker record.Author, request Request) (Reply, error) {
	transact := r.Store.View
	switch {
	case request.Gives():
		transact = r.Store.Update
	case !request.asksForRecords() && request.Get == nil && request.Lacking == nil:
		transact = r.Store.Glance // a comparison's digest and lines come from one statement
	}
	a := &responder{Replica: r, request: request}
	err := transact(ctx, func(tx *storage.Tx) error { return a.respond(tx, asker) })
	if err != nil {
		return Reply{}, err
	}
	if a.damaged != nil {
		err = r.setAside(ctx, *a.damaged)
	}
	if a.taken.hasMembership {
		_, err = r.Witness(ctx)
	}
	return a.reply, err
}

// A responder answers one request within one transaction.
type responder struct {
	*Replica
	request Request
	tx      *storage.Tx
	roll    *member.Roll
	asker   member.Device
	reply   Reply
	taken   Taken
	// damaged is an attachment that was asked for, and failed its hash.
	damaged *storage.Hash
}

func (a *responder) respond(tx *storage.Tx, asker record.Author) (err error) {
	a.tx = tx
	if a.request.Gives() {
		if err := tx.Lock(a.Range); err != nil {
			return err
		}
	}
	a.roll, err = a.Roll(tx)
	if err != nil {
		return err
	}
	a.asker = a.roll.Device(asker)
	if err := Screen(a.asker); err != nil {
		return err
	}
	if err := a.serve(); err != nil {
		return err
	}
	a.reply.Added = a.taken.Added
	a.reply.Refused = a.taken.Refused
	return a.addSummary()
}

func (a *responder) serve() (err error) {
	request := a.request
	switch {
	case len(request.Push) > 0:
		return a.Take(a.tx, request.Push, &a.taken)
	case request.Part != nil:
		return a.servePart(*request.Part)
	case request.Put != nil || request.Get != nil:
		return a.serveAttachment()
	case request.Lacking != nil:
		stock, err := a.stock(request.Lacking.Anyones)
		a.addLacking(stock, *request.Lacking, a.limit()/lackingEntryBytes)
		return err
	case request.List != nil && a.mayKnowOf(request.List.Author):
		a.reply.IDs, err = a.tx.IDs(a.Range, request.List.Author, request.List.After, listLength)
		return err
	case request.Split != nil && a.mayKnowOf(request.Split.Author):
		return a.serveSplit(*request.Split)
	case !request.asksForRecords():
		return nil
	case !a.asker.Belongs():
		return ErrForbidden
	}
	return a.serveRecords()
}

// mayKnowOf reports whether the asker may be told which of an author's records are held.
func (a *responder) mayKnowOf(author record.Author) bool {
	return a.asker.Belongs() || author == a.asker.Key
}

// limit is the request's, within bounds.
func (a *responder) limit() int {
	if a.request.Limit <= 0 {
		return fullBatch
	}
	return min(max(a.request.Limit, tiniestBatch), fullBatch)
}

func (a *responder) servePart(part Part) error {
	whole, begun, err := a.takePart(a.tx, a.asker.Key, part)
	a.reply.Begun = begun
	if err != nil || whole == nil {
		return err
	}
	return a.Take(a.tx, [][]byte{whole}, &a.taken)
}

// serveRecords sends a batch or, to an asker that set a limit, part of its first record
// if that is too large or has been begun.
func (a *responder) serveRecords() (err error) {
	request := a.request
	b := newBatch(request.Limit)
	switch {
	case request.Pull != nil:
		a.reply.Next, err = a.pick(a.tx, request.Pull.bounded(), b)
	case request.Tail != nil:
		err = a.fillWithTail(b, *request.Tail)
	default:
		_, err = b.fill(a.byID(a.tx, request.Fetch[:min(len(request.Fetch), b.most)]))
	}
	if err != nil || len(b.records) == 0 {
		return err
	}
	first := b.records[0].Bytes()
	offset := request.Begun.offsetIn(first)
	if request.Limit <= 0 || offset == 0 && !b.isOversize() {
		a.reply.Records = b.signed()
		return nil
	}
	a.reply.Part = partOf(first, offset, b.limit)
	a.reply.Next = MembershipStage // no stage is known to be over
	return nil
}

// bounded drops the wants that would make one pull too much work.
func (p Pull) bounded() Pull {
	const mostSpans = 4000
	spans := 0
	for i, want := range p.Wants {
		spans += max(len(want.Spans), 1)
		if spans > mostSpans {
			p.Wants = p.Wants[:i]
			break
		}
	}
	return p
}

func (a *responder) fillWithTail(b *batch, tail Tail) error {
	if tail.Held != nil {
		prefix, err := a.tx.Prefix(a.Range, tail.Author, tail.Held.Highest)
		a.reply.Diverged = Line(prefix) != *tail.Held
		if err != nil || a.reply.Diverged {
			return err
		}
	}
	_, err := b.fill(a.tx.Tail(a.Range, tail.Author, storage.Cursor{Counter: tail.Counter, ID: tail.ID}, b.most))
	return err
}

func (a *responder) serveSplit(split Split) error {
	headings, err := a.tx.Headings(a.Range, split.Author, split.Span.From, split.Span.To)
	if len(headings) <= a.limit()/len(record.ID{}) || split.Span.From >= split.Span.To {
		a.reply.IDs = idsOf(headings[:min(len(headings), fullBatch/len(record.ID{}))])
		return err
	}
	for _, part := range split.Span.divide() {
		a.reply.Sums = append(a.reply.Sums, sumOf(within(headings, part)))
	}
	return err
}

// stock lists the asker's attachments or, for a member that is giving, anyone's.
// Its hash proves a file, whoever brings it.
func (a *responder) stock(isGiving bool) ([]Attachment, error) {
	all, err := a.Attachments(a.tx, a.roll)
	if isGiving && a.asker.Belongs() {
		return all, err
	}
	stock, _ := stockOf(all, a.asker)
	return stock, err
}

func (a *responder) serveAttachment() error {
	put := a.request.Put
	stock, err := a.stock(put != nil)
	if err != nil {
		return err
	}
	piece := cmp.Or(put, a.request.Get)
	i := slices.IndexFunc(stock, func(held Attachment) bool { return held.Hash == piece.Hash })
	switch {
	case i < 0 || put == nil && !stock[i].IsFor(a.asker):
		return ErrForbidden
	case put == nil:
		return a.servePiece(stock[i], piece.Offset)
	}
	a.reply.Piece = &Piece{Hash: piece.Hash}
	a.reply.Piece.Offset, err = a.TakePiece(a.tx, stock[i], *piece)
	return err
}

// servePiece checks the hash of a whole attachment at its first piece and at its last, and
// sends nothing of one that is damaged.
func (a *responder) servePiece(attachment Attachment, offset int) error {
	content, err := a.tx.Attachment(a.Range, attachment.Hash)
	if err != nil {
		return err
	}
	piece := pieceOf(attachment.Hash, content, offset, a.limit())
	isAnEnd := piece.Offset == 0 || piece.Offset+len(piece.Bytes) == len(content)
	if isAnEnd && len(content) >= attachment.Size && sha256.Sum256(content) != attachment.Hash {
		a.damaged = &attachment.Hash
		piece = &Piece{Hash: attachment.Hash}
	}
	a.reply.Piece = piece
	return nil
}

// lackingEntryBytes is about the size of one entry of [Reply.Lacking].
const lackingEntryBytes = 40

func (a *responder) addLacking(stock []Attachment, page Lacking, most int) {
	for _, attachment := range stock {
		if attachment.Held >= attachment.Size || !page.takesIn(attachment) {
			continue
		}
		if len(a.reply.Lacking) == most {
			a.reply.More = true
			return
		}
		a.reply.Lacking = append(a.reply.Lacking, Piece{Hash: attachment.Hash, Offset: attachment.Held})
	}
}

// takesIn reports whether an attachment belongs on this page or a later one.
func (l Lacking) takesIn(a Attachment) bool {
	return bytes.Compare(a.Hash[:], l.After[:]) > 0 && (!l.Small || a.isSmall())
}

// addSummary gives the reply the digest of what the asker may see. If the request
// has digests that differ, it adds the lines or the stock behind them.
func (a *responder) addSummary() error {
	lines, err := a.tx.Lines(a.Range)
	a.reply.UploadOnly = !a.asker.Belongs()
	lines = slices.DeleteFunc(lines, func(line storage.Line) bool { return !a.mayKnowOf(line.Author) })
	a.reply.Digest = storage.SummaryOf(lines).Digest
	if err != nil || a.request.Digest == [32]byte{} {
		return err
	}
	a.reply.Paced = a.request.Paced
	if a.reply.Digest != a.request.Digest {
		if err := a.addLines(lines); err != nil {
			return err
		}
	}
	return a.addStock()
}

func (a *responder) addLines(lines []storage.Line) error {
	var gaps wants
	for _, line := range lines {
		sent := Line(line)
		if a.request.Short {
			sent = sent.short()
		}
		a.reply.Lines = append(a.reply.Lines, sent)
		if !a.request.Paced {
			continue
		}
		held, err := a.heldSpans(a.tx, line)
		if err != nil {
			return err
		}
		gaps = gaps.with(line.Author, subtract(spanOf(1, line.Highest), held))
	}
	a.reply.Gaps = gaps.abridged()
	return nil
}

func (a *responder) addStock() error {
	const firstPage = 16
	stock, err := a.stock(false)
	switch {
	case err != nil || stockDigest(stock) == a.request.Stock:
		return err
	case a.request.Paced:
		a.reply.StockDiffers = true
		a.addLacking(stock, Lacking{}, firstPage)
		return nil
	}
	for _, attachment := range stock {
		a.reply.Stock = append(a.reply.Stock, Piece{Hash: attachment.Hash, Offset: attachment.Held})
	}
	return nil
}
