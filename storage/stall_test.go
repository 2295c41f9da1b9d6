package storage

import (
	"context"
	"errors"
	"io"
	"net"
	"net/url"
	"os"
	"sync"
	"testing"
	"time"
)

// A valve passes connections on to the tests' PostgreSQL, and can hold back all that it says.
type valve struct {
	url  string
	shut sync.RWMutex
}

func newValve(t *testing.T) *valve {
	base := os.Getenv("HERDS_TEST_POSTGRES")
	if base == "" {
		t.Skip("`make test` starts PostgreSQL")
	}
	address, err := url.Parse(base + "postgres")
	must(t, err)
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { must(t, listener.Close()) })
	behind := address.Host
	address.Host = listener.Addr().String()
	v := &valve{url: address.String()}
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			go v.pass(t.Context(), near, behind)
		}
	}()
	return v
}

// pass ignores errors, since each only means that one side has gone.
func (v *valve) pass(ctx context.Context, near net.Conn, behind string) {
	defer func() { _ = near.Close() }()
	far, err := new(net.Dialer).DialContext(ctx, "tcp", behind)
	if err != nil {
		return
	}
	go func() {
		_, _ = io.Copy(far, near)
		_ = far.Close()
	}()
	_, _ = io.Copy(heldWriter{near, &v.shut}, far)
}

type heldWriter struct {
	to   io.Writer
	shut *sync.RWMutex
}

func (w heldWriter) Write(content []byte) (int, error) {
	w.shut.RLock()
	defer w.shut.RUnlock()
	return w.to.Write(content)
}

const shortPatience = time.Second

// openThrough makes the tables first, since that may take longer than the patience allows.
func openThrough(t *testing.T, v *valve, patience time.Duration) *Store {
	first, err := OpenPostgres(t.Context(), v.url)
	must(t, err)
	must(t, first.Close())
	s, err := openPostgres(t.Context(), v.url, patience, migratePostgres)
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func readAValue(tx *Tx) error {
	_, err := tx.Local("a")
	return err
}

func TestNothingWaitsForEverOnAStalledPostgreSQL(t *testing.T) {
	v := newValve(t)
	s := openThrough(t, v, shortPatience)
	ctx := t.Context()
	wantError(t, s.Update(ctx, func(tx *Tx) error {
		v.shut.Lock()
		return tx.SetLocal("a", []byte("lost"))
	}), ErrStalled)

	var waiters sync.WaitGroup
	stalls := func(wait func() error) {
		waiters.Go(func() {
			if err := wait(); !errors.Is(err, ErrStalled) {
				t.Errorf("got %v, want %v", err, ErrStalled)
			}
		})
	}
	for range 20 { // more than there are connections
		stalls(func() error { return s.View(ctx, readAValue) })
	}
	stalls(func() error { return s.Glance(ctx, readAValue) })
	stalls(func() error { return s.Audit(ctx, time.Now(), "entry", time.Time{}) })
	stalls(func() error {
		_, err := openPostgres(ctx, v.url, shortPatience, migratePostgres)
		return err
	})
	waiters.Wait()

	v.shut.Unlock()
	must(t, s.View(ctx, func(tx *Tx) error {
		value, err := tx.Local("a")
		if value != nil {
			t.Errorf("the write that failed has left %q", value)
		}
		return err
	}))
}

func TestCancellingInterruptsAStatementThatWaits(t *testing.T) {
	v := newValve(t)
	s := openThrough(t, v, time.Hour)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	wantError(t, s.View(ctx, func(tx *Tx) error {
		v.shut.Lock()
		time.AfterFunc(10*time.Millisecond, cancel)
		return readAValue(tx)
	}), context.Canceled)
	v.shut.Unlock()
	must(t, s.View(t.Context(), readAValue))
}

func TestLongWorkThatKeepsMovingIsNotCutOff(t *testing.T) {
	s := openThrough(t, newValve(t), shortPatience)
	must(t, s.View(t.Context(), func(tx *Tx) error {
		// Each row overflows PostgreSQL's buffer, so it is sent at once.
		rows, err := queryColumn(tx, func(row []byte) int { return len(row) }, "SELECT repeat('a', 20000) || pg_sleep(0.05) FROM generate_series(1, 25)")
		if err != nil || len(rows) != 25 {
			t.Errorf("%d rows came: %v", len(rows), err)
		}
		time.Sleep(shortPatience) // the program's own work between statements does not count
		return readAValue(tx)
	}))
}
