package service

import (
	"context"
	"errors"
	"sync"

	"herds/app/internal/patrol"
)

// A RangeSynced says how one range's sync went.
type RangeSynced struct {
	Held    Held
	Synced  patrol.Synced
	Failure error
}

// Sync is [Service.SyncMending] for every range at once, so that a stalled server holds up no other.
func (all *Ranges) Sync(ctx context.Context) []RangeSynced {
	list := all.List(ctx)
	results := make([]RangeSynced, len(list))
	var syncing sync.WaitGroup
	for i, held := range list {
		results[i] = RangeSynced{Held: held, Failure: held.Fault}
		if !errors.Is(held.Fault, ErrSecondCopy) && patrol.IsIn(held.Folder) {
			syncing.Go(func() { results[i].Synced, results[i].Failure = all.service.SyncMending(ctx, held.Folder) })
		}
	}
	syncing.Wait()
	all.List(ctx)
	for i, result := range results {
		if now, isHeld := all.In(result.Held.Folder); isHeld { // its name may have just arrived
			results[i].Held = now
		}
	}
	return results
}
