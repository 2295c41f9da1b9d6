package server

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"sync/atomic"
	"time"

	"golang.org/x/sync/singleflight"
	"golang.org/x/time/rate"

	"herds/storage"
	"herds/storage/record"
)

const (
	// healthDeadline leaves a monitor that waits five seconds time to hear the answer.
	healthDeadline = 3 * time.Second
	// probeSpacing bounds the writing that callers of /health can cause, since anyone may call it.
	probeSpacing = 50 * time.Millisecond
	// roomWanted is about one batch of records.
	roomWanted = 256 << 10

	// selfCheckWait is how long a probe waits for a pass over the whole database. Of a
	// longer pass, a later probe gives the verdict.
	selfCheckWait = time.Second

	localProbe = "server probe"
)

// readyRoute is /health for a load balancer. It passes while good copies are awaited,
// since devices must reach the server to bring them.
const readyRoute = "/ready"

var errAwaitingCopies = fmt.Errorf("%w: devices bring good copies when they sync; if none has one, run `herds repair`", storage.ErrDamaged)

// health is what the server knows of its own fitness.
type health struct {
	probes singleflight.Group
	pace   *rate.Limiter
	// refusedWrite holds from a write that found no room until a large one succeeds.
	refusedWrite atomic.Bool
	// failing is the last verdict, kept so that only a change is logged.
	failing atomic.Bool
}

func newHealth() *health { return &health{pace: rate.NewLimiter(rate.Every(probeSpacing), 1)} }

// note hears of a failure of real work, which a small probe might not meet.
func (h *health) note(err error) {
	if errors.Is(err, storage.ErrDiskFull) {
		h.refusedWrite.Store(true)
	}
}

func (s *Server) serveHealth(w http.ResponseWriter, r *http.Request) {
	status, text := http.StatusOK, "ok\n"
	err := s.checkHealth(r.Context())
	switch {
	case errors.Is(err, errAwaitingCopies) && r.URL.Path == readyRoute:
		text += "warning: " + publicCauseOf(err) + "\n"
	case err != nil:
		status = http.StatusServiceUnavailable
		text = publicCauseOf(err) + "\n"
	}
	for _, warning := range s.given.warnings() {
		text += "warning: " + warning + "\n"
	}
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
	_, _ = io.WriteString(w, text) // nothing can be done for a caller who has gone
}

// publicCauseOf names a fault without its detail, which is for the log.
func publicCauseOf(err error) string {
	for _, cause := range []error{errAwaitingCopies, storage.ErrDiskFull, storage.ErrDamaged, storage.ErrStalled, storage.ErrReadOnly} {
		if errors.Is(err, cause) {
			return cause.Error()
		}
	}
	return "the database cannot be used"
}

// checkHealth returns within [healthDeadline] whatever the probe does, since a disk that
// hangs cannot be interrupted. Callers who come together share one probe.
func (s *Server) checkHealth(ctx context.Context) error {
	outcome := s.health.probes.DoChan("", func() (any, error) { return nil, s.probe(context.WithoutCancel(ctx)) })
	var err error
	select {
	case result := <-outcome:
		err = result.Err
	case <-time.After(healthDeadline):
		err = storage.ErrStalled
	}
	wasFailing := s.health.failing.Swap(err != nil)
	switch {
	case err != nil && !wasFailing:
		s.config.Log.Error("the server is not healthy", "error", err)
	case err == nil && wasFailing:
		s.config.Log.Info("the server is healthy again")
	}
	return err
}

// probe fails unless the server could take in a report now, and holds all that it was given.
func (s *Server) probe(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, healthDeadline)
	defer cancel()
	if err := s.health.pace.Wait(ctx); err != nil {
		return err
	}
	if err := s.probeDisk(); err != nil {
		return err
	}
	err := s.probeDatabase(ctx)
	if err == nil {
		err = s.probeForDamage(ctx)
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return storage.ErrStalled
	}
	return err
}

// probeDisk looks for room beside SQLite's file. A small write to the database would not
// show a full disk, because it fits in room that the database has already.
func (s *Server) probeDisk() error {
	if s.config.Postgres != "" {
		return nil
	}
	database := DatabaseIn(s.config.Folder)
	if _, err := os.Stat(database); err != nil {
		return err
	}
	path := database + ".probe"
	defer func() { _ = os.Remove(path) }() // the next probe overwrites one that is left
	err := os.WriteFile(path, make([]byte, roomWanted), 0o600)
	if err != nil && !errors.Is(err, os.ErrPermission) {
		return errors.Join(storage.ErrDiskFull, err)
	}
	return err
}

// probeDatabase reads each table that a sync needs, and commits a write.
func (s *Server) probeDatabase(ctx context.Context) error {
	size := 8
	doubtful := s.health.refusedWrite.Load()
	if doubtful {
		size = 4 * roomWanted
	}
	noise := make([]byte, size) // zeros might be compressed to nothing
	_, _ = rand.Read(noise)     // it never fails
	err := s.store.Update(ctx, func(tx *storage.Tx) error {
		if err := touchTables(tx); err != nil {
			return err
		}
		return tx.SetLocal(localProbe, noise)
	})
	if err != nil || !doubtful {
		return err
	}
	s.health.refusedWrite.Store(false)
	return s.store.Update(ctx, func(tx *storage.Tx) error { return tx.DeleteLocal(localProbe) })
}

func (s *Server) probeForDamage(ctx context.Context) error {
	waiting, cancel := context.WithTimeout(ctx, selfCheckWait)
	defer cancel()
	s.checkIfDue(waiting)
	if err := s.selfCheck.verdict(); err != nil {
		return err
	}
	return s.store.View(ctx, func(tx *storage.Tx) error {
		if err := s.noticeDamage(tx); err != nil {
			return err
		}
		losses, err := tx.Losses()
		if err == nil && len(losses) > 0 {
			return errAwaitingCopies
		}
		return err
	})
}

func touchTables(tx *storage.Tx) error {
	var none record.Range
	if _, err := tx.Count(none); err != nil {
		return err
	}
	if _, err := tx.Lines(none); err != nil {
		return err
	}
	_, err := tx.Attachments(none)
	return err
}
