package patroltest

import (
	"context"
	"fmt"
	"net"
	"sync"
	"syscall"
	"time"

	"herds/sync/client"
)

// A Link says how poor a device's connections are. The zero Link is perfect.
type Link struct {
	// BytesPerSecond limits each direction, unless it is zero.
	BytesPerSecond int
	// CutAfter is how long a connection lasts, unless it is zero.
	CutAfter time.Duration
}

// A Network joins devices and servers in memory. Inside [testing/synctest.Test], a thin
// link therefore takes no real time, and carries the same bytes on every run.
// The zero Network is ready for use.
type Network struct {
	mu        sync.Mutex
	listeners map[string]*listener
}

// Over returns a context under which devices reach this network's servers by a link.
func (n *Network) Over(ctx context.Context, link Link) context.Context {
	return client.WithDialer(ctx, func(ctx context.Context, _, address string) (net.Conn, error) {
		return n.dial(ctx, address, link)
	})
}

// Listen listens at a host's address, and takes it over from any earlier listener. Hosts are
// numbered from 1. The address is on loopback with port 0, where no real socket can be.
func (n *Network) Listen(host byte) net.Listener {
	l := &listener{address: &net.TCPAddr{IP: net.IPv4(127, 0, 0, host)}, arrivals: make(chan net.Conn), closed: make(chan struct{})}
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.listeners == nil {
		n.listeners = map[string]*listener{}
	}
	n.listeners[l.address.String()] = l
	return l
}

func (n *Network) dial(ctx context.Context, address string, link Link) (net.Conn, error) {
	n.mu.Lock()
	l := n.listeners[address]
	n.mu.Unlock()
	refused := &net.OpError{Op: "dial", Net: "tcp", Err: fmt.Errorf("%s: %w", address, syscall.ECONNREFUSED)}
	if l == nil {
		return nil, refused
	}
	near, far := connect(link, l.address)
	select {
	case l.arrivals <- far:
		return near, nil
	case <-l.closed:
		return nil, refused
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

type listener struct {
	address  net.Addr
	arrivals chan net.Conn
	closed   chan struct{}
	closing  sync.Once
}

func (l *listener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.arrivals:
		return conn, nil
	case <-l.closed:
		return nil, net.ErrClosed
	}
}

func (l *listener) Close() error {
	l.closing.Do(func() { close(l.closed) })
	return nil
}

func (l *listener) Addr() net.Addr { return l.address }
