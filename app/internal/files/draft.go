package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"herds/app/internal/words"
)

// A Draft is the next content of a file, kept beside it under a hidden name.
// The file changes in one step at [Draft.Commit], so a crash or a full disk
// never leaves it half written. Most callers want [WriteFile].
type Draft struct {
	// Path is where the draft lies, for a caller that must amend it before the commit.
	Path   string
	target string
}

// WriteDraft writes a draft of the file at path, and flushes it to the disk.
// Unless it fails, the caller must call [Draft.Discard] in the end.
func WriteDraft(path string, write func(io.Writer) error) (Draft, error) {
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.tmp")
	if err != nil {
		return Draft{}, err
	}
	draft := Draft{Path: file.Name(), target: path}
	if err := errors.Join(write(file), file.Sync(), file.Close()); err != nil {
		draft.Discard()
		return Draft{}, err
	}
	return draft, nil
}

// Commit puts the draft in the place of the file. It may be tried again if it fails.
func (d Draft) Commit() error { return os.Rename(d.Path, d.target) }

// Discard removes the draft. It does nothing after a successful commit.
func (d Draft) Discard() { _ = os.Remove(d.Path) }

// ErrNotWritten tells the user that a file could not be replaced.
func ErrNotWritten(path string, why error) error {
	return words.Error("{path} could not be written, and was left as it was: {why}", path, why.Error())
}
