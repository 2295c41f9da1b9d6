package server

import (
	"bytes"
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"os"

	"herds/storage"
	"herds/sync/exchange"
)

// Backup writes every range, and the server's keys, to one file.
func (s *Server) Backup(ctx context.Context, path string) error { return s.store.Backup(ctx, path) }

// Check verifies the database and every signature, and counts the records.
func (s *Server) Check(ctx context.Context) (int, error) { return s.store.Check(ctx) }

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
			return errors.Join(err, dropRemoved(tx), purgeAll(tx))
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
