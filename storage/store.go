// Package storage keeps signed records in SQLite or, for a large server, in
// PostgreSQL.
//
// The set of records only grows. Everything else in the database is either
// derived from it or private to the device. Several programs may use one
// database at once, and a transaction that has returned is on the disk.
package storage

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
	"modernc.org/sqlite"
)

// A Store is an open database. It is safe for concurrent use.
type Store struct {
	db       *sql.DB
	path     string
	views    Views
	lock     *flock.Flock // nil for a file that no other program knows of
	postgres bool
	// patience is how long PostgreSQL may be silent.
	patience time.Duration
}

// Open opens the database at path, and migrates it if it is older. A newer or
// foreign file is refused untouched. views may be nil for a store that is
// only read.
func Open(ctx context.Context, path string, views Views) (*Store, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, ErrMissing
	}
	lock, err := lockShared(ctx, path)
	if err != nil {
		return nil, classify(err)
	}
	s, err := connect(path, views)
	if err != nil {
		return nil, errors.Join(err, lock.Close())
	}
	s.lock = lock
	if err := s.upgrade(ctx, migrations); err != nil {
		return nil, errors.Join(classify(err), s.Close())
	}
	return s, nil
}

// Create makes the database at path, with what fill puts in it. The file
// appears whole or not at all.
func Create(ctx context.Context, path string, views Views, fill func(*Tx) error) error {
	if _, err := os.Stat(path); err == nil {
		return ErrExists
	}
	return install(ctx, path, views, func(tx *Tx) error {
		if _, err := os.Stat(path); err == nil { // another program won the lock first
			return ErrExists
		}
		return fill(tx)
	})
}

// install builds a database beside path and moves it into place, while no
// other program has the path open.
func install(ctx context.Context, path string, views Views, fill func(*Tx) error) (err error) {
	defer func() { err = classify(err) }()
	lock, err := lockExclusive(ctx, path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, lock.Close()) }()
	draft, err := tempBeside(path)
	if err != nil {
		return err
	}
	defer removeDatabase(draft)
	if err := build(ctx, draft, views, fill); err != nil {
		return err
	}
	if err := renameAsDamaged(path); err != nil {
		return err
	}
	return renameDurably(draft, path)
}

func build(ctx context.Context, path string, views Views, fill func(*Tx) error) (err error) {
	s, err := connect(path, views)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.Close()) }()
	if err := s.migrate(ctx, migrations); err != nil {
		return err
	}
	if err := s.Update(ctx, fill); err != nil {
		return err
	}
	// Switching last leaves everything in the one file that is moved.
	return s.useWAL(ctx)
}

func connect(path string, views Views) (*Store, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	address := url.URL{
		Scheme: "file",
		Path:   "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/"),
		RawQuery: url.Values{
			"mode":    {"rw"},
			"_txlock": {"immediate"},
			"_pragma": {
				"busy_timeout(180000)", // longer than the largest import holds the lock
				"synchronous(FULL)",
				"foreign_keys(1)",
				"secure_delete(ON)", // an erased attachment must not linger in free pages
				"temp_store(MEMORY)",
				"cache_size(-16000)", // the driver takes twice this many KB
				"journal_size_limit(8000000)",
			},
		}.Encode(),
	}
	connector, err := sqlite.NewConnector(address.String())
	if err != nil {
		return nil, err
	}
	return &Store{db: sql.OpenDB(preparingConnector{connector}), path: absolute, views: views}, nil
}

// useWAL switches to the write-ahead log. It is not among the connection's pragmas
// because it writes to the file, which must first be known to be ours.
func (s *Store) useWAL(ctx context.Context) error {
	_, err := s.db.ExecContext(ctx, "PRAGMA journal_mode = WAL")
	return err
}

// Close releases the database.
func (s *Store) Close() error {
	err := s.db.Close()
	if s.lock != nil {
		err = errors.Join(err, s.lock.Close())
	}
	return classify(err)
}
