package client

import (
	"context"
	"errors"
	"net"
	"sync/atomic"
	"time"
)

var errSilent = errors.New("the connection has gone silent")

// A watch ends a request whose connection has gone silent. A link that is cut often gives no
// sign of it, and what had come of the reply is stored only once the request has ended.
type watch struct {
	patience time.Duration
	// heard is when a socket last gave bytes. TLS passes them on only in large blocks.
	heard atomic.Pointer[time.Time]
}

// over has the watch listen to the connections that a dialer opens.
func (w *watch) over(dial Dialer) Dialer {
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil {
			return nil, err
		}
		w.hear()
		return watchedConn{conn, w}, nil
	}
}

func (w *watch) hear() {
	now := time.Now()
	w.heard.Store(&now)
}

// start returns a context that ends once nothing has been heard for too long, which is
// not before the request has had its allowance of time to go.
func (w *watch) start(ctx context.Context, allowance time.Duration) (watched context.Context, stop func()) {
	watched, cancel := context.WithCancelCause(ctx)
	w.hear()
	go func() {
		for wait := allowance + w.patience; wait > 0; wait = w.patience - time.Since(*w.heard.Load()) {
			select {
			case <-watched.Done():
				return
			case <-time.After(wait):
			}
		}
		cancel(errSilent)
	}()
	return watched, func() { cancel(nil) }
}

type watchedConn struct {
	net.Conn
	watch *watch
}

func (c watchedConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	if n > 0 {
		c.watch.hear()
	}
	return n, err
}
