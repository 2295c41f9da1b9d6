package storage

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"github.com/gofrs/flock"
	"github.com/pressly/goose/v3"
)

// Migrations only go forward. Each sets user_version to its own number, so
// that the version can be read from the file's header.
//
//go:embed migrations/*.sql
var migrations embed.FS

const applicationID = 0x48524453

// upgrade brings an existing database to the newest schema, after a backup.
func (s *Store) upgrade(ctx context.Context, scripts fs.FS) error {
	behind, err := s.isBehind(ctx, scripts)
	if err != nil {
		return err
	}
	if behind {
		if err := s.backUpAndMigrate(ctx, scripts); err != nil {
			return err
		}
	}
	if err := s.checkSchema(ctx); err != nil {
		return err
	}
	if err := s.useWAL(ctx); err != nil {
		return err
	}
	return s.refreshViews(ctx)
}

func (s *Store) isBehind(ctx context.Context, scripts fs.FS) (bool, error) {
	names, err := fs.Glob(scripts, "migrations/*.sql")
	if err != nil {
		return false, err
	}
	version, err := s.version(ctx)
	if err == nil && version > len(names) {
		err = fmt.Errorf("%w: its format is %d, and this one reads up to %d", ErrNewer, version, len(names))
	}
	return version < len(names), err
}

func (s *Store) version(ctx context.Context) (int, error) {
	var application, inHeader, inTable int
	err := s.db.QueryRowContext(ctx, "SELECT * FROM pragma_application_id, pragma_user_version").Scan(&application, &inHeader)
	if err != nil {
		return 0, err
	}
	if application != applicationID {
		return 0, fmt.Errorf("%w: it is empty, or was not written by HERDS", ErrDamaged)
	}
	err = s.db.QueryRowContext(ctx, "SELECT max(version_id) FROM goose_db_version").Scan(&inTable)
	return max(inHeader, inTable), asSchemaDamage(ctx, err)
}

// checkSchema finds damage to the text that names the tables and columns, which SQLite's own check passes.
func (s *Store) checkSchema(ctx context.Context) error {
	_, err := s.db.ExecContext(ctx, `SELECT r.seq, r.range_id, r.id, r.author, r.counter, r.kind, r.bytes, s.range_id, s.author, s.highest, s.count, s.digest,
		l.name, l.value, a.range_id, a.hash, a.content, t.at, t.entry FROM records r, summaries s, local l, attachments a, audit t LIMIT 0`)
	return asSchemaDamage(ctx, err)
}

// asSchemaDamage is for a query that any sound database answers, so a failure with no other cause is damage.
func asSchemaDamage(ctx context.Context, err error) error {
	if err == nil || ctx.Err() != nil || causeOf(err) != nil {
		return err
	}
	return fmt.Errorf("%w: %w", ErrDamaged, err)
}

// backUpAndMigrate lets one program do the work when several start together.
func (s *Store) backUpAndMigrate(ctx context.Context, scripts fs.FS) (err error) {
	if s.lock == nil { // this is a temporary copy, so the original serves as the backup
		return s.migrate(ctx, scripts)
	}
	migrationLock := flock.New(s.path + ".upgrade" + lockSuffix)
	if _, err := migrationLock.TryLockContext(ctx, 50*time.Millisecond); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, migrationLock.Close()) }()
	if behind, err := s.isBehind(ctx, scripts); err != nil || !behind {
		return err
	}
	version, err := s.version(ctx)
	if err != nil {
		return err
	}
	if err := s.Backup(ctx, fmt.Sprintf("%s.format-%d.backup", s.path, version)); err != nil {
		return err
	}
	return s.migrate(ctx, scripts)
}

func (s *Store) migrate(ctx context.Context, scripts fs.FS) error {
	folder, err := fs.Sub(scripts, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectSQLite3, s.db, folder)
	if err != nil {
		return err
	}
	_, err = provider.Up(ctx)
	return err
}
