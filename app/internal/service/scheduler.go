package service

import (
	"context"
	"time"

	"github.com/robfig/cron/v3"

	"herds/app/internal/patrol"
)

// keepSchedule issues each roster when it falls due, and backs the range up once a cycle.
// It looks at once, as each cycle begins, and every minute. Timers stop while a laptop
// sleeps, so they only prompt it: the stored rosters decide what is due.
func keepSchedule(ctx context.Context, r *Range, cycles cron.Schedule, prompts prompt) {
	timers := cron.New()
	timers.Schedule(cycles, cron.FuncJob(prompts.send))
	timers.Schedule(cron.Every(time.Minute), cron.FuncJob(prompts.send))
	timers.Start()
	defer timers.Stop()
	prompts.send()
	for {
		select {
		case <-ctx.Done():
			return
		case <-prompts:
			doWhatIsDue(ctx, r)
		}
	}
}

// doWhatIsDue tells the watcher before the backup, which is slow, and again if that fails.
func doWhatIsDue(ctx context.Context, r *Range) {
	r.KeepReserve()
	r.IssueDue(ctx)
	if ctx.Err() != nil {
		return
	}
	r.tellWatcher()
	keepSound(ctx, r)
}

// keepSound looks for damage and takes the cycle's backup, each if it is due.
func keepSound(ctx context.Context, r *Range) {
	before := r.View()
	err := r.LookOver(ctx)
	if err == nil && before.scheduleFailure == nil {
		err = r.BackUpCycle(ctx)
	}
	if ctx.Err() != nil {
		return
	}
	if err != nil {
		r.changeView(func(v *View) { v.scheduleFailure = err })
	}
	r.refreshDamage(ctx)
	damageChanged := r.View().Damage != before.Damage
	if damageChanged {
		r.Refresh(ctx)
		r.promptSync()
	}
	if err != nil || damageChanged {
		r.tellWatcher()
	}
}

// IssueDue issues the roster that is due, if one is, and refreshes the view. A failure
// goes into the view, as its trouble.
func (r *Range) IssueDue(ctx context.Context) {
	_, err := r.Rosters.Issue(ctx, patrol.Scheduled)
	r.changeView(func(v *View) { v.scheduleFailure = err })
	r.Refresh(ctx)
}
