package field

import (
	"context"
	"sync"
	"sync/atomic"

	"herds/app/internal/patrol"
	"herds/app/internal/ui/shell"
)

// A draftKeeper keeps the half-written report on the disk, without holding up the keys.
type draftKeeper struct {
	shell *shell.Shell
	store patrol.Drafts
	// draft is nil unless one is being written. Only the window's goroutine uses it.
	draft *patrol.Draft

	// Writes take turns, and one that has been overtaken is skipped.
	turn        sync.Mutex
	newest      atomic.Int64
	photosDirty atomic.Bool
}

// keep says nothing of a failure: the draft is still on the screen, and
// saving it will tell of a full disk.
func (k *draftKeeper) keep(photosChanged bool) {
	draft := *k.draft
	version := k.newest.Add(1)
	if photosChanged {
		k.photosDirty.Store(true)
	}
	k.shell.Background(func() {
		k.turn.Lock()
		defer k.turn.Unlock()
		if k.newest.Load() != version {
			return
		}
		withPhotos := k.photosDirty.Swap(false)
		err := k.store.Keep(context.WithoutCancel(k.shell.Context()), draft, withPhotos)
		if err != nil && withPhotos {
			k.photosDirty.Store(true)
		}
	}, func() {})
}

// end runs the write that ends a draft, after which none that waits may bring it back.
func (k *draftKeeper) end(write func() error) error {
	k.newest.Add(1)
	k.turn.Lock()
	defer k.turn.Unlock()
	return write()
}
