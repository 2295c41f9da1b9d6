package files

import (
	"context"
	"errors"
	"io"

	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

// WriteBundle saves a range's bundle, and counts the records in it.
func WriteBundle(ctx context.Context, r *patrol.Range, path string) (records int, err error) {
	if err := r.CheckTarget(path); err != nil {
		return 0, err
	}
	err = WriteFile(path, func(out io.Writer) (err error) {
		records, err = r.WriteBundle(ctx, out)
		return err
	})
	return records, err
}

// BundleSummary tells the user that a bundle has been written.
func BundleSummary(path string, records int) string {
	return words.N(records, "{n} record was written to {path}. Only this range's devices can read it.", "{n} records were written to {path}. Only this range's devices can read it.", path)
}

// ReadBundle takes a bundle into a range.
func ReadBundle(ctx context.Context, r *patrol.Range, path string) (patrol.Synced, error) {
	file, err := Open(path)
	if err != nil {
		return patrol.Synced{}, err
	}
	synced, err := r.ReadBundle(ctx, file)
	return synced, errors.Join(err, file.Close())
}
