// Package linktest puts a thin link between a device and a server, for tests.
//
// The link is a TCP proxy on loopback. It gives each connection a number of bytes
// and not a number of seconds, so a test neither waits nor depends on speed.
package linktest

import (
	"net"
	"sync"
	"sync/atomic"
	"testing"
)

// Thinnest is the budget of the worst link that sync promises to cross: 1 KB a
// second, cut every 20 seconds.
const Thinnest = 20_000

// A Shape says how the link treats connections. The zero shape is a sound link.
type Shape struct {
	// Budget is how many bytes a connection carries, both ways together and with
	// TLS, before it is cut. Zero means no limit.
	Budget int
	// Silent makes a cut a stall: the connection stays open, and carries nothing.
	Silent bool
	// Once refuses every connection after the first, until the shape is set again.
	Once bool
}

// A Link is safe for concurrent use.
type Link struct {
	// Bytes counts what has crossed, both ways.
	Bytes atomic.Int64

	listener net.Listener
	carrying sync.WaitGroup

	mu      sync.Mutex
	shape   Shape
	used    bool
	closed  bool
	sockets map[net.Conn]bool
}

// New starts a sound link to a server's host and port. It ends with the test.
func New(t testing.TB, server string) *Link {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	l := &Link{listener: listener, sockets: map[net.Conn]bool{}}
	l.carrying.Go(func() {
		for {
			device, err := listener.Accept()
			if err != nil {
				return
			}
			l.carrying.Go(func() { l.carry(device, server) })
		}
	})
	t.Cleanup(l.close)
	return l
}

// Address is the host and port that devices use in place of the server's.
func (l *Link) Address() string { return l.listener.Addr().String() }

// Set drops the connections that are open, and shapes those that follow.
func (l *Link) Set(shape Shape) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.shape = shape
	l.used = false
	for socket := range l.sockets {
		_ = socket.Close() // it may have been cut already
	}
}

func (l *Link) close() {
	_ = l.listener.Close() // nothing was written to it
	l.mu.Lock()
	l.closed = true
	l.mu.Unlock()
	l.Set(Shape{})
	l.carrying.Wait()
}

// admit gives a new connection its shape, unless the link is down.
func (l *Link) admit(device net.Conn) (shape Shape, admitted bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed || l.shape.Once && l.used {
		return shape, false
	}
	l.used = true
	l.sockets[device] = true
	return l.shape, true
}

func (l *Link) drop(socket net.Conn) {
	l.mu.Lock()
	defer l.mu.Unlock()
	delete(l.sockets, socket)
	_ = socket.Close() // it may have been cut already
}

func (l *Link) carry(device net.Conn, address string) {
	defer l.drop(device)
	shape, admitted := l.admit(device)
	if !admitted {
		return
	}
	server, err := net.Dial("tcp", address)
	if err != nil {
		return
	}
	var spent atomic.Int64
	relay := func(to, from net.Conn) {
		l.relay(to, from, shape, &spent)
		l.drop(to)
		l.drop(from)
	}
	l.carrying.Go(func() { relay(server, device) })
	relay(device, server)
}

// relay copies one way until either end closes or, unless the cut is silent, the budget is spent.
func (l *Link) relay(to, from net.Conn, shape Shape, spent *atomic.Int64) {
	buffer := make([]byte, 32<<10)
	for {
		read, readErr := from.Read(buffer)
		allowed := read
		if shape.Budget > 0 {
			over := int(spent.Add(int64(read))) - shape.Budget
			allowed = max(read-max(over, 0), 0)
		}
		l.Bytes.Add(int64(allowed))
		_, writeErr := to.Write(buffer[:allowed])
		if readErr != nil || writeErr != nil || allowed < read && !shape.Silent {
			return
		}
	}
}
