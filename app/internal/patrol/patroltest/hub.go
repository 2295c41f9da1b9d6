package patroltest

import (
	"crypto/tls"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"herds/sync/server"
)

// A Fault stands between the devices and the server.
type Fault func(server http.Handler, w http.ResponseWriter, r *http.Request)

// A Hub is a real server on loopback, over HTTPS, whose network and data a test
// can spoil.
type Hub struct {
	// Requests and Bytes count what has crossed the wire, both ways.
	Requests, Bytes atomic.Int64
	// Ahead is how far the server's clock has run on from 1 June 2026.
	Ahead atomic.Int64

	t       testing.TB
	url     string
	current atomic.Pointer[server.Server]
	fault   atomic.Pointer[Fault]
}

// NewHub starts a server. With no PostgreSQL URL it uses SQLite.
func NewHub(t testing.TB, postgres string) *Hub {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	return NewHubOn(t, listener, postgres)
}

// NewHubOn is [NewHub] on a given listener, such as one of a [Network].
func NewHubOn(t testing.TB, listener net.Listener, postgres string) *Hub {
	h := &Hub{t: t}
	h.start(h.config(postgres))
	certificate, err := h.current.Load().Certificate()
	h.must(err)
	handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h.Requests.Add(1)
		if fault := h.fault.Load(); fault != nil && *fault != nil {
			(*fault)(h.current.Load().Handler(), w, r)
		} else {
			h.current.Load().Handler().ServeHTTP(w, r)
		}
	})
	web := &httptest.Server{
		Listener: countingListener{listener, &h.Bytes},
		Config:   &http.Server{Handler: handler, ErrorLog: log.New(io.Discard, "", 0), ReadHeaderTimeout: time.Minute},
	}
	web.TLS = &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS13}
	web.StartTLS()
	t.Cleanup(web.Close)
	h.url = web.URL
	return h
}

func (h *Hub) must(err error) {
	h.t.Helper()
	if err != nil {
		h.t.Fatal(err)
	}
}

func (h *Hub) config(postgres string) server.Config {
	return server.Config{Folder: h.t.TempDir(), Postgres: postgres, RequestsAMinute: 1e7, Clock: func() time.Time {
		return time.Date(2026, 6, 1, 7, 30, 0, 0, time.UTC).Add(time.Duration(h.Ahead.Load()))
	}}
}

func (h *Hub) start(config server.Config) {
	s, err := server.Open(h.t.Context(), config)
	h.must(err)
	h.t.Cleanup(func() { h.must(s.Close()) })
	h.current.Store(s)
}

// Code admits one range.
func (h *Hub) Code() string {
	code, err := h.current.Load().Admit(h.t.Context(), h.url)
	h.must(err)
	return code.String()
}

// Spoil sets the fault, or with nil clears it.
func (h *Hub) Spoil(fault Fault) { h.fault.Store(&fault) }

// Backup returns a function that puts the server back as it is now.
func (h *Hub) Backup() (restore func()) {
	path := filepath.Join(h.t.TempDir(), "backup")
	h.must(h.current.Load().Backup(h.t.Context(), path))
	return func() {
		config := h.config("")
		_, err := server.Restore(h.t.Context(), config, path)
		h.must(err)
		h.start(config)
	}
}

type countingListener struct {
	net.Listener
	bytes *atomic.Int64
}

func (l countingListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	return countingConn{conn, l.bytes}, err
}

type countingConn struct {
	net.Conn
	bytes *atomic.Int64
}

func (c countingConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	c.bytes.Add(int64(n))
	return n, err
}

func (c countingConn) Write(p []byte) (int, error) {
	c.bytes.Add(int64(len(p)))
	return c.Conn.Write(p)
}
