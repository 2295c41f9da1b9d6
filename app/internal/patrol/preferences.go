package patrol

import (
	"context"

	"herds/app/internal/ledger"
	"herds/storage"
)

// Preference returns a setting of this device alone, or "" if it is unset.
func (r *Range) Preference(ctx context.Context, name string) (value string, err error) {
	err = r.view(ctx, func(tx *storage.Tx, _ *ledger.Book) error {
		stored, err := tx.Local(preferencePrefix + name)
		value = string(stored)
		return err
	})
	return value, err
}

// SetPreference stores a setting of this device alone.
func (r *Range) SetPreference(ctx context.Context, name, value string) error {
	return Explain(r.store.Update(ctx, func(tx *storage.Tx) error {
		return tx.SetLocal(preferencePrefix+name, []byte(value))
	}), r.folder)
}

const preferencePrefix = "preference: "
