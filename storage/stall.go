package storage

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"net"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
)

// usualPatience is how long PostgreSQL may be silent before it counts as stalled.
// The limit is on silence and not on the whole, so a long backup is never cut off.
const usualPatience = 15 * time.Second

// An impatientConn is a socket to PostgreSQL that gives each read and write a
// deadline. So every statement has one, whoever runs it.
type impatientConn struct {
	net.Conn
	patience time.Duration

	mutex sync.Mutex
	// overruled holds while a deadline from SetDeadline is in force.
	overruled bool
}

func impatiently(dial pgconn.DialFunc, patience time.Duration) pgconn.DialFunc {
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil {
			return nil, err
		}
		return &impatientConn{Conn: conn, patience: patience}, nil
	}
}

// SetDeadline is how a statement is cancelled, so it overrules the socket's own.
func (c *impatientConn) SetDeadline(at time.Time) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.overruled = !at.IsZero()
	if at.IsZero() {
		at = time.Now().Add(c.patience)
	}
	return c.Conn.SetDeadline(at)
}

func (c *impatientConn) renewDeadline() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.overruled {
		_ = c.Conn.SetDeadline(time.Now().Add(c.patience)) // it fails only on a closed socket, as what follows will
	}
}

func (c *impatientConn) explain(err error) error {
	if !errors.Is(err, os.ErrDeadlineExceeded) {
		return err
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.overruled {
		return err
	}
	return ErrStalled
}

func (c *impatientConn) Read(into []byte) (int, error) {
	c.renewDeadline()
	n, err := c.Conn.Read(into)
	return n, c.explain(err)
}

// Write goes a piece at a time, so that a large attachment may take as long as it keeps moving.
func (c *impatientConn) Write(content []byte) (written int, err error) {
	const pieceSize = 256 << 10
	for piece := range slices.Chunk(content, pieceSize) {
		c.renewDeadline()
		n, err := c.Conn.Write(piece)
		written += n
		if err != nil {
			return written, c.explain(err)
		}
	}
	return written, nil
}

// withConnection lends one connection to PostgreSQL. The wait for it is bounded, and
// the end of the context interrupts whatever statement is running on it.
func (s *Store) withConnection(ctx context.Context, use func(*sql.Conn) error) error {
	conn, err := s.takeConnection(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }() // it only goes back to the pool
	var socket net.Conn
	err = conn.Raw(func(inner any) error {
		socket = inner.(*stdlib.Conn).Conn().PgConn().Conn()
		return nil
	})
	if err != nil {
		return err
	}
	stopWatching := context.AfterFunc(ctx, func() { _ = socket.SetDeadline(time.Now()) }) // a closed socket needs none
	err = use(conn)
	interrupted := !stopWatching()
	if !interrupted {
		return err
	}
	_ = conn.Raw(func(any) error { return driver.ErrBadConn }) // this keeps it out of the pool
	if err != nil {
		return ctx.Err()
	}
	return nil
}

func (s *Store) takeConnection(ctx context.Context) (*sql.Conn, error) {
	waiting, cancel := context.WithTimeout(ctx, s.patience)
	defer cancel()
	conn, err := s.db.Conn(waiting)
	switch {
	case err == nil:
		return conn, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case waiting.Err() != nil:
		return nil, ErrStalled
	}
	return nil, classifyConnecting(ctx, err)
}

// classifyConnecting is [classify] for work that connects, where the driver has a
// time limit of its own.
func classifyConnecting(ctx context.Context, err error) error {
	ranOut := pgconn.Timeout(err) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, os.ErrDeadlineExceeded)
	if ranOut && ctx.Err() == nil {
		return because(ErrStalled, err)
	}
	return classify(err)
}
