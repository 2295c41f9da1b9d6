package patrol

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/upkeep"
)

// BackupEnding is how the name of a backup file ends, by custom.
const BackupEnding = ".herds-backup"

// keptBackups is how many of the backups that [Range.BackUpCycle] takes are kept.
const keptBackups = 5

// CheckTarget refuses a path to which a file cannot, or must not, be written.
func (r *Range) CheckTarget(path string) error {
	if r.store.Owns(path) {
		return words.Error("{path} is the range's own database: choose another name", path)
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return words.Error("{path} is a folder: add a file name", path)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return words.Error("there is no folder {folder}", filepath.Dir(path))
	}
	return nil
}

// Backup saves the range, with this device's key, to one file. It mends any damage first, and
// proves that the file restores. It fails with [storage.ErrWouldLose] rather than replace
// a backup of the range that holds more.
func (r *Range) Backup(ctx context.Context, path string) error {
	if err := r.CheckTarget(path); err != nil {
		return err
	}
	defer r.forgetCaches() // mending may have set a record aside
	err := upkeep.Backup(ctx, r.store, path, upkeep.Rules{Range: r.self.of, Prove: func(fresh *storage.Tx, _ *storage.Remains) error {
		_, _, err := readBackup(fresh)
		return err
	}})
	if errors.Is(err, storage.ErrDamaged) {
		r.care.broken.Store(true)
	}
	switch {
	case errors.Is(err, storage.ErrWouldLose):
		return explained{words.Error("{path} holds records or photos that this device lacks, so it was left as it is: restore it first, which takes nothing away, or choose another name", path), err}
	case errors.Is(err, upkeep.ErrBadCopy):
		return explained{words.Error("the new backup did not read back soundly, so nothing was replaced: try another disk"), err}
	case errors.Is(err, storage.ErrNewer):
		return explained{words.Error("the backup {path} was made by a newer version of HERDS, so nothing was changed: install that version", path), err}
	}
	return Explain(err, r.folder)
}

// A KeptBackup is one that the app took by itself.
type KeptBackup struct {
	Path  string
	Taken time.Time
}

// KeptBackups lists the backups in a range's folder, newest first.
func KeptBackups(folder folders.Range) (backups []KeptBackup) {
	entries, _ := os.ReadDir(backupsIn(folder)) // a folder that cannot be read offers none
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), "cycle-") && strings.HasSuffix(entry.Name(), BackupEnding) {
			backups = append(backups, KeptBackup{filepath.Join(backupsIn(folder), entry.Name()), info.ModTime()})
		}
	}
	slices.SortFunc(backups, func(a, b KeptBackup) int { return b.Taken.Compare(a.Taken) })
	return backups
}

func backupsIn(folder folders.Range) string { return folder.Join("backups") }

// BackUpCycle takes the backup of the roster in force, once, and drops old ones.
// The file is named after the roster, so a wrong clock cannot use up its name.
func (r *Range) BackUpCycle(ctx context.Context) error {
	book, err := r.Book(ctx)
	if err != nil {
		return err
	}
	roster := advice.RosterInForce(book, r.clock())
	if roster == nil {
		return nil
	}
	drawn := book.Drawn(roster.Cycle)
	first := slices.IndexFunc(drawn, func(v ledger.Version[ledger.Roster]) bool { return v.ID == roster.ID || !book.Recalled(v.ID) })
	name := fmt.Sprintf("cycle-%04d-%.6s%s", roster.Cycle, drawn[first].ID, BackupEnding)
	path := filepath.Join(backupsIn(r.folder), name)
	if taken, err := r.hasProved(ctx, path); err != nil || taken {
		return err
	}
	if err := os.MkdirAll(backupsIn(r.folder), 0o700); err != nil {
		return Explain(err, r.folder)
	}
	if err := r.backUpWhole(ctx, path); err != nil {
		return err
	}
	ctx = context.WithoutCancel(ctx) // what is left is short, and would not be tried again this cycle
	if err := r.SetPreference(ctx, provedBackup, name); err != nil {
		return err
	}
	return r.dropOldBackups(ctx, path)
}

// provedBackup names the last of the kept backups that was proved to restore. An
// older version took its backups on trust, so that a file is there says little.
const provedBackup = "proved backup"

func (r *Range) hasProved(ctx context.Context, path string) (bool, error) {
	_, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	proved, err := r.Preference(ctx, provedBackup)
	return proved == filepath.Base(path), err
}

// backUpWhole first makes good from the kept backups whatever damage has taken.
func (r *Range) backUpWhole(ctx context.Context, path string) error {
	if _, err := r.mend(ctx, storage.Hashes); err != nil {
		return Explain(err, r.folder)
	}
	if err := r.seekCopiesHere(ctx); err != nil {
		return Explain(err, r.folder)
	}
	err := r.Backup(ctx, path)
	if !errors.Is(err, storage.ErrWouldLose) {
		return err
	}
	if _, err := upkeep.Refill(ctx, r.store, r.self.of, path); err != nil {
		return Explain(err, r.folder)
	}
	return r.Backup(ctx, path)
}

// dropOldBackups keeps the newest, which has just been proved. An old one that holds what
// the range lacks gives that back, and stays until a later backup has it too.
func (r *Range) dropOldBackups(ctx context.Context, newest string) (err error) {
	others := slices.DeleteFunc(KeptBackups(r.folder), func(b KeptBackup) bool { return b.Path == newest })
	for _, old := range others[min(keptBackups-1, len(others)):] {
		heldMore, refillErr := upkeep.Refill(ctx, r.store, r.self.of, old.Path)
		err = errors.Join(err, refillErr)
		if refillErr == nil && !heldMore {
			err = errors.Join(err, os.Remove(old.Path))
		}
	}
	return Explain(err, r.folder)
}

// BackupSummary tells the user that a backup has been made.
func BackupSummary(path string) string {
	return words.T("The range is backed up to {path}. The file holds this device's key, so keep it safe.", path)
}
