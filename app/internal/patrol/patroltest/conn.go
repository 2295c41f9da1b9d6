package patroltest

import (
	"bytes"
	"io"
	"net"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"
)

// A conn is one end of a connection on a [Network]. A write never waits, as with a socket
// whose buffer is large, and its bytes can be read once the link has had time to carry them.
type conn struct {
	in, out       *stream
	local, remote net.Addr
}

func connect(link Link, server net.Addr) (near, far net.Conn) {
	device := &net.TCPAddr{IP: net.IPv4(127, 0, 1, 1)}
	up, down := newStream(link), newStream(link)
	return &conn{in: down, out: up, local: device, remote: server}, &conn{in: up, out: down, local: server, remote: device}
}

func (c *conn) Read(p []byte) (int, error)  { return c.in.read(p) }
func (c *conn) Write(p []byte) (int, error) { return c.out.write(p) }
func (c *conn) LocalAddr() net.Addr         { return c.local }
func (c *conn) RemoteAddr() net.Addr        { return c.remote }

func (c *conn) Close() error {
	c.in.change(func() { c.in.readerGone = true })
	c.out.change(func() { c.out.writerGone = true })
	return nil
}

func (c *conn) SetReadDeadline(t time.Time) error {
	c.in.change(func() { c.in.deadline = t })
	return nil
}

func (c *conn) SetDeadline(t time.Time) error    { return c.SetReadDeadline(t) }
func (c *conn) SetWriteDeadline(time.Time) error { return nil }

// A stream is one direction of a connection.
type stream struct {
	bytesPerSecond int
	// cut is when the link breaks, or zero.
	cut time.Time

	mu                     sync.Mutex
	changed                *sync.Cond
	packets                []packet
	deadline               time.Time
	readerGone, writerGone bool
}

type packet struct {
	bytes   []byte
	arrives time.Time
}

const packetBytes = 1400

var errCut = &net.OpError{Op: "read", Net: "tcp", Err: syscall.ECONNRESET}

func newStream(link Link) *stream {
	s := &stream{bytesPerSecond: link.BytesPerSecond}
	s.changed = sync.NewCond(&s.mu)
	if link.CutAfter > 0 {
		s.cut = time.Now().Add(link.CutAfter)
	}
	return s
}

func (s *stream) change(do func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	do()
	s.changed.Broadcast()
}

func hasCome(moment time.Time) bool { return !moment.IsZero() && !time.Now().Before(moment) }

func (s *stream) write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.writerGone:
		return 0, net.ErrClosed
	case hasCome(s.cut):
		return 0, errCut
	}
	arrives := time.Now()
	if last := len(s.packets) - 1; last >= 0 && s.packets[last].arrives.After(arrives) {
		arrives = s.packets[last].arrives
	}
	for part := range slices.Chunk(bytes.Clone(p), packetBytes) {
		if s.bytesPerSecond > 0 {
			arrives = arrives.Add(time.Duration(len(part)) * time.Second / time.Duration(s.bytesPerSecond))
		}
		s.packets = append(s.packets, packet{part, arrives})
	}
	s.changed.Broadcast()
	return len(p), nil
}

func (s *stream) read(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for {
		switch {
		case s.readerGone:
			return 0, net.ErrClosed
		case hasCome(s.deadline):
			return 0, os.ErrDeadlineExceeded
		case hasCome(s.cut):
			return 0, errCut
		case len(s.packets) > 0 && hasCome(s.packets[0].arrives):
			return s.take(p), nil
		case len(s.packets) == 0 && s.writerGone:
			return 0, io.EOF
		}
		s.wait()
	}
}

func (s *stream) take(p []byte) int {
	first := &s.packets[0]
	n := copy(p, first.bytes)
	first.bytes = first.bytes[n:]
	if len(first.bytes) == 0 {
		s.packets = s.packets[1:]
	}
	return n
}

// wait returns when the stream has changed, or at the next moment that matters to a reader.
func (s *stream) wait() {
	moments := []time.Time{s.cut, s.deadline}
	if len(s.packets) > 0 {
		moments = append(moments, s.packets[0].arrives)
	}
	moments = slices.DeleteFunc(moments, time.Time.IsZero)
	if len(moments) > 0 {
		alarm := time.AfterFunc(time.Until(slices.MinFunc(moments, time.Time.Compare)), func() { s.change(func() {}) })
		defer alarm.Stop()
	}
	s.changed.Wait()
}
