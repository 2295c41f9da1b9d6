package service

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"

	"herds/app/internal/files"
	"herds/app/internal/formats/register"
	"herds/app/internal/patrol"
)

// WriteBundle saves a range's bundle, and counts the records in it.
func WriteBundle(ctx context.Context, r *patrol.Range, path string) (records int, err error) {
	if err := r.CheckTarget(path); err != nil {
		return 0, err
	}
	write := func(out io.Writer) (err error) {
		records, err = r.Bundles.Write(ctx, out)
		return err
	}
	err = r.Bundles.NoteSaved(ctx, func() error { return files.WriteFile(path, write) })
	return records, err
}

// ReadBundle takes a bundle into a range.
func ReadBundle(ctx context.Context, r *patrol.Range, path string) (patrol.Synced, error) {
	file, err := files.Open(path)
	if err != nil {
		return patrol.Synced{}, err
	}
	synced, err := r.Bundles.Read(ctx, file)
	return synced, errors.Join(err, file.Close())
}

// ReceiveBundle is [ReadBundle] for a file that another app has opened. A pipe is first
// copied to scratch, since no report can be saved while a bundle is read, and a pipe may stall.
func ReceiveBundle(ctx context.Context, r *patrol.Range, file *os.File, scratch string) (patrol.Synced, error) {
	var heading bytes.Buffer
	if err := r.Bundles.CheckHeading(io.TeeReader(file, &heading)); err != nil {
		return patrol.Synced{}, err
	}
	if err := files.CheckSize(file); err != nil {
		return patrol.Synced{}, err
	}
	whole := io.MultiReader(&heading, file)
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		return r.Bundles.Read(ctx, whole)
	}
	defer func() { _ = os.Remove(scratch) }() // what is left goes at the next start
	if err := files.CopyInto(scratch, whole); err != nil {
		return patrol.Synced{}, err
	}
	return ReadBundle(ctx, r, scratch)
}

// Recall gives the mapping with which this device last imported such a file.
func Recall(ctx context.Context, r *patrol.Range, f *register.File) (m register.Mapping, err error) {
	stored, err := r.Preference(ctx, f.LayoutKey())
	if stored != "" && json.Unmarshal([]byte(stored), &m) != nil {
		return register.Mapping{}, err // the guesses serve
	}
	return m, err
}

// Remember keeps a mapping for [Recall].
func Remember(ctx context.Context, r *patrol.Range, f *register.File, m register.Mapping) error {
	stored, err := json.Marshal(m)
	if err != nil {
		return err
	}
	return r.SetPreference(ctx, f.LayoutKey(), string(stored))
}
