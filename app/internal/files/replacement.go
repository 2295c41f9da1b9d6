package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"herds/app/internal/words"
)

// A Replacement is the next content of a file, kept beside it under a hidden name.
// The file changes in one step at [Replacement.Commit], so a crash or a full disk
// never leaves it half written. Most callers want [WriteFile].
type Replacement struct {
	// Path is where the replacement lies, for a caller that must amend it before the commit.
	Path   string
	target string
}

// WriteReplacement writes a replacement of the file at path, and flushes it to the disk.
// Unless it fails, the caller must call [Replacement.Discard] in the end.
func WriteReplacement(path string, write func(io.Writer) error) (Replacement, error) {
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.tmp")
	if err != nil {
		return Replacement{}, err
	}
	replacement := Replacement{Path: file.Name(), target: path}
	if err := errors.Join(write(file), file.Sync(), file.Close()); err != nil {
		replacement.Discard()
		return Replacement{}, err
	}
	return replacement, nil
}

// Commit puts the replacement in the place of the file. It may be tried again if it fails.
func (d Replacement) Commit() error { return os.Rename(d.Path, d.target) }

// Discard removes the replacement. It does nothing after a successful commit.
func (d Replacement) Discard() { _ = os.Remove(d.Path) }

// ErrNotWritten tells the user that a file could not be replaced.
func ErrNotWritten(path string, why error) error {
	return words.Error("{path} could not be written, and was left as it was: {why}", path, whyRefused(why).Error())
}
