package client

import (
	"crypto/ed25519"
	"crypto/tls"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/member"
	"herds/sync/server"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var morning = time.Date(2026, time.March, 1, 9, 0, 0, 0, time.UTC)

// An office runs a real server over HTTPS on loopback, and notes what it is asked.
type office struct {
	t      *testing.T
	server *server.Server
	// code is what the server's operator hands to a range.
	code member.Code

	mu     sync.Mutex
	now    time.Time
	routes []string
}

func newOffice(t *testing.T, config server.Config) *office {
	t.Helper()
	o := &office{t: t, now: morning}
	config.Folder = t.TempDir()
	config.Clock = o.clock
	var err error
	o.server, err = server.Open(t.Context(), config)
	must(t, err)
	t.Cleanup(func() { must(t, o.server.Close()) })

	certificate, err := o.server.Certificate()
	must(t, err)
	web := httptest.NewUnstartedServer(o)
	web.TLS = &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}
	web.Config.ErrorLog = slog.NewLogLogger(slog.DiscardHandler, slog.LevelError) // some handshakes are meant to fail
	web.StartTLS()
	t.Cleanup(web.Close)

	o.code, err = o.server.Admit(t.Context(), web.URL)
	must(t, err)
	return o
}

func (o *office) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	o.mu.Lock()
	o.routes = append(o.routes, r.URL.Path)
	o.mu.Unlock()
	o.server.Handler().ServeHTTP(w, r)
}

func (o *office) clock() time.Time {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.now
}

func (o *office) advanceClock(by time.Duration) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.now = o.now.Add(by)
}

// takeRoutes returns the routes that were asked for since it was last called.
func (o *office) takeRoutes() []string {
	o.mu.Lock()
	defer o.mu.Unlock()
	routes := o.routes
	o.routes = nil
	return routes
}

func (o *office) wasAsked(want ...string) {
	o.t.Helper()
	if got := o.takeRoutes(); !slices.Equal(got, want) {
		o.t.Errorf("the server was asked for %q, want %q", got, want)
	}
}

// A device has a database of its own, and a client.
type device struct {
	t       *testing.T
	now     time.Time
	replica *exchange.Replica
	address member.Address
	client  *Client
}

func newDevice(t *testing.T, of record.Range, key ed25519.PrivateKey, address member.Address) *device {
	t.Helper()
	path := filepath.Join(t.TempDir(), "range.db")
	must(t, storage.Create(t.Context(), path, nil, func(*storage.Tx) error { return nil }))
	store, err := storage.Open(t.Context(), path, nil)
	must(t, err)
	t.Cleanup(func() { must(t, store.Close()) })

	d := &device{t: t, now: morning}
	d.replica = &exchange.Replica{Store: store, Range: of, Key: key, Clock: func() time.Time { return d.now }}
	d.connect(address)
	return d
}

// connect gives the device a new client, as starting the app does.
func (d *device) connect(address member.Address) {
	d.address = address
	d.client = New(d.replica, address)
	d.t.Cleanup(d.client.Close)
}

// newFounder makes a range that no server knows yet.
func newFounder(t *testing.T, address member.Address) *device {
	t.Helper()
	key := member.NewSecret().Key()
	recoveryKey := record.AuthorOf(member.NewSecret().Key())
	d := newDevice(t, member.RangeOf(record.AuthorOf(key), recoveryKey), key, address)
	d.write(func(w member.Writer, _ *member.Roll) error { return w.Found(recoveryKey) })
	return d
}

// newRange returns the founder of a range that has synced with the office.
func (o *office) newRange() *device {
	o.t.Helper()
	d := newFounder(o.t, o.code.Address)
	d.client.Ticket = o.code.Ticket()
	serverKey, err := d.client.SignIn(o.t.Context())
	must(o.t, err)
	d.write(func(w member.Writer, roll *member.Roll) error {
		return w.SetServer(roll, member.Server{Address: o.code.Address, Key: serverKey})
	})
	d.sync()
	o.takeRoutes()
	return d
}

func (d *device) write(do func(member.Writer, *member.Roll) error) {
	d.t.Helper()
	must(d.t, d.replica.Store.Update(d.t.Context(), func(tx *storage.Tx) error {
		roll, err := d.replica.Roll(tx)
		if err != nil {
			return err
		}
		return do(d.replica.Writer(tx), roll)
	}))
}

// invite makes an invitation for a field phone, and tells the server of it.
func (d *device) invite() (secret member.Secret) {
	d.write(func(w member.Writer, _ *member.Roll) (err error) {
		secret, err = w.Invite(member.Field, "phone")
		return err
	})
	d.sync()
	return secret
}

// claimant is a new device of the same range that has used a code, and has not synced.
func (d *device) claimant(secret member.Secret) *device {
	phone := newDevice(d.t, d.replica.Range, member.NewSecret().Key(), d.address)
	phone.write(func(w member.Writer, _ *member.Roll) error { return w.Claim(secret) })
	return phone
}

const reportKind record.Kind = "report"

func (d *device) report(text string) {
	d.write(func(w member.Writer, _ *member.Roll) error {
		_, err := w.Tx.Append(w.Signer, reportKind, []byte(text))
		return err
	})
}

// holds checks the texts of the device's reports, which are given in alphabetical order.
func (d *device) holds(want ...string) {
	d.t.Helper()
	var got []string
	must(d.t, d.replica.Store.View(d.t.Context(), func(tx *storage.Tx) error {
		for r, err := range tx.Records(d.replica.Range, reportKind) {
			if err != nil {
				return err
			}
			got = append(got, string(r.Body()))
		}
		return nil
	}))
	slices.Sort(got)
	if !slices.Equal(got, want) {
		d.t.Errorf("the device holds %q, want %q", got, want)
	}
}

func (d *device) sync() exchange.Result {
	d.t.Helper()
	result, err := d.client.Sync(d.t.Context())
	must(d.t, err)
	return result
}

func (d *device) failsToSync(want error) {
	d.t.Helper()
	if _, err := d.client.Sync(d.t.Context()); !errors.Is(err, want) {
		d.t.Errorf("the sync gives %v, want %v", err, want)
	}
}
