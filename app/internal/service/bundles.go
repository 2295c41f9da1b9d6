package service

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"

	"herds/app/internal/files"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

// A WrittenBundle says how many records are in a bundle, and warns of what is not.
type WrittenBundle struct {
	Records  int
	Warnings []string
}

// WriteBundle saves a range's bundle.
func (r *Range) WriteBundle(ctx context.Context, path string) (written WrittenBundle, err error) {
	if err := r.CheckTarget(path); err != nil {
		return written, err
	}
	written.Warnings, err = r.Bundles.Omissions(ctx)
	if err != nil {
		return written, err
	}
	write := func(out io.Writer) (err error) {
		written.Records, err = r.Bundles.Write(ctx, out)
		return err
	}
	err = r.Bundles.NoteSaved(ctx, func() error { return files.WriteFile(path, write) })
	return written, err
}

// BundleSummary tells the user that a bundle has been written.
func BundleSummary(path string, records int) string {
	return words.N(records, "{n} record was written to {path}. Only this range's devices can read it.", "{n} records were written to {path}. Only this range's devices can read it.", path)
}

// ReadBundle takes a bundle into a range.
func (r *Range) ReadBundle(ctx context.Context, path string) (patrol.Synced, error) {
	file, err := files.Open(path)
	if err != nil {
		return patrol.Synced{}, err
	}
	synced, err := r.Bundles.Read(ctx, file)
	return synced, errors.Join(err, file.Close())
}

// ReceiveBundle is [Range.ReadBundle] for a file that another app has opened. A pipe is first
// copied to scratch, since no report can be saved while a bundle is read, and a pipe may stall.
func (r *Range) ReceiveBundle(ctx context.Context, in Incoming, scratch string) (patrol.Synced, error) {
	if err := r.Bundles.CheckHeading(bytes.NewReader(in.start())); err != nil {
		return patrol.Synced{}, err
	}
	if err := files.CheckSize(in.file); err != nil {
		return patrol.Synced{}, err
	}
	if info, err := in.file.Stat(); err == nil && info.Mode().IsRegular() {
		return r.Bundles.Read(ctx, in.content)
	}
	defer func() { _ = os.Remove(scratch) }() // what is left goes at the next start
	if err := files.CopyInto(scratch, in.content); err != nil {
		return patrol.Synced{}, err
	}
	return r.ReadBundle(ctx, scratch)
}
