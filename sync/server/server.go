// Package server holds many ranges' records for their devices to sync with. It
// reads no report, and keeps all of its state, keys included, in its store, so
// several can share one database.
package server

import (
	"bytes"
	"cmp"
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
	config   Config
	store    *storage.Store
	identity identity
	key      ed25519.PrivateKey
	replicas sync.Map // record.Range to *exchange.Replica, for registered ranges only
	limits   *limits
	metrics  *metrics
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
	if config.Log == nil {
		config.Log = slog.New(slog.DiscardHandler)
	}
	if config.Clock == nil {
		config.Clock = time.Now
	}
	store, err := config.openStore(ctx)
	if err != nil {
		return nil, err
	}
	s := &Server{config: config, store: store, limits: newLimits(config.RequestsAMinute), metrics: newMetrics()}
	if err := store.Update(ctx, s.identity.loadOrCreate); err != nil {
		return nil, errors.Join(err, store.Close())
	}
	s.key = ed25519.NewKeyFromSeed(s.identity.derive("records"))
	return s, nil
}

// Close releases the database.
func (s *Server) Close() error { return s.store.Close() }

func (s *Server) replicaOf(of record.Range) *exchange.Replica {
	replica, known := s.replicas.Load(of)
	if !known {
		replica, _ = s.replicas.LoadOrStore(of, &exchange.Replica{Store: s.store, Range: of, Key: s.key, Clock: s.config.Clock})
	}
	return replica.(*exchange.Replica)
}

// Backup writes every range, and the server's keys, to one file.
func (s *Server) Backup(ctx context.Context, path string) error { return s.store.Backup(ctx, path) }

// Check verifies the database and every signature, and counts the records.
func (s *Server) Check(ctx context.Context) (int, error) { return s.store.Check(ctx) }

// AuditTrail gives the last sign-ins and refusals as JSON objects, newest first.
func (s *Server) AuditTrail(ctx context.Context, limit int) (entries []string, err error) {
	err = s.store.View(ctx, func(tx *storage.Tx) (err error) {
		entries, err = tx.AuditTrail(limit)
		return err
	})
	return entries, err
}

// The reasons for which a backup is not restored.
var (
	ErrNotServerBackup = errors.New("the file is not a server's backup")
	ErrOtherServer     = errors.New("the database belongs to another server")
)

// Restore adds a backup, or another server's SQLite file, to a database, and
// counts the records that were new. It takes nothing away, but replaces the keys
// of a server that holds no range yet, which must be stopped.
func Restore(ctx context.Context, config Config, path string) (added int, err error) {
	if err := os.MkdirAll(config.Folder, 0o700); err != nil {
		return 0, err
	}
	err = storage.ReadBackup(ctx, path, DatabaseIn(config.Folder), func(backup *storage.Tx) error {
		secret, err := backup.Local(localSecret)
		if err != nil || secret == nil {
			return cmp.Or(err, ErrNotServerBackup)
		}
		fill := func(tx *storage.Tx) error {
			own, secretErr := tx.Local(localSecret)
			ranges, rangesErr := tx.Ranges()
			if err := errors.Join(secretErr, rangesErr); err != nil || len(ranges) > 0 && !bytes.Equal(own, secret) {
				return cmp.Or(err, ErrOtherServer)
			}
			added, err = tx.CopyAll(backup)
			return errors.Join(err, purgeAll(tx))
		}
		err = restoreInto(ctx, config, fill)
		if errors.Is(err, storage.ErrDamaged) && config.Postgres == "" {
			_, err = storage.Replace(ctx, DatabaseIn(config.Folder), nil, fill)
		}
		return err
	})
	return added, err
}

func restoreInto(ctx context.Context, config Config, fill func(*storage.Tx) error) error {
	store, err := config.openStore(ctx)
	if err != nil {
		return err
	}
	_, err = store.Check(ctx)
	if err == nil {
		err = store.Update(ctx, fill)
	}
	return errors.Join(err, store.Close())
}

// purgeAll keeps a backup from bringing back attachments that were erased since.
func purgeAll(tx *storage.Tx) error {
	ranges, err := tx.Ranges()
	for _, of := range ranges {
		// Purging signs nothing, so a blank key serves.
		replica := &exchange.Replica{Range: of, Key: make(ed25519.PrivateKey, ed25519.PrivateKeySize)}
		err = errors.Join(err, replica.Purge(tx))
	}
	return err
}
