package storage

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"herds/storage/record"
)

var errOwnFile = errors.New("that file is the database itself")

// Backup writes the whole database to one file, which replaces path only once
// it is complete and reads back soundly. Writers carry on meanwhile. The file
// holds the device's key, so it is as secret as the device.
func (s *Store) Backup(ctx context.Context, path string) (err error) {
	defer func() { err = classify(err) }()
	if s.Owns(path) {
		return errOwnFile
	}
	if s.postgres {
		return s.backUpPostgres(ctx, path)
	}
	draft, err := tempBeside(path)
	if err != nil {
		return err
	}
	defer removeDatabase(draft)
	if _, err := s.db.ExecContext(ctx, "VACUUM INTO ?", draft); err != nil {
		return err
	}
	copied, err := connect(draft, nil)
	if err != nil {
		return err
	}
	if err := errors.Join(copied.View(ctx, (*Tx).checkFile), copied.Close()); err != nil {
		return err
	}
	return renameDurably(draft, path)
}

// backUpPostgres writes the same kind of file that SQLite would.
func (s *Store) backUpPostgres(ctx context.Context, path string) error {
	draft, err := tempBeside(path)
	if err != nil {
		return err
	}
	defer removeDatabase(draft)
	err = s.View(ctx, func(source *Tx) error {
		return build(ctx, draft, nil, func(tx *Tx) error {
			_, err := tx.CopyAll(source)
			return err
		})
	})
	if err != nil {
		return err
	}
	return renameDurably(draft, path)
}

// ReadBackup runs read on a private copy of a backup, migrated and checked,
// so the backup itself is never written to. The copy is made beside database,
// the path that it is meant to restore.
func ReadBackup(ctx context.Context, path, database string, read func(*Tx) error) error {
	if isPartOf(database, path) {
		return errOwnFile
	}
	return withCopy(path, database, func(s *Store) error {
		if err := s.upgrade(ctx, migrations); err != nil {
			return err
		}
		if _, err := s.Check(ctx); err != nil {
			return err
		}
		return s.View(ctx, read)
	})
}

// withCopy opens a temporary copy of a database, together with its log: people
// back up by copying a folder, too.
func withCopy(path, beside string, use func(*Store) error) (err error) {
	defer func() { err = classify(err) }()
	draft, err := tempBeside(beside)
	if err != nil {
		return err
	}
	defer removeDatabase(draft)
	if err := copyFile(path, draft); err != nil {
		return err
	}
	if err := copyFile(path+"-wal", draft+"-wal"); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	s, err := connect(draft, nil)
	if err != nil {
		return err
	}
	return errors.Join(use(s), s.Close())
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // it was only read
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

// CopyFrom takes in a range's records and attachments from another store, and
// returns how many records were new.
func (tx *Tx) CopyFrom(source *Tx, of record.Range) (added int, err error) {
	err = inBatches(source.Records(of), func(batch []record.Record) error {
		inserted, err := tx.Insert(batch)
		added += inserted.Added
		return err
	})
	if err == nil {
		err = tx.copyAttachments(source, of)
	}
	return added, err
}
