package patrol

import (
	"context"
	"math/rand/v2"
	"time"
)

// A Syncer syncs by itself: at the start, when prompted, and on a timer.
type Syncer struct {
	prompts chan struct{}
	stop    context.CancelFunc
	stopped chan struct{}
}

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
			synced, err := r.Sync(ctx)
			if ctx.Err() != nil {
				return
			}
			if failures++; err == nil {
				failures = 0
			}
			tried(synced, err)
			pause := pauseAfter(failures)
			select {
			case <-ctx.Done():
				return
			case <-s.prompts:
			case <-time.After(pause + rand.N(pause/4)): // so that an office's devices do not all call at once
			}
		}
	}()
	return s
}

// Prompt makes the syncer try now, as after a save.
func (s *Syncer) Prompt() { nudge(s.prompts) }

// Stop ends the syncer, and waits for it.
func (s *Syncer) Stop() {
	s.stop()
	<-s.stopped
}
