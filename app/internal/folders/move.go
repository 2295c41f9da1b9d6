package folders

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/gofrs/flock"
)

// A range is moved file by file, since the first shares its folder with the device. A note
// of the move is written first, and whoever next uses either folder finishes what it says.
// So after a crash the range is whole, in the one folder or the other.

// A move holds two folders, as paths within the device's.
type move struct {
	From string `json:"from"`
	To   string `json:"to"`
}

func (d Device) moveNote() string { return d.Join("moving-range.json") }

// isOfRange tells the files of a range from those of the device, and from the user's own.
// The store's lock is left out, since it is held while the rest are moved.
func isOfRange(name string) bool {
	isOfStore := strings.HasPrefix(name, databaseName) && name != databaseName+".lock"
	return isOfStore || slices.Contains([]string{aboutName, "backups", "basemap.mbtiles", "office", "reserve"}, name)
}

// Move takes a range's files to another of the device's folders, which must have no range.
// No program may have the range open.
func (d Device) Move(from, to Range) error {
	relativeFrom, fromErr := filepath.Rel(d.OwnRange().Absolute(), from.Absolute())
	relativeTo, toErr := filepath.Rel(d.OwnRange().Absolute(), to.Absolute())
	note, noteErr := json.Marshal(move{From: relativeFrom, To: relativeTo})
	if err := errors.Join(fromErr, toErr, noteErr); err != nil {
		return err
	}
	return d.inTurn(func() error {
		if err := d.followNote(); err != nil {
			return err
		}
		if to.IsTaken() {
			return &fs.PathError{Op: "move", Path: string(to), Err: fs.ErrExist}
		}
		if err := os.MkdirAll(string(to), 0o700); err != nil {
			return err
		}
		if err := d.writeNote(note); err != nil {
			return err
		}
		return d.followNote()
	})
}

// FinishMove finishes a move that a crash has cut short. It fails only if that concerns this folder.
func (r Range) FinishMove() error {
	device := r.Device()
	err := device.finishMove()
	if err == nil {
		return nil
	}
	from, to, noteErr := device.readNote()
	if noteErr == nil && (r.Is(from) || r.Is(to)) {
		return err
	}
	return nil
}

func (d Device) finishMove() error {
	if _, err := os.Stat(d.moveNote()); err == nil {
		return d.inTurn(d.followNote)
	}
	return nil
}

// inTurn keeps two programs from moving ranges at once.
func (d Device) inTurn(do func() error) error {
	lock := flock.New(d.Join("moving-range.lock"))
	if err := lock.Lock(); err != nil {
		return err
	}
	return errors.Join(do(), lock.Close())
}

// writeNote is the one step that decides a move, so the note appears whole or not at all.
func (d Device) writeNote(content []byte) error {
	draft, err := os.OpenFile(d.moveNote()+".new", os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = draft.Write(content)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if err := os.Rename(draft.Name(), d.moveNote()); err != nil {
		return err
	}
	return flush(string(d))
}

func (d Device) readNote() (from, to Range, err error) {
	content, err := os.ReadFile(d.moveNote())
	if err != nil {
		return "", "", err
	}
	var noted move
	err = json.Unmarshal(content, &noted)
	return Range(d.Join(noted.From)), Range(d.Join(noted.To)), err
}

func (d Device) followNote() error {
	from, to, err := d.readNote()
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	// A version that knows of no such note may have made a new range since, which must not be mixed with this one.
	areTwoRanges := exists(from.Database()) && exists(to.Database())
	if !areTwoRanges {
		if err := moveFiles(from, to); err != nil {
			return err
		}
	}
	return os.Remove(d.moveNote())
}

// moveFiles replaces nothing: a file whose name is taken stays where it is.
func moveFiles(from, to Range) error {
	entries, err := os.ReadDir(string(from))
	if err != nil {
		return err
	}
	for _, entry := range entries {
		name := entry.Name()
		if !isOfRange(name) || exists(to.Join(name)) {
			continue
		}
		if err := os.Rename(from.Join(name), to.Join(name)); err != nil {
			return err
		}
	}
	return errors.Join(flush(string(to)), flush(string(from)))
}

// flush makes the names in a folder survive a power cut.
func flush(folder string) error {
	if runtime.GOOS == "windows" { // it cannot flush a folder
		return nil
	}
	opened, err := os.Open(folder)
	if err != nil {
		return err
	}
	return errors.Join(opened.Sync(), opened.Close())
}

// Erase removes a range's files for good. The note that names it goes last, so a range
// that a crash leaves half erased is still listed. No program may have the range open.
func (l Left) Erase() error {
	entries, err := os.ReadDir(string(l.Folder))
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if name := entry.Name(); isOfRange(name) && name != aboutName {
			err = errors.Join(err, os.RemoveAll(l.Folder.Join(name)))
		}
	}
	if err != nil {
		return err
	}
	return os.RemoveAll(l.Folder.About())
}

// Tidy removes the folder once its range has gone, unless the user has put something there.
func (l Left) Tidy() {
	_ = os.Remove(l.Folder.Database() + ".lock") // a folder with no range is never listed
	_ = os.Remove(string(l.Folder))
}
