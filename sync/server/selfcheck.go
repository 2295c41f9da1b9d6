package server

import (
	"context"
	"errors"
	"sync"
	"time"

	"herds/storage"
	"herds/sync/upkeep"
)

// A selfCheck looks over all that the server holds, in the background and one pass at a
// time, and sets aside what is damaged.
type selfCheck struct {
	mutex sync.Mutex
	// running is closed when the pass ends, and is nil between passes. stop cancels the pass.
	running chan struct{}
	stop    context.CancelFunc
	closed  bool
	// due is when the server has rested enough for another pass.
	due time.Time
	// broken is the last pass's finding that the database's own structure is damaged.
	broken error
	// damageSeen is the store's count of damage when it was last looked at.
	damageSeen int
}

const (
	// restPerPass keeps the passes to a fiftieth of the time, however large the database.
	restPerPass = 50
	longestRest = 24 * time.Hour
)

// keepChecking runs a pass at once, and then hourly if one is due, until the context ends.
func (s *Server) keepChecking(ctx context.Context) {
	ticker := time.NewTicker(time.Hour)
	defer ticker.Stop()
	for {
		s.checkIfDue(ctx)
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

// checkIfDue waits for the pass that is running or due, if any, or for the context to end.
func (s *Server) checkIfDue(ctx context.Context) { waitFor(ctx, s.startPass(ctx, false)) }

// mendNow is for a request that has met damage. It waits for a pass, due or not, unless
// the database is known to be beyond that.
func (s *Server) mendNow(ctx context.Context) { waitFor(ctx, s.startPass(ctx, true)) }

func waitFor(ctx context.Context, pass <-chan struct{}) {
	if pass == nil {
		return
	}
	select {
	case <-pass:
	case <-ctx.Done():
	}
}

// startPass returns the pass that is then running, or nil. A pass outlasts the context.
func (s *Server) startPass(ctx context.Context, urgent bool) <-chan struct{} {
	c := &s.selfCheck
	c.mutex.Lock()
	defer c.mutex.Unlock()
	wanted := urgent && c.broken == nil || !time.Now().Before(c.due)
	if c.running == nil && wanted && !c.closed {
		ctx, c.stop = context.WithCancel(context.WithoutCancel(ctx))
		c.running = make(chan struct{})
		go s.runPass(ctx)
	}
	return c.running
}

func (s *Server) runPass(ctx context.Context) {
	began := time.Now()
	_, err := upkeep.Mend(ctx, s.store, storage.Hashes)
	took := time.Since(began)
	if err == nil {
		err = s.store.View(ctx, s.noticeDamage)
	}
	c := &s.selfCheck
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.due = time.Now().Add(min(restPerPass*took, longestRest))
	switch {
	case err == nil:
		c.broken = nil
	case errors.Is(err, storage.ErrDamaged):
		if c.broken == nil {
			s.config.Log.Error("the database is damaged: stop the server and run `herds repair`", "error", err)
		}
		c.broken = err
	case ctx.Err() == nil:
		s.health.note(err)
		s.config.Log.Warn("the database could not be checked", "error", err)
	}
	c.stop()
	close(c.running)
	c.running = nil
}

// noticeDamage tells the log of damage that has been found since it last looked, by this
// program or another, and forgets what was read from the damaged records.
func (s *Server) noticeDamage(tx *storage.Tx) error {
	count, err := tx.DamageFound()
	if err != nil {
		return err
	}
	c := &s.selfCheck
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if count > c.damageSeen {
		c.damageSeen = count
		s.replicas.Clear()
		s.config.Log.Warn("damage was found and set aside: devices bring good copies when they sync, but the disk may be failing", "times", count)
	}
	return nil
}

func (c *selfCheck) verdict() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.broken
}

// close ends the pass that is running, and lets no other start.
func (c *selfCheck) close() {
	c.mutex.Lock()
	c.closed = true
	running := c.running
	if running != nil {
		c.stop()
	}
	c.mutex.Unlock()
	if running != nil {
		<-running
	}
}
