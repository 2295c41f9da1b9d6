package storage

import (
	"cmp"
	"context"
	"database/sql"
	"embed"
	"encoding/binary"
	"errors"
	"io/fs"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"

	"herds/storage/record"
)

//go:embed postgres/*.sql
var postgresMigrations embed.FS

// OpenPostgres opens a store that several servers can share, and makes or
// migrates its tables. It has no views. Whatever waits 15 seconds for a word from
// PostgreSQL fails with [ErrStalled].
func OpenPostgres(ctx context.Context, url string) (*Store, error) {
	return openPostgres(ctx, url, usualPatience, migratePostgres)
}

// OpenExistingPostgres is [OpenPostgres], but fails with [ErrMissing] where that
// would make the first tables.
func OpenExistingPostgres(ctx context.Context, url string) (*Store, error) {
	return openPostgres(ctx, url, usualPatience, func(ctx context.Context, db *sql.DB) error {
		var exists bool
		if err := db.QueryRowContext(ctx, "SELECT to_regclass('summaries') IS NOT NULL").Scan(&exists); err != nil {
			return err
		}
		if !exists {
			return ErrMissing
		}
		return migratePostgres(ctx, db)
	})
}

func openPostgres(ctx context.Context, url string, patience time.Duration, prepare func(context.Context, *sql.DB) error) (*Store, error) {
	const connections = 16
	config, err := pgx.ParseConfig(url)
	if err != nil {
		return nil, err
	}
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, patience)
	config.DialFunc = impatiently(config.DialFunc, patience)
	db := stdlib.OpenDB(*config)
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	if err := prepare(ctx, db); err != nil {
		return nil, errors.Join(classifyConnecting(ctx, err), db.Close())
	}
	return &Store{db: db, postgres: true, patience: patience}, nil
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
	if !tx.postgres || tx.locked != nil && *tx.locked == of {
		return nil
	}
	_, err := tx.sql.Exec("SELECT pg_advisory_xact_lock($1)", int64(binary.BigEndian.Uint64(of[:])>>1))
	if err == nil {
		tx.locked = &of
	}
	return err
}
