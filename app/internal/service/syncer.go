package service

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/patrol"
	"herds/sync/client"
)

// A SyncOutcome says how a try at syncing went. It never interrupts the user,
// since having no network is the usual state of things.
type SyncOutcome struct {
	Warnings []string
	Failure  error
	// Progressed says that something was moved, even if the try then failed.
	Progressed bool
	// HasUnheard says that a former server has yet to hear of a move that this device made.
	HasUnheard bool
	// Tries counts this program's tries, so that two outcomes can be told apart.
	Tries int
}

// SyncNow tries once, and puts the outcome into the view.
func (r *Range) SyncNow(ctx context.Context) (received int, err error) {
	officeErr := followOfficeAddress(ctx, r)
	synced, err := r.Server.Sync(ctx)
	err = cmp.Or(err, officeErr)
	if errors.Is(err, patrol.ErrNoServer) || errors.Is(err, context.Canceled) {
		return synced.Received, err
	}
	hasUnheard := r.Server.HasUnheard(ctx)
	r.changeView(func(v *View) {
		v.LastSync = SyncOutcome{
			Warnings: synced.Warnings, Failure: err, Progressed: synced.Progressed, HasUnheard: hasUnheard, Tries: v.LastSync.Tries + 1,
		}
	})
	r.RefreshSync(ctx)
	return synced.Received, err
}

// syncUnlessPaused is for a sync that no user has asked for, in a program that cannot wait.
func syncUnlessPaused(ctx context.Context, r *Range) (patrol.Synced, error) {
	if r.Server.PauseLeft(ctx) > 0 {
		return patrol.Synced{}, client.ErrBusy
	}
	return r.Server.Sync(ctx)
}

// keepSynced syncs at the start, when prompted, and on a timer.
func keepSynced(ctx context.Context, r *Range, prompts prompt) {
	failures := 0
	for {
		if !rest(ctx, r.Now, r.Server.PauseLeft(ctx), nil) { // not even a save cuts this short
			return
		}
		received, err := r.SyncNow(ctx)
		if ctx.Err() != nil {
			return
		}
		wasCutShort := err != nil && r.View().LastSync.Progressed
		failures++
		if err == nil || wasCutShort {
			failures = 0
		}
		if received > 0 {
			r.promptSchedule()
		}
		r.tellWatcher()
		pause := pauseAfter(failures)
		if wasCutShort {
			pause = pauseAfterCut
		}
		pause += rand.N(pause / 4) // so that an office's devices do not all call at once
		if !rest(ctx, r.Now, pause, prompts) {
			return
		}
	}
}

// pauseAfterCut is short, because a link that keeps being cut gets there only by many tries.
const pauseAfterCut = 5 * time.Second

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
