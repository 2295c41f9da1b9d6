package patrol

import (
	"context"
	"math/rand/v2"
	"time"

	"herds/app/internal/calendar"
)

// A Syncer syncs by itself: at the start, when prompted, and on a timer.
type Syncer struct {
	prompts chan struct{}
	stop    context.CancelFunc
	stopped chan struct{}
}

const lookEvery = 20 * time.Second

// pauseAfter doubles with each failure in a row, up to half an hour.
func pauseAfter(failures int) time.Duration {
	if failures == 0 {
		return 5 * time.Minute
	}
	return min(30*time.Second<<min(failures-1, 6), 30*time.Minute)
}

// KeepSynced starts a syncer. It calls tried, from its own goroutine, after each try.
func (r *Range) KeepSynced(ctx context.Context, tried func(Synced, error)) *Syncer {
	s := &Syncer{prompts: make(chan struct{}, 1), stopped: make(chan struct{})}
	ctx, s.stop = context.WithCancel(ctx)
	go func() {
		defer close(s.stopped)
		for failures := 0; ; {
			synced, err := r.Server.Sync(ctx)
			if ctx.Err() != nil {
				return
			}
			if failures++; err == nil {
				failures = 0
			}
			tried(synced, err)
			pause := pauseAfter(failures)
			if !s.rest(ctx, r.clock, pause+rand.N(pause/4)) { // so that an office's devices do not all call at once
				return
			}
		}
	}()
	return s
}

// rest waits for a pause or a prompt, and reports whether to go on. Timers stop
// while a device sleeps, so it also looks at the clock every few seconds.
func (s *Syncer) rest(ctx context.Context, clock Clock, pause time.Duration) bool {
	began := clock()
	over := time.After(pause)
	looks := time.Tick(lookEvery)
	for calendar.IsWithin(pause, began, clock()) {
		select {
		case <-ctx.Done():
			return false
		case <-s.prompts:
			return true
		case <-over:
			return true
		case <-looks:
		}
	}
	return true
}

// Prompt makes the syncer try now, as after a save.
func (s *Syncer) Prompt() { nudge(s.prompts) }

// Stop ends the syncer, and waits for it.
func (s *Syncer) Stop() {
	s.stop()
	<-s.stopped
}
