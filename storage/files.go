package storage

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/gofrs/flock"
)

// fileSuffixes end the names of the files that make up one SQLite database.
var fileSuffixes = []string{"", "-wal", "-shm", "-journal"}

const lockSuffix = ".lock"

// lockShared takes the lock that every open store holds. It keeps the file from being
// replaced under the store, which would go on saving reports where nobody reads them.
func lockShared(ctx context.Context, path string) (*flock.Flock, error) {
	lock := flock.New(path + lockSuffix)
	return lock, waitForLock(ctx, lock.TryRLockContext)
}

func lockExclusive(ctx context.Context, path string) (*flock.Flock, error) {
	lock := flock.New(path + lockSuffix)
	return lock, waitForLock(ctx, lock.TryLockContext)
}

func waitForLock(ctx context.Context, try func(context.Context, time.Duration) (bool, error)) error {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	_, err := try(ctx, 20*time.Millisecond)
	if errors.Is(err, context.DeadlineExceeded) {
		return ErrInUse
	}
	return err
}

// Owns reports whether path is one of the store's own files, which nothing
// else may write to.
func (s *Store) Owns(path string) bool { return !s.postgres && isPartOf(s.path, path) }

func isPartOf(database, path string) bool {
	target, err := os.Stat(path)
	if err != nil {
		return false
	}
	for _, suffix := range append([]string{lockSuffix}, fileSuffixes...) {
		if own, err := os.Stat(database + suffix); err == nil && os.SameFile(own, target) {
			return true
		}
	}
	return false
}

// tempBeside makes an empty file, readable by its owner alone, on the same
// disk as path.
func tempBeside(path string) (string, error) {
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.tmp")
	if err != nil {
		return "", err
	}
	return file.Name(), file.Close()
}

// removeDatabase clears up a temporary database. A leftover only wastes space.
func removeDatabase(path string) {
	for _, suffix := range fileSuffixes {
		_ = os.Remove(path + suffix)
	}
}

// renameAsDamaged moves away whatever is left of a database at path. SQLite would
// apply a stale log to a new file, and an expert may yet read a damaged one.
func renameAsDamaged(path string) error {
	aside := ""
	for n := 1; aside == "" || anyExists(aside); n++ {
		aside = fmt.Sprintf("%s.damaged-%d", path, n)
	}
	for _, suffix := range fileSuffixes {
		if err := os.Rename(path+suffix, aside+suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func anyExists(database string) bool {
	for _, suffix := range fileSuffixes {
		if _, err := os.Stat(database + suffix); err == nil {
			return true
		}
	}
	return false
}

// renameDurably gives a finished file its name, in a way that survives a power cut.
func renameDurably(draft, path string) error {
	if err := flush(draft, os.O_RDWR); err != nil {
		return err
	}
	if err := os.Rename(draft, path); err != nil {
		return err
	}
	if runtime.GOOS == "windows" { // it cannot flush a folder
		return nil
	}
	return flush(filepath.Dir(path), os.O_RDONLY)
}

func flush(path string, mode int) error {
	file, err := os.OpenFile(path, mode, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}
