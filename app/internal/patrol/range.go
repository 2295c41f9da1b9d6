// Package patrol is what a range does: it keeps reports, learns from them, and
// posts its teams. The window and the commands are thin layers over it.
//
// Each exported method of [Range] is one transaction, and its errors are
// written for the user.
package patrol

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/member"
)

// A Clock tells the time, rightly or not.
type Clock func() time.Time

// A Range is one forest range's folder on this device. It is safe for
// concurrent use, also by several programs.
type Range struct {
	store  *storage.Store
	folder string
	clock  Clock
	device device
	book   atomic.Pointer[ledger.Book]
	// replica is the same store, as sync sees it.
	replica *exchange.Replica
	// syncing keeps one program's syncs from doing each other's work.
	syncing sync.Mutex
	route   Route
}

func databaseIn(folder string) string { return filepath.Join(folder, "herds.db") }

// IsIn reports whether a folder holds a range, sound or not.
func IsIn(folder string) bool {
	_, err := os.Stat(databaseIn(folder))
	return err == nil
}

// Open opens the range in a folder. It fails with [ErrNoRange] if there is none.
func Open(ctx context.Context, folder string, clock Clock) (*Range, error) {
	store, err := storage.Open(ctx, databaseIn(folder), ledger.Views{})
	if err != nil {
		return nil, explain(err, folder)
	}
	r := &Range{store: store, folder: folder, clock: clock}
	err = store.View(ctx, func(tx *storage.Tx) (err error) {
		r.device, err = readDevice(tx)
		return err
	})
	if err != nil {
		return nil, errors.Join(explain(err, folder), store.Close())
	}
	r.replica = &exchange.Replica{Store: store, Range: r.device.of, Key: r.device.key, Clock: clock}
	return r, nil
}

// Close releases the range's folder.
func (r *Range) Close() error { return explain(r.store.Close(), r.folder) }

// Folder is where the range is kept.
func (r *Range) Folder() string { return r.folder }

// Now is the time by the range's clock.
func (r *Range) Now() time.Time { return r.clock() }

// Book returns everything about the range but its reports.
func (r *Range) Book(ctx context.Context) (book *ledger.Book, err error) {
	err = r.view(ctx, func(_ *storage.Tx, b *ledger.Book) error {
		book = b
		return nil
	})
	return book, err
}

// bookIn must be called before the transaction writes: it caches what it reads.
func (r *Range) bookIn(tx *storage.Tx) (*ledger.Book, error) {
	if cached := r.book.Load(); cached != nil {
		if current, err := cached.IsCurrent(tx); current || err != nil {
			return cached, err
		}
	}
	book, err := r.device.readBook(tx)
	if err == nil {
		r.book.Store(book)
	}
	return book, err
}

func (r *Range) view(ctx context.Context, read func(*storage.Tx, *ledger.Book) error) error {
	return explain(r.store.View(ctx, func(tx *storage.Tx) error {
		book, err := r.bookIn(tx)
		if err != nil {
			return err
		}
		return read(tx, book)
	}), r.folder)
}

// updateAsOfficer is a change that only an officer may make, to a range that has arrived.
func (r *Range) updateAsOfficer(ctx context.Context, write func(ledger.Writer, *ledger.Book) error) error {
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if !book.Arrived() {
			return ledger.ErrNotArrived
		}
		if !book.IsOfficer() {
			return words.Error("only an officer's device can do that")
		}
		return write(w, book)
	})
}

// MayFile says why the device that read a book cannot save a report, or gives nil.
func MayFile(book *ledger.Book) error {
	if book.Self.Role == member.Viewer {
		return words.Error("this device may only read: ask an officer for a field invitation")
	}
	return nil
}

// update is a change that any device but a viewer may make. One that has been
// revoked may too: its reports are kept, for an officer to accept.
func (r *Range) update(ctx context.Context, write func(ledger.Writer, *ledger.Book) error) error {
	return explain(r.store.Update(ctx, func(tx *storage.Tx) error {
		book, err := r.bookIn(tx)
		if err != nil {
			return err
		}
		if err := MayFile(book); err != nil {
			return err
		}
		w := r.device.writer(tx, r.clock())
		if early := r.drawnEarly(book, w.Signer.Now); len(early.Rosters) > 0 {
			if _, err := ledger.Add(w, early); err != nil {
				return err
			}
			if book, err = r.device.readBook(tx); err != nil {
				return err
			}
		}
		return write(w, book)
	}), r.folder)
}

// A device is what this copy of a range keeps to itself.
type device struct {
	of  record.Range
	key ed25519.PrivateKey
	// secret keys the draws, so that a roster can be reproduced but not foreseen.
	secret []byte
	// role is the one that the device was made or invited for.
	role member.Role
}

const (
	localRange  = "range"
	localKey    = "key"
	localSecret = "roster secret"
	localRole   = "role"
)

func readDevice(tx *storage.Tx) (device, error) {
	of, rangeErr := tx.Local(localRange)
	seed, keyErr := tx.Local(localKey)
	secret, secretErr := tx.Local(localSecret)
	role, roleErr := tx.Local(localRole)
	if err := errors.Join(rangeErr, keyErr, secretErr, roleErr); err != nil {
		return device{}, err
	}
	if len(of) != len(record.Range{}) || len(seed) != ed25519.SeedSize {
		return device{}, fmt.Errorf("%w: %w", storage.ErrDamaged, ErrNoDevice)
	}
	return device{of: record.Range(of), key: ed25519.NewKeyFromSeed(seed), secret: secret, role: member.Role(role)}, nil
}

func (d device) save(tx *storage.Tx) error {
	return errors.Join(tx.SetLocal(localRange, d.of[:]), tx.SetLocal(localKey, d.key.Seed()), tx.SetLocal(localSecret, d.secret), tx.SetLocal(localRole, []byte(d.role)))
}

// ErrNoDevice marks a database that is not a device's. It may be a server's.
var ErrNoDevice = errors.New("the device's key is missing")

func (d device) readBook(tx *storage.Tx) (*ledger.Book, error) {
	return ledger.ReadBook(tx, d.of, member.Device{Key: d.author(), Role: d.role})
}

func (d device) author() record.Author { return record.AuthorOf(d.key) }

func (d device) writer(tx *storage.Tx, now time.Time) ledger.Writer {
	return ledger.Writer{Tx: tx, Signer: storage.Signer{Key: d.key, Range: d.of, Now: now}}
}
