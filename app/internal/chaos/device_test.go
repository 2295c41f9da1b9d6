package chaos

import (
	"context"
	"path/filepath"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/storage/record"
	"herds/sync/member"
)

var startOfRun = time.Date(2026, 6, 1, 7, 30, 0, 0, time.UTC)

// A device is a laptop or a phone. Its Range is nil while it is closed.
type device struct {
	*patrol.Range
	disk
	w      *world
	folder folders.Range
	now    time.Time
	// destroyedKeys are those that damage has taken from it.
	destroyedKeys []record.Author
	// movedTo is the last server to which this device's user moved the range, or nil.
	movedTo *host
}

// newDevice has an empty folder, and is not yet one of the world's.
func (w *world) newDevice() *device {
	folder := w.newPath("device")
	return &device{w: w, folder: folders.Range(folder), now: startOfRun, disk: w.newDisk(filepath.Join(folder, "herds.db"))}
}

func (w *world) enrol(code string) *device {
	d := w.newDevice()
	w.must(d.join(code))
	return d
}

func (d *device) String() string   { return filepath.Base(string(d.folder)) }
func (d *device) clock() time.Time { return d.now }

func (d *device) open() {
	d.w.t.Helper()
	var err error
	d.Range, err = patrol.Open(d.w.ctx, d.folder, d.clock)
	d.w.must(err)
}

func (d *device) close() {
	if d.Range != nil {
		d.w.must(d.Close())
		d.Range = nil
	}
}

// whileClosed restarts the device, so that it keeps nothing in memory.
func (d *device) whileClosed(do func() error) error {
	d.close()
	err := do()
	d.open()
	return err
}

func (d *device) join(code string) error {
	return d.whileClosed(func() error {
		return patrol.Join(d.w.ctx, d.folder, code, d.clock, member.ToJoin, member.ToRecover)
	})
}

// book may have to ask twice, since the first reader to meet damage is told of it.
func (d *device) book() *ledger.Book {
	d.w.t.Helper()
	book, err := d.Book(d.w.ctx)
	if err != nil {
		book, err = d.Book(d.w.ctx)
	}
	d.w.must(err)
	return book
}

func (d *device) key() record.Author { return d.book().Self.Key }
func (d *device) id() string         { return naming.DeviceID(d.key()) }

// sync notes what moved.
func (d *device) sync(ctx context.Context) error {
	synced, err := d.Server.Sync(ctx)
	d.w.note("  %s sent %d and received %d", d, synced.Sent, synced.Received)
	return err
}
