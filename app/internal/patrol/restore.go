package patrol

import (
	"context"
	"errors"
	"os"
	"slices"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/upkeep"
)

// Restored says what a restore brought back.
type Restored struct {
	Name string
	// Added counts the records taken from the backup.
	Added int
	// Replaced says that a damaged database was set aside, and Salvaged counts
	// the records that were rescued from it because the backup lacked them.
	Replaced bool
	Salvaged int
	// SalvagedAttachments counts the photos and claimants that were rescued likewise.
	SalvagedAttachments int
}

// Restore brings a backup into a folder. It never takes anything away: records
// made since the backup stay, and a folder with another range is refused.
func Restore(ctx context.Context, folder folders.Range, path string) (restored Restored, err error) {
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return restored, words.Error("there is no file {path}", path)
	}
	if err := folder.Make(); err != nil {
		return restored, Explain(err, folder)
	}
	var sound bool
	err = storage.ReadBackup(ctx, path, databaseIn(folder), func(backup *storage.Tx) error {
		d, book, err := readBackup(backup)
		if err != nil {
			return err
		}
		sound = true
		restored.Name = book.Settings().Name
		return restored.bring(ctx, folder, backup, d)
	})
	if !sound {
		err = explainUnsoundBackup(err, path)
	}
	return restored, Explain(err, folder)
}

// explainUnsoundBackup is for a failure to read a backup, as against one to write the range.
func explainUnsoundBackup(err error, path string) error {
	switch {
	case errors.Is(err, storage.ErrNewer):
		return words.Error("the backup {path} was made by a newer version of HERDS, so nothing was changed: install that version", path)
	case errors.Is(err, storage.ErrDamaged):
		return explained{words.Error("{path} is not a HERDS backup, or is damaged, so nothing was changed ({detail})", path, err.Error()), err}
	}
	return err
}

// readBackup reads what a restore needs, beyond the records themselves.
func readBackup(backup *storage.Tx) (identity, *ledger.Book, error) {
	d, err := readIdentity(backup)
	if err != nil {
		return d, nil, err
	}
	book, err := d.readBook(backup)
	return d, book, err
}

// bring merges a backup into the folder's database. If that is missing, it makes one,
// and if that is damaged, it replaces it.
func (restored *Restored) bring(ctx context.Context, folder folders.Range, backup *storage.Tx, d identity) (err error) {
	copyRecords := func(tx *storage.Tx) (err error) {
		restored.Added, err = tx.CopyFrom(backup, d.of)
		return err
	}
	merge := func(tx *storage.Tx) error {
		return errors.Join(copyRecords(tx), keepOrTakeIdentity(tx, backup, d), upkeep.Tidy(tx))
	}
	err = mergeInto(ctx, folder, d, merge)
	switch {
	case errors.Is(err, storage.ErrMissing):
		return storage.Create(ctx, databaseIn(folder), ledger.Views{}, merge)
	case !errors.Is(err, storage.ErrDamaged):
		return err
	}
	salvaged, err := storage.Rebuild(ctx, databaseIn(folder), ledger.Views{}, copyRecords, func(tx *storage.Tx) error {
		ranges, err := tx.Ranges()
		if err != nil {
			return err
		}
		if slices.ContainsFunc(ranges, func(of record.Range) bool { return of != d.of }) {
			return otherRangeIn(folder)
		}
		return errors.Join(keepOrTakeIdentity(tx, backup, d), upkeep.Tidy(tx), noteDamageTold(tx))
	})
	restored.Replaced = true
	restored.Salvaged = salvaged.Records
	restored.SalvagedAttachments = salvaged.Attachments
	return err
}

// saveWithLink makes a store the device whose backup this is.
func (d identity) saveWithLink(tx, backup *storage.Tx) error {
	if err := errors.Join(d.save(tx), tx.DeleteLocal(localLink)); err != nil {
		return err
	}
	if _, err := readLink(backup); err != nil { // a damaged link is no reason to refuse the records
		return tx.NoteDamage()
	}
	return copyLink(tx, backup)
}

// keepOrTakeIdentity leaves a device itself if it has a key that has signed something, since the
// backup may be another device's, or hold a key that has since been replaced.
func keepOrTakeIdentity(tx, backup *storage.Tx, theirs identity) error {
	own, err := readIdentity(tx)
	if err != nil || own.of != theirs.of || len(own.secret) == 0 {
		return theirs.saveWithLink(tx, backup)
	}
	signed, err := tx.LastCounter(own.of, own.author())
	if err != nil {
		return err
	}
	if signed == 0 {
		return theirs.saveWithLink(tx, backup)
	}
	return dropUnreadableLink(tx)
}

func otherRangeIn(folder folders.Range) error {
	return words.Error("{folder} holds another range, which was left as it is: restore into an empty folder", string(folder))
}

func mergeInto(ctx context.Context, folder folders.Range, d identity, merge func(*storage.Tx) error) error {
	return withRange(ctx, folder, func(r *Range) error {
		if r.self.of != d.of {
			return otherRangeIn(folder)
		}
		if _, err := r.store.Check(ctx); err != nil {
			return err
		}
		if _, err := r.mendDerived(ctx); err != nil {
			return err
		}
		return r.store.Update(ctx, merge)
	})
}

// Summary tells the user the result.
func (restored *Restored) Summary() string {
	summary := words.N(restored.Added, "{name} is restored: {n} record came from the backup.", "{name} is restored: {n} records came from the backup.", restored.Name)
	if restored.Replaced {
		summary += " " + words.N(restored.Salvaged, "The damaged database was set aside, and {n} newer record was rescued from it.", "The damaged database was set aside, and {n} newer records were rescued from it.")
	}
	if restored.SalvagedAttachments > 0 {
		summary += " " + words.T("Photos and claimants rescued: {count}.", words.Int(restored.SalvagedAttachments))
	}
	return summary
}
