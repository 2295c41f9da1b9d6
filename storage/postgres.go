package storage

import (
	"context"
	"database/sql"
	"embed"
	"encoding/binary"
	"errors"
	"io/fs"

	_ "github.com/jackc/pgx/v5/stdlib" // the "pgx" driver
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"

	"herds/storage/record"
)

//go:embed postgres/*.sql
var postgresMigrations embed.FS

// OpenPostgres opens a store that several servers can share, and makes or
// migrates its tables. It has no views.
func OpenPostgres(ctx context.Context, url string) (*Store, error) {
	const connections = 16
	db, err := sql.Open("pgx", url)
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	if err := migratePostgres(ctx, db); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return &Store{db: db, postgres: true}, nil
}

func migratePostgres(ctx context.Context, db *sql.DB) error {
	scripts, subErr := fs.Sub(postgresMigrations, "postgres")
	migrationLock, lockErr := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 300))
	if err := errors.Join(subErr, lockErr); err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectPostgres, db, scripts, goose.WithSessionLocker(migrationLock))
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return err
	}
	current, newest, err := provider.GetVersions(ctx)
	if err == nil && current > newest {
		err = ErrNewer
	}
	return err
}

// Lock makes this transaction the only writer of a range, so that what it
// reads from now on stays true. In SQLite it already is.
func (tx *Tx) Lock(of record.Range) error {
	if !tx.postgres {
		return nil
	}
	_, err := tx.sql.Exec("SELECT pg_advisory_xact_lock($1)", int64(binary.BigEndian.Uint64(of[:])>>1))
	return err
}
