package patrol

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// Attachments are the photos and claimants of a range's reports.
type Attachments struct{ *core }

// MaxPhotos is the most that one report has.
const MaxPhotos = 6

// Attached is what this device may see of a report's photos and claim.
type Attached struct {
	Photos []Photo
	Claim
	// Awaited counts the attachments that have not got here yet.
	Awaited int
	// Aside counts those that this device could accept.
	Aside AttachmentCount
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

// Of reads a report's photos and claim.
func (r Attachments) Of(ctx context.Context, id string) (attached Attached, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		history, err := findReport(tx, book, id)
		if err != nil {
			return err
		}
		all, err := r.readInventory(tx, book)
		if err != nil {
			return err
		}
		report := history.Current().Subject
		attached.MayChange = mayChange(book, history)
		attached.Claim, err = r.readClaim(tx, attachedTo(all.ours, report, ledger.OfClaimant))
		if err != nil {
			return err
		}
		attached.ClaimantWithheld = len(attachedTo(all.withheld, report, ledger.OfClaimant)) > 0
		if book.IsOfficer() {
			attached.Aside = tallyAside(all.aside).ByReport[report]
		}
		attached.Awaited = attached.ClaimantsAwaited
		for _, a := range attachedTo(all.ours, report, ledger.OfPhoto) {
			content, whole, err := r.replica.Content(tx, a.Hash)
			switch {
			case err != nil:
				return err
			case whole:
				attached.Photos = append(attached.Photos, Photo{a.Hash, content})
			default:
				attached.Awaited++
			}
		}
		return nil
	})
	return attached, err
}

// An attachmentChange is handed a report, and those of its attachments of one kind that
// this device may have, whether or not they have got here.
type attachmentChange = func(w ledger.Writer, report ledger.Version[ledger.Report], attached []attachment) error

// change refuses unless this device may change the report.
func (r Attachments) change(ctx context.Context, id string, kind ledger.AttachmentKind, change attachmentChange) error {
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		history, err := findOwnReport(w.Tx, book, id)
		if err != nil {
			return err
		}
		all, err := r.readInventory(w.Tx, book)
		if err != nil {
			return err
		}
		return change(w, history.Current(), attachedTo(all.ours, history.Current().Subject, kind))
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
	return r.change(ctx, id, ledger.OfPhoto, func(w ledger.Writer, report ledger.Version[ledger.Report], photos []attachment) error {
		if len(photos) >= MaxPhotos {
			return ErrTooManyPhotos
		}
		return r.attach(w, report.Subject, ledger.OfPhoto, jpeg)
	})
}

// ErrTooManyPhotos is the failure to add one past [MaxPhotos].
var ErrTooManyPhotos = words.Error("a report has at most {limit} photos", words.Int(MaxPhotos))

// ErasePhotos erases the given photos from every device. If none is given, it erases all
// of the report's, those that are awaited too.
func (r Attachments) ErasePhotos(ctx context.Context, id string, only ...storage.Hash) error {
	err := r.change(ctx, id, ledger.OfPhoto, func(w ledger.Writer, _ ledger.Version[ledger.Report], photos []attachment) error {
		if len(only) > 0 {
			photos = withHashes(photos, only)
		}
		return r.erase(w, photos)
	})
	if err != nil {
		return err
	}
	return Explain(r.store.Scrub(ctx), r.folder)
}

func withHashes(list []attachment, hashes []storage.Hash) []attachment {
	return slices.DeleteFunc(slices.Clone(list), func(a attachment) bool { return !slices.Contains(hashes, a.Hash) })
}

func (r Attachments) erase(w ledger.Writer, list []attachment) (err error) {
	for _, a := range list {
		err = errors.Join(err, r.replica.Erase(w.Tx, a.Hash))
	}
	return err
}
