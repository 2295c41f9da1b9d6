// Package server holds many ranges' records for their devices to sync with. It
// reads no report, and keeps all of its state, keys included, in its store, so
// several can share one database.
package server

import (
	"context"
	"crypto/ed25519"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
)

// A Config says where a server keeps its data, and how it behaves.
type Config struct {
	// Folder holds an SQLite database, unless Postgres gives a URL.
	Folder, Postgres string
	// Log and Clock may be nil.
	Log   *slog.Logger
	Clock func() time.Time
	// RequestsAMinute limits each address; zero means 6,000, which is over 500 syncs.
	RequestsAMinute int
	// BehindProxy takes a device's address from the last entry of X-Forwarded-For.
	BehindProxy bool
}

// A Server is safe for concurrent use.
type Server struct {
	config    Config
	store     *storage.Store
	identity  identity
	key       ed25519.PrivateKey
	replicas  sync.Map // record.Range to *exchange.Replica, for registered ranges only
	limits    *limits
	metrics   *metrics
	health    *health
	selfCheck selfCheck
	given     *givenCertificate // nil unless UseCertificate was called
}

// DatabaseIn is the path of a folder's server database, which may or may not exist.
func DatabaseIn(folder string) string { return filepath.Join(folder, "server.db") }

func (c Config) openStore(ctx context.Context) (*storage.Store, error) {
	if c.Postgres != "" {
		return storage.OpenPostgres(ctx, c.Postgres)
	}
	if err := os.MkdirAll(c.Folder, 0o700); err != nil {
		return nil, err
	}
	err := storage.Create(ctx, DatabaseIn(c.Folder), nil, func(*storage.Tx) error { return nil })
	if err != nil && !errors.Is(err, storage.ErrExists) && !errors.Is(err, storage.ErrInUse) {
		return nil, err
	}
	return storage.Open(ctx, DatabaseIn(c.Folder), nil)
}

// Open makes whatever the server lacks: its database, keys and certificate.
func Open(ctx context.Context, config Config) (*Server, error) {
	store, err := config.openStore(ctx)
	if err != nil {
		return nil, err
	}
	return newServer(ctx, config, store)
}

// ErrNoServer is the failure to open a server that has never been made.
var ErrNoServer = errors.New("there is no server")

// OpenExisting is [Open] for work that must not invent a server, such as a backup.
// Where there is none it fails with [ErrNoServer], and makes nothing.
func OpenExisting(ctx context.Context, config Config) (*Server, error) {
	store, err := config.openExistingStore(ctx)
	if errors.Is(err, storage.ErrMissing) {
		return nil, ErrNoServer
	}
	if err != nil {
		return nil, err
	}
	return newServer(ctx, config, store)
}

func (c Config) openExistingStore(ctx context.Context) (*storage.Store, error) {
	if c.Postgres != "" {
		return storage.OpenExistingPostgres(ctx, c.Postgres)
	}
	return storage.Open(ctx, DatabaseIn(c.Folder), nil)
}

func newServer(ctx context.Context, config Config, store *storage.Store) (*Server, error) {
	if config.Log == nil {
		config.Log = slog.New(slog.DiscardHandler)
	}
	if config.Clock == nil {
		config.Clock = time.Now
	}
	s := &Server{config: config, store: store, limits: newLimits(config.RequestsAMinute), metrics: newMetrics(), health: newHealth()}
	err := store.Update(ctx, func(tx *storage.Tx) (err error) {
		s.selfCheck.damageSeen, err = tx.DamageFound()
		if err != nil {
			return err
		}
		return s.identity.loadOrCreate(tx)
	})
	if err != nil {
		return nil, errors.Join(err, store.Close())
	}
	s.key = ed25519.NewKeyFromSeed(s.identity.derive("records"))
	return s, nil
}

// Close releases the database.
func (s *Server) Close() error {
	s.selfCheck.close()
	return s.store.Close()
}

func (s *Server) replicaOf(of record.Range) *exchange.Replica {
	replica, known := s.replicas.Load(of)
	if !known {
		replica, _ = s.replicas.LoadOrStore(of, &exchange.Replica{Store: s.store, Range: of, Key: s.key, Clock: s.config.Clock})
	}
	return replica.(*exchange.Replica)
}
