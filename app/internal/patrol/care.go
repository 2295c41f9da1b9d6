package patrol

import (
	"context"
	"errors"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/upkeep"
)

// care is what an open range remembers of looking for damage.
type care struct {
	// looked is set once this program has looked the store over.
	looked atomic.Bool
	// broken says that the last look found damage that only [Repair] can mend.
	broken atomic.Bool

	// searching guards searched, the store's count of damage when good copies were
	// last sought on this device.
	searching sync.Mutex
	searched  int
}

// mend sets aside what is damaged, and makes anew what can be derived. It reports whether it found anything.
func (r *core) mend(ctx context.Context, depth storage.Depth) (found bool, err error) {
	found, err = upkeep.Mend(ctx, r.store, depth)
	if err == nil {
		var rebuilt bool
		rebuilt, err = r.mendDerived(ctx)
		found = found || rebuilt
	}
	if found {
		r.forgetCaches()
	}
	r.care.broken.Store(errors.Is(err, storage.ErrDamaged))
	return found, err
}

// forgetCaches drops what is kept for as long as the count of records stays the same.
func (r *core) forgetCaches() {
	r.book.Store(nil)
	r.replica.Forget()
}

// mendDerived rebuilds the table of reports if it disagrees with the records, which must be
// sound, and drops a link that cannot be decoded. It reports whether it did either.
func (r *core) mendDerived(ctx context.Context) (mended bool, err error) {
	var viewsAgree, linkReads bool
	err = r.store.View(ctx, func(tx *storage.Tx) error {
		agree, viewsErr := ledger.ViewsAgree(tx, r.self.of)
		viewsAgree = agree && viewsErr == nil // the records are sound, so the fault is the table's
		_, linkErr := readLink(tx)
		linkReads = linkErr == nil
		return nil
	})
	if err != nil || viewsAgree && linkReads {
		return false, err
	}
	return true, r.store.Update(ctx, func(tx *storage.Tx) error {
		return errors.Join(dropUnreadableLink(tx), tx.RebuildViews(), tx.NoteDamage())
	})
}

// dropUnreadableLink loses little: the range's records name its server too.
func dropUnreadableLink(tx *storage.Tx) error {
	if _, err := tx.Local(localLink); err != nil {
		return err
	}
	if _, err := readLink(tx); err == nil {
		return nil
	}
	return tx.DeleteLocal(localLink)
}

// withBook runs do in a transaction, with the book as that sees it. Damage that either meets
// is mended. It tries again only if do had not begun, since do may have had other effects.
func (r *core) withBook(ctx context.Context, transact func(context.Context, func(*storage.Tx) error) error, do func(*storage.Tx, *ledger.Book) error) error {
	begun := false
	attempt := func(tx *storage.Tx) error {
		book, err := r.bookIn(tx)
		if err != nil {
			return err
		}
		begun = true
		return do(tx, book)
	}
	err := r.mendAfter(ctx, transact(ctx, attempt))
	if errors.Is(err, errJustMended) && !begun {
		err = transact(ctx, attempt)
	}
	return Explain(err, r.folder)
}

// errJustMended marks a failure on damage that has since been set aside, so that another try should work.
var errJustMended = words.Error("that met damaged data, which has now been set aside: try again")

// mendAfter mends the store if damage is why something failed, and returns that failure.
func (r *core) mendAfter(ctx context.Context, failure error) error {
	if !errors.Is(failure, storage.ErrDamaged) || errors.Is(failure, errJustMended) {
		return failure
	}
	if _, err := r.mend(ctx, storage.Hashes); err != nil {
		return failure
	}
	return explained{errJustMended, errors.Join(errJustMended, failure)}
}

// localLooked holds the day, in UTC, on which the store was last looked over.
const localLooked = "looked over"

