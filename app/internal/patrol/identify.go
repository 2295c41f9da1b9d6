package patrol

import (
	"context"
	"os"

	"herds/app/internal/folders"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// These say which range a thing is for, so that a device with several can take it to the right one.

// RangeOfCode reads an invitation or a recovery code, and uses it for nothing.
func RangeOfCode(text string) (record.Range, error) {
	code, err := readEntryCode(text, member.ToJoin, member.ToRecover)
	return code.Range, err
}

// RangeOfBackup checks a backup on a copy, which it makes in a folder for the while.
func RangeOfBackup(ctx context.Context, path string, workIn folders.Range) (of record.Range, err error) {
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return of, words.Error("there is no file {path}", path)
	}
	if err := workIn.Make(); err != nil {
		return of, Explain(err, workIn)
	}
	err = storage.ReadBackup(ctx, path, workIn.Database(), func(backup *storage.Tx) error {
		d, err := readIdentity(backup)
		of = d.of
		return err
	})
	return of, Explain(explainUnsoundBackup(err, path), workIn)
}
