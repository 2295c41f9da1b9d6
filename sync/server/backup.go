package server

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/upkeep"
)

// Backup writes every range, and the server's keys, to one file. It mends any damage
// first, and proves that the file restores. It fails with [storage.ErrWouldLose] rather
// than replace a backup that holds more, unless that is of a range which has been removed.
func (s *Server) Backup(ctx context.Context, path string) error {
	defer s.replicas.Clear() // mending may have taken a membership record
	return upkeep.Backup(ctx, s.store, path, upkeep.Rules{Prove: proveBackup, Removed: removedRanges, GuardsAll: true})
}

// ErrKeysDiffer is the refusal to replace a backup whose keys are nearly the server's, so that one of the two is damaged.
var ErrKeysDiffer = errors.New("the server's keys differ slightly from those in the file that is there, so one of the two is damaged")

func proveBackup(fresh *storage.Tx, old *storage.Remains) error {
	secret, err := fresh.Local(localSecret)
	if err != nil || secret == nil {
		return cmp.Or(err, fmt.Errorf("%w: the server's keys are missing", storage.ErrDamaged))
	}
	if old == nil {
		return nil
	}
	if theirs := old.Locals()[localSecret]; isSameServer(theirs, secret) && !bytes.Equal(theirs, secret) {
		return ErrKeysDiffer
	}
	return nil
}

func removedRanges(tx *storage.Tx) ([]record.Range, error) {
	removals, err := removalsInForce(tx)
	return slices.Collect(maps.Values(removals)), err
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
	target := DatabaseIn(config.Folder)
	if config.Postgres != "" { // the folder's own database is then a source like any other
		target = filepath.Join(config.Folder, "postgres")
	}
	err = storage.ReadBackup(ctx, path, target, func(backup *storage.Tx) error {
		secret, err := backup.Local(localSecret)
		if err != nil || secret == nil {
			return cmp.Or(err, ErrNotServerBackup)
		}
		merge := func(tx *storage.Tx) error {
			if err := refuseOtherServer(tx, secret); err != nil {
				return err
			}
			added, err = tx.CopyAll(backup)
			if err != nil {
				return err
			}
			return errors.Join(dropRemoved(tx), upkeep.Tidy(tx), mendSecret(tx))
		}
		err = restoreInto(ctx, config, merge)
		if errors.Is(err, storage.ErrDamaged) && config.Postgres == "" {
			_, err = storage.Rebuild(ctx, target, nil, nil, merge)
		}
		return err
	})
	return added, err
}

// refuseOtherServer lets pass a database whose keys are gone, since damage can take them.
func refuseOtherServer(tx *storage.Tx, secret []byte) error {
	own, secretErr := tx.Local(localSecret)
	ranges, rangesErr := tx.Ranges()
	err := errors.Join(secretErr, rangesErr)
	if err == nil && len(ranges) > 0 && own != nil && !isSameServer(own, secret) {
		return ErrOtherServer
	}
	return err
}

func restoreInto(ctx context.Context, config Config, merge func(*storage.Tx) error) error {
	store, err := config.openStore(ctx)
	if err != nil {
		return err
	}
	_, err = store.Mend(ctx, storage.Signatures)
	if err == nil {
		err = store.Update(ctx, merge)
	}
	return errors.Join(err, store.Close())
}
