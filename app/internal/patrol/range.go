// Package patrol holds the transactions of one range: every way in which its store
// is read or changed. A change is saved whole or not at all, unless its method says
// otherwise, and errors are written for the user.
package patrol

import (
	"context"
	"errors"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/exchange"
	"herds/sync/member"
)

// A Clock tells the time, rightly or not.
type Clock func() time.Time

// A Range is one forest range's folder on this device. It is safe for
// concurrent use, also by several programs.
type Range struct {
	*core

	Reports     Reports
	Drafts      Drafts
	Attachments Attachments
	Imports     Imports
	Rosters     Rosters
	Evenings    Evenings
	Edge        Edge
	Places      Places
	Settings    Settings
	Devices     Devices
	Server      Server
	Bundles     Bundles
}

func rangeOf(c *core) *Range {
	return &Range{
		core: c, Reports: Reports{c}, Drafts: Drafts{c}, Attachments: Attachments{c}, Imports: Imports{c}, Rosters: Rosters{c},
		Edge: Edge{c}, Places: Places{c}, Settings: Settings{c}, Devices: Devices{c}, Server: Server{c}, Bundles: Bundles{c},
		Evenings: Evenings{c},
	}
}

// A core is the open store, which all the parts of a [Range] share.
type core struct {
	store  *storage.Store
	folder folders.Range
	clock  Clock
	self   openIdentity
	book   atomic.Pointer[ledger.Book]
	memory memory
	// replica is the same store, as sync sees it.
	replica *exchange.Replica
	// syncing keeps one program's syncs from doing each other's work.
	syncing sync.Mutex
	route   Route
	care    care
}

func databaseIn(folder folders.Range) string { return folder.Database() }

// IsIn reports whether a folder holds a range, sound or not.
func IsIn(folder folders.Range) bool {
	_, err := os.Stat(databaseIn(folder))
	return err == nil
}

// Open opens the range in a folder. It fails with [ErrNoRange] if there is none.
func Open(ctx context.Context, folder folders.Range, clock Clock) (*Range, error) {
	store, err := storage.Open(ctx, databaseIn(folder), ledger.Views{})
	if err != nil {
		return nil, Explain(err, folder)
	}
	if err := mendIdentity(ctx, store); err != nil {
		return nil, errors.Join(Explain(err, folder), store.Close())
	}
	r := &core{store: store, folder: folder, clock: clock}
	err = store.View(ctx, r.self.open)
	if err != nil {
		return nil, errors.Join(Explain(err, folder), store.Close())
	}
	r.replica = &exchange.Replica{Store: store, Range: r.self.of, CurrentKey: r.self.key, Clock: clock}
	return rangeOf(r), nil
}

// Close releases the range's folder.
func (r *Range) Close() error { return Explain(r.store.Close(), r.folder) }

// Folder is where the range is kept.
func (r *Range) Folder() folders.Range { return r.folder }

// Now is the time by the range's clock.
func (r *Range) Now() time.Time { return r.clock() }

// Book returns everything about the range but its reports.
func (r *core) Book(ctx context.Context) (book *ledger.Book, err error) {
	err = r.view(ctx, func(_ *storage.Tx, b *ledger.Book) error {
		book = b
		return nil
	})
	return book, err
}

// bookIn gives the book as a transaction sees it, and caches it. It must be called before
// the transaction writes, or the cache could hold records that are then rolled back.
func (r *core) bookIn(tx *storage.Tx) (*ledger.Book, error) {
	cached := r.book.Load()
	if cached != nil {
		current, err := cached.IsCurrent(tx)
		if current || err != nil {
			return cached, err
		}
	}
	book, err := r.self.readBook(tx, cached)
	if err == nil {
		r.book.Store(book)
	}
	return book, err
}

func (r *core) view(ctx context.Context, read func(*storage.Tx, *ledger.Book) error) error {
	return r.withBook(ctx, r.store.View, read)
}

// updateAsOfficer is a change that only an officer may make, to a range that has arrived.
func (r *core) updateAsOfficer(ctx context.Context, write func(ledger.Writer, *ledger.Book) error) error {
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
func (r *core) update(ctx context.Context, write func(ledger.Writer, *ledger.Book) error) error {
	return r.withBook(ctx, r.store.Update, func(tx *storage.Tx, book *ledger.Book) (err error) {
		if err := MayFile(book); err != nil {
			return err
		}
		w := r.self.writer(tx, r.clock())
		if early := r.drawnEarly(book, w.Signer.Now); len(early.Rosters) > 0 {
			if _, err := ledger.Add(w, early); err != nil {
				return err
			}
			book, err = r.self.readBook(tx, book)
			if err != nil {
				return err
			}
		}
		return write(w, book)
	})
}
