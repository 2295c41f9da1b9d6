package patrol

import (
	"context"
	"errors"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
)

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

// Draft returns the report that was left half-written, or nil.
func (r *Range) Draft(ctx context.Context) (draft *Draft, err error) {
	err = r.view(ctx, func(tx *storage.Tx, _ *ledger.Book) error {
		text, textErr := tx.Local(localDraft)
		photos, photosErr := tx.Local(localDraftPhotos)
		if err := errors.Join(textErr, photosErr); err != nil || len(text) == 0 {
			return err
		}
		if draft = new(Draft); len(photos) > 0 {
			photosErr = cbor.Unmarshal(photos, &draft.Photos)
		}
		return errors.Join(photosErr, cbor.Unmarshal(text, draft))
	})
	return draft, err
}

// KeepDraft stores a draft's text and, if told to, its photos.
func (r *Range) KeepDraft(ctx context.Context, draft Draft, withPhotos bool) error {
	text, err := cbor.Marshal(draft)
	if err != nil {
		return err
	}
	err = r.withSpareReserve(func() error {
		return r.store.Update(ctx, func(tx *storage.Tx) error { return tx.SetLocal(localDraft, text) })
	})
	if err == nil && withPhotos {
		err = r.store.Update(ctx, func(tx *storage.Tx) error {
			photos, err := cbor.Marshal(draft.Photos)
			return errors.Join(err, tx.SetLocal(localDraftPhotos, photos))
		})
	}
	return explain(err, r.folder)
}

// DropDraft forgets the draft.
func (r *Range) DropDraft(ctx context.Context) error {
	_, err := r.withReserve(func() error { return r.store.Update(ctx, dropDraft) })
	return explain(err, r.folder)
}

func dropDraft(tx *storage.Tx) error {
	return errors.Join(tx.SetLocal(localDraft, []byte{}), tx.SetLocal(localDraftPhotos, []byte{}))
}

// SaveDraft is [Range.SaveWith], and forgets the kept draft in the same step: a
// kill at any moment leaves the draft or the report, and never both.
func (r *Range) SaveDraft(ctx context.Context, draft Draft) (Saved, error) {
	return r.saveWith(ctx, draft, dropDraft)
}

// SaveWith saves a report, and then its claimant and photos. Their failure is
// only a warning, so that it never costs the report.
func (r *Range) SaveWith(ctx context.Context, draft Draft) (Saved, error) {
	return r.saveWith(ctx, draft, func(*storage.Tx) error { return nil })
}

func (r *Range) saveWith(ctx context.Context, draft Draft, more func(*storage.Tx) error) (Saved, error) {
	saved, err := r.saveAnd(ctx, draft.Form, more)
	if err != nil {
		return saved, err
	}
	id := saved.Report.ID.String()
	if draft.Claimant != (ledger.Claimant{}) {
		// The photos get none of the reserve, since each takes the room of many reports.
		if _, err := r.withReserve(func() error { return r.SetClaimant(ctx, id, draft.Claimant) }); err != nil {
			saved.Warnings = append(saved.Warnings, words.T("the report is saved, but without the claimant: {why}", err.Error()))
		}
	}
	for _, photo := range draft.Photos {
		if err := r.AddPhoto(ctx, id, photo); err != nil {
			saved.Warnings = append(saved.Warnings, PhotoWarning(err))
		}
	}
	return saved, nil
}

// PhotoWarning tells of a photo that a saved report lacks.
func PhotoWarning(why error) string {
	return words.T("the report is saved, but without a photo: {why}", why.Error())
}