// lookOverIfDue mends the store once a day, and a small one once in each run of the program too.
func (r *core) lookOverIfDue(ctx context.Context) (found bool, err error) {
	const smallStore = 4 << 20
	today := r.clock().UTC().Format(time.DateOnly)
	var last []byte
	err = r.store.View(ctx, func(tx *storage.Tx) (err error) {
		last, err = tx.Local(localLooked)
		return err
	})
	lookedToday := err == nil && string(last) == today
	info, statErr := os.Stat(databaseIn(r.folder))
	isSmall := statErr == nil && info.Size() <= smallStore
	if lookedToday && (r.care.looked.Load() || !isSmall) {
		return false, nil
	}
	found, err = r.mend(ctx, storage.Hashes)
	if err != nil {
		return found, err
	}
	r.care.looked.Store(true)
	if !lookedToday {
		// If this fails, as on a full disk, the next look only comes sooner.
		_ = r.store.Update(ctx, func(tx *storage.Tx) error { return tx.SetLocal(localLooked, []byte(today)) })
	}
	return found, nil
}

// LookOver mends the store if a look is due, and seeks good copies on this device of whatever
// is set aside. Damage that it cannot mend is no failure: [Range.Damage] tells of it.
func (r *Range) LookOver(ctx context.Context) error {
	if r.care.broken.Load() {
		return nil
	}
	_, err := r.lookOverIfDue(ctx)
	if err == nil {
		err = r.seekCopiesHere(ctx)
	}
	if errors.Is(err, storage.ErrDamaged) && r.care.broken.Load() {
		return nil
	}
	return Explain(err, r.folder)
}

// seekCopiesHere makes good what is lost from the backups in the range's folder, and then by
// correcting the damaged bytes. It is slow, so it tries once for each finding of damage.
func (r *core) seekCopiesHere(ctx context.Context) error {
	r.care.searching.Lock()
	defer r.care.searching.Unlock()
	damage, err := r.Damage(ctx)
	if err != nil || !damage.HasLosses() || damage.found == r.care.searched {
		return err
	}
	if err := r.recoverHere(ctx); err != nil {
		return err
	}
	r.care.searched = damage.found
	return nil
}

func (r *core) recoverHere(ctx context.Context) error {
	for _, kept := range KeptBackups(r.folder) {
		_, _ = upkeep.Refill(ctx, r.store, r.self.of, kept.Path) // one that cannot be read must not stand in the way of the others
	}
	return upkeep.Correct(ctx, r.store)
}

// mendingSync runs a sync, looks for damage, and runs it again if good copies may now be
// wanted. Looking comes second so that it never delays a report, and waits for another
// time after a sync that was long already.
func (r *core) mendingSync(ctx context.Context, syncOnce func(context.Context) (Synced, error)) (Synced, error) {
	const longSync = 1000
	synced, err := syncOnce(ctx)
	err = r.mendAfter(ctx, err)
	again := errors.Is(err, errJustMended)
	if !again && ctx.Err() == nil && synced.Sent+synced.Received < longSync && !r.care.broken.Load() {
		found, lookErr := r.lookOverIfDue(ctx) // Damage tells of a failure that matters
		again = found && lookErr == nil
	}
	if again {
		first := synced
		synced, err = syncOnce(ctx)
		synced.Sent += first.Sent
		synced.Received += first.Received
	}
	if err != nil && !errors.Is(err, ErrNoServer) {
		return synced, err
	}
	_ = r.seekCopiesHere(ctx) // if it fails, the losses are still told of
	return synced, err
}

// mendForBundle sets damage aside before a bundle is written or read, neither of which can be
// tried twice. A bundle then carries nothing corrupt, and its good copies are taken in.
func (r *core) mendForBundle(ctx context.Context) {
	found, err := upkeep.Mend(ctx, r.store, storage.Hashes)
	if found {
		r.forgetCaches()
	}
	// The bundle is tried even so, since it may be the last way to get the reports out.
	if errors.Is(err, storage.ErrDamaged) {
		r.care.broken.Store(true)
	}
}
