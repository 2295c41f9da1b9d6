package service

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/patrol"
)

// A SyncOutcome says how a try at syncing went. It never interrupts the user,
// since having no network is the usual state of things.
type SyncOutcome struct {
	Warnings []string
	Failure  error
	// Tries counts this program's tries, so that two outcomes can be told apart.
	Tries int
}

// SyncNow tries once, and puts the outcome into the view.
func (r *Range) SyncNow(ctx context.Context) (received int, err error) {
	synced, err := r.Server.Sync(ctx)
	if errors.Is(err, patrol.ErrNoServer) || errors.Is(err, context.Canceled) {
		return synced.Received, err
	}
	r.changeView(func(v *View) { v.LastSync = SyncOutcome{synced.Warnings, err, v.LastSync.Tries + 1} })
	r.RefreshSync(ctx)
	return synced.Received, err
}

// keepSynced syncs at the start, when prompted, and on a timer.
func (r *Range) keepSynced(ctx context.Context, prompts prompt) {
	failures := 0
	for {
		received, err := r.SyncNow(ctx)
		if ctx.Err() != nil {
			return
		}
		failures++
		if err == nil {
			failures = 0
		}
		if received > 0 {
			r.promptSchedule()
		}
		r.tellWatcher()
		pause := pauseAfter(failures)
		pause += rand.N(pause / 4) // so that an office's devices do not all call at once
		if !rest(ctx, r.Now, pause, prompts) {
			return
		}
	}
}

// pauseAfter doubles with each failure in a row, up to half an hour.
func pauseAfter(failures int) time.Duration {
	if failures == 0 {
		return 5 * time.Minute
	}
	return min(30*time.Second<<min(failures-1, 6), 30*time.Minute)
}

// rest waits for a pause or a prompt, and reports whether to go on. Timers stop
// while a device sleeps, so it also looks at the clock every few seconds.
func rest(ctx context.Context, clock patrol.Clock, pause time.Duration, prompts prompt) bool {
	const lookEvery = 20 * time.Second
	began := clock()
	over := time.After(pause)
	looks := time.Tick(lookEvery)
	for calendar.IsWithin(pause, began, clock()) {
		select {
		case <-ctx.Done():
			return false
		case <-prompts:
			return true
		case <-over:
			return true
		case <-looks:
		}
	}
	return true
}
