package patrol

import (
	"context"
	"errors"
	"os"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/exchange"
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
		d, err := readIdentity(backup)
		if err != nil {
			return err
		}
		book, err := d.readBook(backup)
		if err != nil {
			return err
		}
		sound = true
		restored.Name = book.Settings().Name
		return restored.bring(ctx, folder, backup, d)
	})
	switch {
	case !sound && errors.Is(err, storage.ErrNewer):
		err = words.Error("the backup {path} was made by a newer version of HERDS, so nothing was changed: install that version", path)
	case !sound && errors.Is(err, storage.ErrDamaged):
		err = explained{words.Error("{path} is not a HERDS backup, or is damaged, so nothing was changed ({detail})", path, err.Error()), err}
	}
	return restored, Explain(err, folder)
}

// bring merges a backup into the folder's database. If that is missing, it makes one,
// and if that is damaged, it replaces it.
func (restored *Restored) bring(ctx context.Context, folder folders.Range, backup *storage.Tx, d identity) (err error) {
	copyRecords := func(tx *storage.Tx) (err error) {
		restored.Added, err = tx.CopyFrom(backup, d.of)
		replica := &exchange.Replica{Range: d.of, Key: d.key}
		return errors.Join(err, replica.Purge(tx))
	}
	fill := func(tx *storage.Tx) error {
		return errors.Join(d.save(tx), copyLink(tx, backup), copyRecords(tx))
	}
	err = mergeInto(ctx, folder, d, copyRecords)
	switch {
	case errors.Is(err, storage.ErrMissing):
		return storage.Create(ctx, databaseIn(folder), ledger.Views{}, fill)
	case !errors.Is(err, storage.ErrDamaged):
		return err
	}
	restored.Replaced = true
	restored.Salvaged, err = storage.Replace(ctx, databaseIn(folder), ledger.Views{}, fill)
	return err
}

func mergeInto(ctx context.Context, folder folders.Range, d identity, copyRecords func(*storage.Tx) error) (err error) {
	r, err := Open(ctx, folder, time.Now)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	if r.self.of != d.of {
		return words.Error("{folder} holds another range, which was left as it is: restore into an empty folder", string(folder))
	}
	if _, err := r.Check(ctx); err != nil {
		return err
	}
	return r.store.Update(ctx, copyRecords)
}

// Summary tells the user the result.
func (restored *Restored) Summary() string {
	summary := words.N(restored.Added, "{name} is restored: {n} record came from the backup.", "{name} is restored: {n} records came from the backup.", restored.Name)
	if restored.Replaced {
		summary += " " + words.N(restored.Salvaged, "The damaged database was set aside, and {n} newer record was rescued from it.", "The damaged database was set aside, and {n} newer records were rescued from it.")
	}
	return summary
}
