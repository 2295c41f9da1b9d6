package server

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/client"
	"herds/sync/exchange"
	"herds/sync/member"
)

// newDatabase makes an empty PostgreSQL database, and returns its URL.
func newDatabase(t *testing.T) string {
	base := os.Getenv("HERDS_TEST_POSTGRES")
	if base == "" {
		t.Skip("`make test` starts PostgreSQL")
	}
	name := "test_" + strings.ToLower(rand.Text())
	_, err := connectTo(t, "pgx", base+"postgres").ExecContext(t.Context(), "CREATE DATABASE "+name)
	must(t, err)
	return base + name
}

func connectTo(t *testing.T, driver, source string) *sql.DB {
	db, err := sql.Open(driver, source)
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	return db
}

func onEachDatabase(t *testing.T, story func(*testing.T, Config)) {
	t.Run("SQLite", func(t *testing.T) { story(t, Config{Folder: t.TempDir()}) })
	t.Run("PostgreSQL", func(t *testing.T) { story(t, Config{Folder: t.TempDir(), Postgres: newDatabase(t)}) })
}

// A logbook keeps what a server logs.
type logbook struct {
	mutex sync.Mutex
	text  strings.Builder
}

func (l *logbook) Write(line []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.Write(line)
}

func (l *logbook) has(text string) bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return strings.Contains(l.text.String(), text)
}

// A host is a server that answers on loopback, as `herds serve` runs it.
type host struct {
	*Server
	t       *testing.T
	log     *logbook
	address string
	stop    func()
}

// startHost serves under a name for 127.0.0.1, with a given certificate if it has the two files.
func startHost(t *testing.T, config Config, name, address string, certificateFiles ...string) *host {
	h := &host{t: t, log: &logbook{}}
	config.Log = slog.New(slog.NewTextHandler(h.log, nil))
	var err error
	h.Server, err = Open(t.Context(), config)
	must(t, err)
	if certificateFiles != nil {
		must(t, h.UseCertificate(certificateFiles[0], certificateFiles[1]))
	}
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", address)
	must(t, err)
	h.address = listener.Addr().String()
	must(t, h.Publish(t.Context(), "https://"+strings.Replace(h.address, "127.0.0.1", name, 1), certificateFiles == nil))
	own, err := h.Certificate()
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() { stopped <- h.Serve(ctx, listener, h.Handler(), &own) }()
	h.stop = sync.OnceFunc(func() {
		cancel()
		must(t, errors.Join(<-stopped, h.Close()))
	})
	t.Cleanup(h.stop)
	return h
}

func newHost(t *testing.T, config Config) *host {
	return startHost(t, config, "127.0.0.1", "127.0.0.1:0")
}

func (h *host) code() member.Code {
	code, err := h.Admit(h.t.Context(), "")
	must(h.t, err)
	return code
}

// keeper opens the host's database as another program would.
func (h *host) keeper() *Server {
	s, err := OpenExisting(h.t.Context(), h.config)
	must(h.t, err)
	h.t.Cleanup(func() { must(h.t, s.Close()) })
	return s
}

// holdings counts the records and attachments of each range.
func (h *host) holdings() map[record.Range]int {
	counts := map[record.Range]int{}
	must(h.t, h.EachRange(h.t.Context(), func(tx *storage.Tx, of record.Range) error {
		records, recordsErr := tx.Count(of)
		attachments, attachmentsErr := tx.Attachments(of)
		counts[of] = records + len(attachments)
		return errors.Join(recordsErr, attachmentsErr)
	}))
	return counts
}

// A tenant is the one device of a range that has a charter, a report and a photo.
type tenant struct {
	*exchange.Replica
	t    *testing.T
	link *client.Client
}

// tenantHoldings are the charter, the report, the photo, and the record that announces it.
const tenantHoldings = 4

func newTenant(t *testing.T, code member.Code) *tenant {
	key, recovery := member.NewSecret().Key(), record.AuthorOf(member.NewSecret().Key())
	d := &tenant{t: t, Replica: &exchange.Replica{Range: member.RangeOf(record.AuthorOf(key), recovery), Key: key, Clock: time.Now}}
	path := filepath.Join(t.TempDir(), "range.db")
	must(t, storage.Create(t.Context(), path, nil, func(tx *storage.Tx) error {
		foundErr := d.Writer(tx).Found(recovery)
		_, reportErr := tx.Append(d.Writer(tx).Signer, "report", []byte("a raid"))
		_, photoErr := d.Attach(tx, []byte("a trampled field"))
		return errors.Join(foundErr, reportErr, photoErr)
	}))
	var err error
	d.Store, err = storage.Open(t.Context(), path, nil)
	must(t, err)
	t.Cleanup(func() { must(t, d.Store.Close()) })
	d.connect(code)
	return d
}

func (d *tenant) connect(code member.Code) {
	d.link = client.New(d.Replica, code.Address)
	d.link.Ticket = code.Ticket()
}

// syncs wants a sync on a new connection to end with the error given, which may be nil.
func (d *tenant) syncs(want error) {
	d.t.Helper()
	defer d.link.Close()
	if _, err := d.link.Sync(d.t.Context()); !errors.Is(err, want) {
		d.t.Fatalf("the sync gave %v, want %v", err, want)
	}
}
