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

// FileName suggests a name under which to save the photo.
func (p Photo) FileName() string { return fmt.Sprintf("photo-%x.jpg", p.Hash[:6]) }

// list returns the attachments that are not erased, and that this device may see.
func (r Attachments) list(tx *storage.Tx, book *ledger.Book) (list []ledger.Attachment, err error) {
	versions, versionsErr := book.Attachments(tx)
	attachments, attachmentsErr := r.replica.Attachments(tx, book.Roll)
	byHash := map[storage.Hash]exchange.Attachment{}
	for _, a := range attachments {
		byHash[a.Hash] = a
	}
	for _, v := range versions {
		a, stands := byHash[v.Value.Hash]
		if !stands || a.Author != v.Author {
			continue
		}
		if a.IsFor(book.Self) || a.Author == book.Self.Key {
			list = append(list, v.Value)
		}
	}
	return list, errors.Join(versionsErr, attachmentsErr)
}

func (r Attachments) listOf(tx *storage.Tx, book *ledger.Book, report record.ID, kinds ...ledger.AttachmentKind) ([]ledger.Attachment, error) {
	list, err := r.list(tx, book)
	return slices.DeleteFunc(list, func(a ledger.Attachment) bool { return a.Report != report || !slices.Contains(kinds, a.Holds) }), err
}

// Of reads a report's photos and claim.
func (r Attachments) Of(ctx context.Context, id string) (attached Attached, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		history, err := findReport(tx, book, id)
		if err != nil {
			return err
		}
		attached.MayChange = mayChange(book, history)
		list, err := r.listOf(tx, book, history.Current().Subject, ledger.OfPhoto, ledger.OfClaimant)
		for _, a := range list {
			content, whole, err := r.replica.Content(tx, a.Hash)
			switch {
			case err != nil:
				return err
			case !whole:
				attached.Awaited++
			case a.Holds == ledger.OfPhoto:
				attached.Photos = append(attached.Photos, Photo{a.Hash, content})
			default:
				attached.Claimant = claimantOf(content)
			}
		}
		return err
	})
	return attached, err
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
		for _, a := range list {
			if a.Holds != ledger.OfClaimant {
				continue
			}
			content, whole, err := r.replica.Content(tx, a.Hash)
			if err != nil {
				return err
			}
			if whole {
				claimants[a.Report] = claimantOf(content)
			}
		}
		return err
	})
}

// change hands a report, and its attachments of one kind, to a function that changes them.
// It refuses unless this device may change the report.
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
	if err != nil {
		return err
	}
	_, err = ledger.Add(w, ledger.Attachment{Report: report, Hash: hash, Holds: kind})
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

// ErasePhotos erases the given photos from every device. If none is given, it erases all of the report's.
func (r Attachments) ErasePhotos(ctx context.Context, id string, only ...storage.Hash) error {
	err := r.change(ctx, id, ledger.OfPhoto, func(w ledger.Writer, _ ledger.Version[ledger.Report], held []ledger.Attachment) error {
		if len(only) > 0 {
			held = slices.DeleteFunc(held, func(a ledger.Attachment) bool { return !slices.Contains(only, a.Hash) })
		}
		return r.erase(w, held)
	})
	if err != nil {
		return err
	}
	return Explain(r.store.Scrub(ctx), r.folder)
}

func (r Attachments) erase(w ledger.Writer, list []ledger.Attachment) (err error) {
	for _, a := range list {
		err = errors.Join(err, r.replica.Erase(w.Tx, a.Hash))
	}
	return err
}

// checkClaimant tidies a claimant's details, or says why a report cannot have them.
func checkClaimant(kind ledger.Kind, c ledger.Claimant) (ledger.Claimant, error) {
	for _, field := range c.Fields() {
		var err error
		*field, err = typed.TidyName(*field)
		if err != nil {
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
		if err != nil {
			return err
		}
		if err := r.erase(w, held); err != nil {
			return err
		}
		if claimant == (ledger.Claimant{}) {
			return nil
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
	return Explain(r.store.Scrub(ctx), r.folder)
}
