package patrol

import (
	"context"
	"errors"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
)

// Drafts keeps the report that is being written on this device, and saves it.
type Drafts struct{ *core }

// A Draft is a report that is being written, with what is to go with it. It is
// kept on this device alone, so that it outlives the app.
type Draft struct {
	Form     typed.Form      `cbor:"1,keyasint"`
	Claimant ledger.Claimant `cbor:"2,keyasint,omitzero"`
	// Photos must have been shrunk. They are kept apart, so that typing does not rewrite them.
	Photos [][]byte `cbor:"-"`
}

const (
	localDraft       = "draft"
	localDraftPhotos = "draft photos"
)

// Kept returns the report that was left half-written, or nil.
func (r Drafts) Kept(ctx context.Context) (draft *Draft, err error) {
	err = r.view(ctx, func(tx *storage.Tx, _ *ledger.Book) error {
		text, textErr := tx.Local(localDraft)
		photos, photosErr := tx.Local(localDraftPhotos)
		if err := errors.Join(textErr, photosErr); err != nil || len(text) == 0 {
			return err
		}
		draft = new(Draft)
		if len(photos) > 0 {
			photosErr = cbor.Unmarshal(photos, &draft.Photos)
		}
		return errors.Join(photosErr, cbor.Unmarshal(text, draft))
	})
	return draft, err
}

// Keep stores a draft's text and, if told to, its photos.
func (r Drafts) Keep(ctx context.Context, draft Draft, withPhotos bool) error {
	text, err := cbor.Marshal(draft)
	if err != nil {
		return err
	}
	_, err = r.withReserve(keepHalf, func() error {
		return r.store.Update(ctx, func(tx *storage.Tx) error { return tx.SetLocal(localDraft, text) })
	})
	if err == nil && withPhotos {
		err = r.store.Update(ctx, func(tx *storage.Tx) error {
			photos, err := cbor.Marshal(draft.Photos)
			if err != nil {
				return err
			}
			return tx.SetLocal(localDraftPhotos, photos)
		})
	}
	return Explain(err, r.folder)
}

// Drop forgets the draft.
func (r Drafts) Drop(ctx context.Context) error {
	_, err := r.withReserve(keepNone, func() error { return r.store.Update(ctx, dropDraft) })
	return Explain(err, r.folder)
}

func dropDraft(tx *storage.Tx) error {
	return errors.Join(tx.SetLocal(localDraft, []byte{}), tx.SetLocal(localDraftPhotos, []byte{}))
}

// Save saves a draft's report, and then its claimant and photos. Their failure is only
// a warning, so that it never costs the report. The kept draft is forgotten together with
// the saving: a kill at any moment leaves the draft or the report, and never both.
func (r Drafts) Save(ctx context.Context, draft Draft) (Saved, error) {
	return r.save(ctx, draft, dropDraft)
}

// SaveFromElsewhere is [Drafts.Save] for a draft that was begun in another range. This range's own is kept.
func (r Drafts) SaveFromElsewhere(ctx context.Context, draft Draft) (Saved, error) {
	return r.save(ctx, draft, func(*storage.Tx) error { return nil })
}

// save calls together in the transaction that writes the report.
func (r Drafts) save(ctx context.Context, draft Draft, together func(*storage.Tx) error) (saved Saved, err error) {
	warnings, err := r.updateInField(ctx, func(w ledger.Writer, book *ledger.Book) (err error) {
		saved, err = writeReport(w, book, nil, draft.Form)
		if err != nil {
			return err
		}
		return together(w.Tx)
	})
	if err != nil {
		return saved, err
	}
	saved.Warnings = append(saved.Warnings, warnings...)

	if draft.Claimant != (ledger.Claimant{}) {
		_, err := r.withReserve(keepNone, func() error { return r.attachClaimant(ctx, &saved.Report, draft.Claimant) })
		if err != nil {
			saved.Warnings = append(saved.Warnings, words.T("the report is saved, but without the claimant: {why}", err.Error()))
		}
	}
	// The photos get none of the reserve, since each takes the room of many reports.
	for i, photo := range draft.Photos {
		err := ErrTooManyPhotos
		if i < MaxPhotos {
			err = r.attachTo(ctx, &saved.Report, ledger.OfPhoto, photo)
		}
		if err != nil {
			saved.Warnings = append(saved.Warnings, PhotoWarning(err))
		}
	}
	return saved, nil
}

func (r Drafts) attachClaimant(ctx context.Context, filed *report.Report, claimant ledger.Claimant) error {
	content, err := encodeClaimant(filed.Report, claimant)
	if err != nil || content == nil {
		return err
	}
	return r.attachTo(ctx, filed, ledger.OfClaimant, content)
}

// attachTo does not look the report up, since on a device that has been revoked it is
// set aside as soon as it is saved, and its claimant and photos must wait with it.
func (r Drafts) attachTo(ctx context.Context, filed *report.Report, kind ledger.AttachmentKind, content []byte) error {
	return r.update(ctx, func(w ledger.Writer, _ *ledger.Book) error {
		return Attachments(r).attach(w, filed.ID, kind, content)
	})
}

// PhotoWarning tells of a photo that a saved report lacks.
func PhotoWarning(why error) string {
	return words.T("the report is saved, but without a photo: {why}", why.Error())
}
