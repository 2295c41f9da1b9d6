package patrol

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
)

// Attachments are the photos and claimants of a range's reports.
type Attachments struct{ *core }

// MaxPhotos is the most that one report has.
const MaxPhotos = 6

// Attached is what this device may see of a report's photos and claim.
type Attached struct {
	Photos []Photo
	// Claimant is zero if there is none.
	Claimant ledger.Claimant
	// Awaited counts the attachments that have not got here yet.
	Awaited int
	// MayChange holds for an officer, and for the device that filed the report.
	MayChange bool
}

// A Photo is a JPEG, and the hash by which it is erased.
type Photo struct {
	Hash storage.Hash
	JPEG []byte
}

// FileName suggests a name.
func (p Photo) FileName() string { return fmt.Sprintf("photo-%x.jpg", p.Hash[:6]) }

// list lists those that are not erased, and are for this device.
func (r Attachments) list(tx *storage.Tx, book *ledger.Book) (list []ledger.Attachment, err error) {
	versions, versionsErr := book.Attachments(tx)
	attachments, attachmentsErr := r.replica.Attachments(tx, book.Roll)
	byHash := map[storage.Hash]exchange.Attachment{}
	for _, a := range attachments {
		byHash[a.Hash] = a
	}
	for _, v := range versions {
		if a, stands := byHash[v.Value.Hash]; stands && a.Author == v.Author && (a.IsFor(book.Self) || a.Author == book.Self.Key) {
			list = append(list, v.Value)
		}
	}
	return list, errors.Join(versionsErr, attachmentsErr)
}

func (r Attachments) listOf(tx *storage.Tx, book *ledger.Book, report record.ID, kinds ...ledger.AttachmentKind) ([]ledger.Attachment, error) {
	list, err := r.list(tx, book)
	return slices.DeleteFunc(list, func(e ledger.Attachment) bool { return e.Report != report || !slices.Contains(kinds, e.Holds) }), err
}

// Of reads a report's photos and claim.
func (r Attachments) Of(ctx context.Context, id string) (enclosed Attached, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		history, err := findReport(tx, book, id)
		if err != nil {
			return err
		}
		enclosed.MayChange = mayChange(book, history)
		list, err := r.listOf(tx, book, history.Current().Subject, ledger.OfPhoto, ledger.OfClaimant)
		for _, e := range list {
			switch content, whole, err := r.replica.Content(tx, e.Hash); {
			case err != nil:
				return err
			case !whole:
				enclosed.Awaited++
			case e.Holds == ledger.OfPhoto:
				enclosed.Photos = append(enclosed.Photos, Photo{e.Hash, content})
			default:
				enclosed.Claimant = claimantOf(content)
			}
		}
		return err
	})
	return enclosed, err
}

func claimantOf(content []byte) (claimant ledger.Claimant) {
	if cbor.Unmarshal(content, &claimant) != nil {
		return ledger.Claimant{}
	}
	return claimant
}

// Claimants maps reports to the claimants that this device may see.
func (r Attachments) Claimants(ctx context.Context) (map[record.ID]ledger.Claimant, error) {
	claimants := map[record.ID]ledger.Claimant{}
	return claimants, r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		list, err := r.list(tx, book)
		for _, e := range slices.DeleteFunc(list, func(e ledger.Attachment) bool { return e.Holds != ledger.OfClaimant }) {
			if content, whole, err := r.replica.Content(tx, e.Hash); err != nil {
				return err
			} else if whole {
				claimants[e.Report] = claimantOf(content)
			}
		}
		return err
	})
}

// change changes what a report has of one kind.
func (r Attachments) change(ctx context.Context, id string, kind ledger.AttachmentKind, change func(w ledger.Writer, report ledger.Version[ledger.Report], held []ledger.Attachment) error) error {
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		history, err := findOwnReport(w.Tx, book, id)
		if err != nil {
			return err
		}
		held, err := r.listOf(w.Tx, book, history.Current().Subject, kind)
		if err != nil {
			return err
		}
		return change(w, history.Current(), held)
	})
}

func (r Attachments) attach(w ledger.Writer, report record.ID, kind ledger.AttachmentKind, content []byte) error {
	hash, err := r.replica.Attach(w.Tx, content)
	if err == nil {
		_, err = ledger.Add(w, ledger.Attachment{Report: report, Hash: hash, Holds: kind})
	}
	return err
}

// AddPhoto gives a report a photo, which must have been shrunk.
func (r Attachments) AddPhoto(ctx context.Context, id string, jpeg []byte) error {
	return r.change(ctx, id, ledger.OfPhoto, func(w ledger.Writer, report ledger.Version[ledger.Report], held []ledger.Attachment) error {
		if len(held) >= MaxPhotos {
			return ErrTooManyPhotos
		}
		return r.attach(w, report.Subject, ledger.OfPhoto, jpeg)
	})
}

// ErrTooManyPhotos is the failure to add one past [MaxPhotos].
var ErrTooManyPhotos = words.Error("a report has at most {limit} photos", words.Int(MaxPhotos))

// ErasePhotos erases those given from every device or, given none, all of a report's.
func (r Attachments) ErasePhotos(ctx context.Context, id string, only ...storage.Hash) error {
	err := r.change(ctx, id, ledger.OfPhoto, func(w ledger.Writer, _ ledger.Version[ledger.Report], held []ledger.Attachment) error {
		return r.erase(w, slices.DeleteFunc(held, func(e ledger.Attachment) bool { return len(only) > 0 && !slices.Contains(only, e.Hash) }))
	})
	if err != nil {
		return err
	}
	return explain(r.store.Scrub(ctx), r.folder)
}

func (r Attachments) erase(w ledger.Writer, list []ledger.Attachment) (err error) {
	for _, e := range list {
		err = errors.Join(err, r.replica.Erase(w.Tx, e.Hash))
	}
	return err
}

// checkClaimant tidies a claimant's details, or says why a report cannot have them.
func checkClaimant(kind ledger.Kind, c ledger.Claimant) (ledger.Claimant, error) {
	for _, field := range c.Fields() {
		var err error
		if *field, err = typed.TidyName(*field); err != nil {
			return c, err
		}
	}
	if kind != ledger.Raid && c != (ledger.Claimant{}) {
		return c, words.Error("only a raid can have a claimant")
	}
	return c, nil
}

// SetClaimant erases a raid's claimant from every device, and stores another
// unless that is zero.
func (r Attachments) SetClaimant(ctx context.Context, id string, claimant ledger.Claimant) error {
	var hadOne bool
	err := r.change(ctx, id, ledger.OfClaimant, func(w ledger.Writer, report ledger.Version[ledger.Report], held []ledger.Attachment) error {
		hadOne = len(held) > 0
		claimant, err := checkClaimant(report.Value.Kind, claimant)
		if err = errors.Join(err, r.erase(w, held)); err != nil || claimant == (ledger.Claimant{}) {
			return err
		}
		content, err := cbor.Marshal(claimant)
		if err != nil {
			return err
		}
		return r.attach(w, report.Subject, ledger.OfClaimant, content)
	})
	if err != nil || !hadOne {
		return err
	}
	return explain(r.store.Scrub(ctx), r.folder)
}
