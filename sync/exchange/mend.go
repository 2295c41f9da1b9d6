package exchange

import (
	"context"
	"sync"
	"time"

	"herds/storage"
)

// A mender keeps a replica from searching its whole store for every request that meets one fault.
type mender struct {
	sync.Mutex
	// gaveUp is when a search last failed.
	gaveUp time.Time
}

// mend sets damaged records aside, after which a comparison shows them as wanted. It reports
// whether it found any. The work goes on if the caller leaves, or a large store might never be mended.
func (r *Replica) mend(ctx context.Context) (found bool, err error) {
	r.mender.Lock()
	defer r.mender.Unlock()
	if time.Since(r.mender.gaveUp) < time.Minute {
		return false, storage.ErrDamaged
	}
	found, err = r.Store.Mend(context.WithoutCancel(ctx), storage.Hashes)
	r.roll.Store(nil) // the count that it goes by can now repeat
	if err != nil {
		r.mender.gaveUp = time.Now()
	}
	return found, err
}

// setAside takes a damaged attachment out of the stock, so that a sound copy is asked for.
func (r *Replica) setAside(ctx context.Context, hash storage.Hash) error {
	return r.Store.Update(ctx, func(tx *storage.Tx) error {
		_, err := tx.SetAsideAttachment(r.Range, hash)
		return err
	})
}
