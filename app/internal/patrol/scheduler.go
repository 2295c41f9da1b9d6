package patrol

import (
	"context"
	"sync"
	"time"

	"github.com/robfig/cron/v3"
)

// A Scheduler issues each roster when it falls due, and backs the range up
// once a cycle. Timers stop while a laptop sleeps, so they only prompt it: the
// stored rosters decide what is due.
type Scheduler struct {
	cron    *cron.Cron
	prompts chan struct{}
	stop    context.CancelFunc
	working sync.WaitGroup
}

// Schedule starts a scheduler, which looks at once, as each cycle begins, and
// every minute. It calls looked, from its own goroutine, after each look, and
// again if the backup then fails.
func (r *Range) Schedule(ctx context.Context, looked func(error)) (*Scheduler, error) {
	book, err := r.Book(ctx)
	if err != nil {
		return nil, err
	}
	s := &Scheduler{cron: cron.New(), prompts: make(chan struct{}, 1)}
	ctx, s.stop = context.WithCancel(ctx)
	s.cron.Schedule(book.Calendar, cron.FuncJob(s.Prompt))
	s.cron.Schedule(cron.Every(time.Minute), cron.FuncJob(s.Prompt))
	s.working.Go(func() {
		for {
			select {
			case <-ctx.Done():
				return
			case <-s.prompts:
				r.look(ctx, looked)
			}
		}
	})
	s.cron.Start()
	s.Prompt()
	return s, nil
}

func (r *Range) look(ctx context.Context, looked func(error)) {
	r.KeepReserve()
	_, err := r.Rosters.Issue(ctx, Scheduled)
	if ctx.Err() != nil {
		return
	}
	if looked(err); err != nil {
		return
	}
	if err := r.BackUpCycle(ctx); err != nil && ctx.Err() == nil {
		looked(err)
	}
}

// Prompt makes the scheduler look now, as when the app comes to the front.
func (s *Scheduler) Prompt() { nudge(s.prompts) }

func nudge(prompts chan<- struct{}) {
	select {
	case prompts <- struct{}{}:
	default: // one is waiting already
	}
}

// Stop ends the scheduler, and waits for its work to end.
func (s *Scheduler) Stop() {
	s.cron.Stop()
	s.stop()
	s.working.Wait()
}
