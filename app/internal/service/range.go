package service

import (
	"context"
	"errors"
	"sync"

	"herds/app/internal/patrol"
)

// A Range is an open range: its transactions, and what keeps it going.
type Range struct {
	*patrol.Range
	BaseMap *BaseMap

	service *Service
	current current
	news    news
	workers workers
	office  office
}

// Close stops the range's work, and releases its folder.
func (r *Range) Close() error { return r.service.CloseRange(r.Folder()) }

// workers are the goroutines of a range that has been started.
type workers struct {
	mutex sync.Mutex
	// cancel is nil until the start.
	cancel  context.CancelFunc
	stopped bool
	running sync.WaitGroup

	schedule, sync prompt
}

// A prompt wakes a worker. Prompts that come while it is busy count as one.
type prompt chan struct{}

func (p prompt) send() {
	select {
	case p <- struct{}{}:
	default: // one is waiting already, or there is no worker
	}
}

// Start keeps a loaded range going until it is closed or the context ends: it issues
// each roster, backs up, syncs, and serves the office's phones if it did so last time.
// An error is the office's, and the rest runs all the same. A second call only prompts.
func (r *Range) Start(ctx context.Context) error {
	if !r.startWorkers(ctx) {
		r.Prompt()
		return nil
	}
	return r.ResumeOffice(ctx)
}

// startWorkers reports false if they were started or stopped before.
func (r *Range) startWorkers(ctx context.Context) bool {
	w := &r.workers
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.cancel != nil || w.stopped {
		return false
	}
	ctx, w.cancel = context.WithCancel(ctx)
	view := r.View()
	w.schedule = make(prompt, 1)
	w.running.Go(func() { keepSchedule(ctx, r, view.Calendar, w.schedule) })
	if !view.IsDemo() {
		w.sync = make(prompt, 1)
		w.running.Go(func() { keepSynced(ctx, r, w.sync) })
	}
	return true
}

// Prompt makes a started range look for a roster that is due, and sync, without
// waiting for its timers. Call it when a device wakes.
func (r *Range) Prompt() {
	r.promptSchedule()
	r.promptSync()
}

func (r *Range) promptSchedule() {
	r.workers.mutex.Lock()
	defer r.workers.mutex.Unlock()
	r.workers.schedule.send()
}

func (r *Range) promptSync() {
	r.workers.mutex.Lock()
	defer r.workers.mutex.Unlock()
	r.workers.sync.send()
}

// stop ends the workers and the office's server, and waits for them.
func (r *Range) stop() error {
	w := &r.workers
	w.mutex.Lock()
	w.stopped = true
	if w.cancel != nil {
		w.cancel()
	}
	w.mutex.Unlock()
	w.running.Wait()
	return r.office.shutForGood()
}

// RunOnce is one turn of a range's work, for a phone whose app is closed. It reads
// no view, and so no reports unless a roster is due, or there may be news for an officer or a team.
func (r *Range) RunOnce(ctx context.Context) error {
	_, syncErr := syncUnlessPaused(ctx, r)
	issued, issueErr := r.Rosters.Issue(ctx, patrol.Scheduled) // an officer may have no device but this
	if issued && syncErr == nil {
		_, syncErr = r.Server.Sync(ctx)
	}
	return errors.Join(syncErr, issueErr, announceRoster(ctx, r), announceCasualties(ctx, r), announceToTeam(ctx, r))
}
