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

// Backup saves the range, with this device's key, to one file.
func (r *Range) Backup(ctx context.Context, path string) error {
	if err := r.CheckTarget(path); err != nil {
		return err
	}
	return Explain(r.store.Backup(ctx, path), r.folder)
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
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.MkdirAll(backupsIn(r.folder), 0o700); err != nil {
		return Explain(err, r.folder)
	}
	if err := r.Backup(ctx, path); err != nil {
		return err
	}
	others := slices.DeleteFunc(KeptBackups(r.folder), func(b KeptBackup) bool { return b.Path == path })
	for _, old := range others[min(keptBackups-1, len(others)):] {
		err = errors.Join(err, os.Remove(old.Path))
	}
	return err
}

// Checked is the result of a check that found the records sound.
type Checked struct {
	Records int
	// Rebuilt says that a derived table was wrong, and has been made anew.
	Rebuilt bool
}

// Check verifies the database and every signature.
func (r *Range) Check(ctx context.Context) (checked Checked, err error) {
	checked.Records, err = r.store.Check(ctx)
	if err != nil {
		return checked, Explain(err, r.folder)
	}
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		agree, err := ledger.ViewsAgree(tx, book.Range)
		checked.Rebuilt = !agree || err != nil // the records are sound, so the fault is the table's
		return nil
	})
	if err == nil && checked.Rebuilt {
		err = Explain(r.store.Update(ctx, (*storage.Tx).RebuildViews), r.folder)
	}
	return checked, err
}

// Summary tells the user the result.
func (c Checked) Summary() string {
	summary := words.N(c.Records, "The database is sound, and its {n} record is correctly signed.", "The database is sound, and its {n} records are correctly signed.")
	if c.Rebuilt {
		summary += " " + words.T("The list of reports was wrong, and has been rebuilt from the records.")
	}
	return summary
}

// BackupSummary tells the user that a backup has been made.
func BackupSummary(path string) string {
	return words.T("The range is backed up to {path}. The file holds this device's key, so keep it safe.", path)
}
