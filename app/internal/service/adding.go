package service

import (
	"context"
	"errors"
	"slices"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// An AlreadyHeldError refuses a code for a range that the device has. The code is as good as before.
type AlreadyHeldError struct{ Held Held }

func (e AlreadyHeldError) Error() string {
	return words.T("this device has already joined {range}, so the code was not used", e.Held.Label)
}

// WithID finds a range among the device's, whether or not it can be read.
func (all *Ranges) WithID(ctx context.Context, id record.Range) (Held, bool) {
	list := all.List(ctx)
	i := slices.IndexFunc(list, func(held Held) bool { return held.ID == id })
	if i < 0 {
		return Held{}, false
	}
	return list[i], true
}

// Join adds a range by an invitation or a recovery code, with no network, and gives its folder.
// A range that the device has left comes back with all that it held.
func (all *Ranges) Join(ctx context.Context, code string) (folders.Range, error) {
	id, err := patrol.RangeOfCode(code)
	if err != nil {
		return "", err
	}
	join := func(folder folders.Range) error {
		return patrol.Join(ctx, folder, code, all.service.config.Clock, member.ToJoin, member.ToRecover)
	}
	const mostTries = 20
	for try := 1; ; try++ {
		if held, isHeld := all.WithID(ctx, id); isHeld {
			return "", AlreadyHeldError{held}
		}
		folder, err := all.add(ctx, id, join)
		if !errors.Is(err, storage.ErrExists) || try == mostTries { // another program may have taken the folder first
			return folder, err
		}
	}
}

// Restore adds a range from its backup, and gives its folder. If the device has that range, the backup is merged into it.
func (all *Ranges) Restore(ctx context.Context, path string) (folder folders.Range, restored patrol.Restored, err error) {
	s := all.service
	id, err := patrol.RangeOfBackup(ctx, path, folders.Range(s.config.Folder.Scratch()))
	if err != nil {
		return "", restored, err
	}
	restore := func(folder folders.Range) (err error) {
		restored, err = s.Restore(ctx, folder, path)
		return err
	}
	if held, isHeld := all.WithID(ctx, id); isHeld {
		err = restore(held.Folder)
		return held.Folder, restored, err
	}
	folder, err = all.add(ctx, id, restore)
	return folder, restored, err
}

// add has fill put a range in the next folder or, if the device has left that range, in the one where it is kept.
func (all *Ranges) add(ctx context.Context, id record.Range, fill func(folders.Range) error) (folders.Range, error) {
	defer all.List(ctx)
	for _, left := range all.Left() {
		if left.ID != id {
			continue
		}
		if err := fill(left.Place.Folder); err != nil {
			return "", reworded{words.Error("{why}; this device has left {range}, which can be brought back with no code", err.Error(), left.Name), err}
		}
		return all.BringBack(ctx, left)
	}
	folder := all.service.config.Folder.NextRange()
	return folder, fill(folder)
}
