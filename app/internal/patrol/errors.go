package patrol

import (
	"errors"
	"io/fs"

	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// ErrNoRange is the failure to open a folder that holds none.
var ErrNoRange = storage.ErrMissing

// An explained error reads as its message, and matches its cause.
type explained struct{ message, cause error }

func (e explained) Error() string { return e.message.Error() }
func (e explained) Unwrap() error { return e.cause }

// Explain says what a failure of the store means for the user.
func Explain(err error, folder folders.Range) error {
	if _, done := errors.AsType[explained](err); done || err == nil {
		return err
	}
	var message error
	switch {
	case errors.Is(err, storage.ErrMissing):
		message = words.Error("there is no range in {folder}: set one up with `herds init`, or try `herds demo`", string(folder))
	case errors.Is(err, storage.ErrExists):
		message = words.Error("{folder} already holds a range, which was left as it is: choose another folder", string(folder))
	case errors.Is(err, storage.ErrNewer):
		message = words.Error("the range in {folder} was saved by a newer version of HERDS, and was left as it is: install that version", string(folder))
	case errors.Is(err, storage.ErrDamaged):
		message = words.Error("the database in {folder} is damaged, and was left as it is: repair it (`herds repair`) or restore a backup; both keep all that can still be read ({detail})", string(folder), err.Error())
	case errors.Is(err, storage.ErrDiskFull):
		message = words.Error("the disk is full or failing, so this was not saved; all that was saved before is safe: free some space and try again ({detail})", err.Error())
	case files.IsOpenElsewhere(err):
		message = files.Explain(err)
	case errors.Is(err, storage.ErrReadOnly), errors.Is(err, fs.ErrPermission):
		message = words.Error("permission was refused, so nothing was changed: check who may write to {folder} ({detail})", string(folder), err.Error())
	case errors.Is(err, storage.ErrInUse):
		message = words.Error("another program is using the range in {folder}, so nothing was changed: close it and try again", string(folder))
	case errors.Is(err, record.ErrTooLarge):
		message = words.Error("a segment has too many points to store: simplify the boundary, or cut it into more segments")
	default:
		return files.Explain(err)
	}
	return explained{message, err}
}
