package storage

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"herds/storage/record"
)

var errOwnFile = errors.New("that file is the database itself")

// ErrWouldLose is the refusal to replace a backup with one that lacks a part of it.
var ErrWouldLose = errors.New("the file that is there holds what the new backup would lack")

// Backup writes the whole database to one file, which replaces path only once it is
// complete and has passed the checks that [ReadBackup] makes. It fails with [ErrWouldLose]
// if the file there is of the same range, and holds a record that the new one lacks.
// Writers carry on meanwhile. The file holds the device's key, so it is as secret as the device.
func (s *Store) Backup(ctx context.Context, path string) error {
	return s.BackupIf(ctx, path, func(fresh *Tx, old *Remains) error {
		if old == nil {
			return nil
		}
		lacked := 0
		theirs, theirErr := old.RecordsBeyond(fresh, func(record.Record) error {
			lacked++
			return nil
		})
		ours, ourErr := fresh.Ranges()
		err := errors.Join(theirErr, ourErr)
		if err == nil && lacked > 0 && slices.ContainsFunc(theirs, func(of record.Range) bool { return slices.Contains(ours, of) }) {
			return ErrWouldLose
		}
		return err
	})
}

// BackupIf is [Store.Backup], but approve decides whether the new file, which has passed
// the checks, may take the path. old is the file that is there, or nil.
func (s *Store) BackupIf(ctx context.Context, path string, approve func(fresh *Tx, old *Remains) error) (err error) {
	defer func() { err = classify(err) }()
	if s.Owns(path) {
		return errOwnFile
	}
	draft, err := tempBeside(path)
	if err != nil {
		return err
	}
	defer removeDatabase(draft)
	if err := s.copyTo(ctx, draft); err != nil {
		return err
	}
	copied, err := connect(draft, nil)
	if err != nil {
		return err
	}
	err = copied.View(ctx, func(fresh *Tx) error {
		if _, err := checkAll(fresh, Signatures); err != nil {
			return err
		}
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			return approve(fresh, nil)
		}
		return s.ReadRemains(ctx, path, func(old *Remains) error { return approve(fresh, old) })
	})
	if err := errors.Join(err, copied.Close()); err != nil {
		return err
	}
	// A log that came with the old file would be applied to the new one.
	if err := os.Remove(path + "-wal"); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return renameDurably(draft, path)
}

// copyTo writes an SQLite file, whichever kind of database the store is.
func (s *Store) copyTo(ctx context.Context, draft string) error {
	if !s.postgres {
		_, err := s.db.ExecContext(ctx, "VACUUM INTO ?", draft)
		return err
	}
	return s.View(ctx, func(source *Tx) error {
		// Copying makes new summaries, which would hide that a record has gone.
		if _, err := checkAll(source, Signatures); err != nil {
			return err
		}
		return build(ctx, draft, nil, func(tx *Tx) error {
			_, err := tx.CopyAll(source)
			return err
		})
	})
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

// CopyFrom takes in a range's records, attachments and losses from another
// store, and returns how many records were new.
func (tx *Tx) CopyFrom(source *Tx, of record.Range) (added int, err error) {
	err = inBatches(source.Records(of), func(batch []record.Record) error {
		inserted, err := tx.Insert(batch)
		added += inserted.Added
		return err
	})
	if err == nil {
		err = copyAttachments(tx, source, of)
	}
	if err == nil {
		err = copyLosses(tx, source, of)
	}
	return added, err
}
