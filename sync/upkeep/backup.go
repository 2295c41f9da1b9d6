package upkeep

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"herds/storage"
	"herds/storage/record"
)

// A Shortfall is what an old backup holds and a new one would lack. As an error it
// matches [storage.ErrWouldLose].
type Shortfall struct{ Records, Attachments int }

func (s Shortfall) Error() string {
	return fmt.Sprintf("%v (records: %d, photos or claimants: %d)", storage.ErrWouldLose, s.Records, s.Attachments)
}

func (Shortfall) Unwrap() error { return storage.ErrWouldLose }

// Rules are what a device or a server asks of its own backups. The zero value asks nothing more.
type Rules struct {
	// Prove says why the new file could not be restored. old is the file that it would replace, or nil.
	Prove func(fresh *storage.Tx, old *storage.Remains) error
	// Removed lists the ranges that were taken away on purpose, and so may be lacked.
	Removed func(fresh *storage.Tx) ([]record.Range, error)
	// Range is a device's own. It counts as the new file's even if damage has taken every record.
	Range record.Range
	// GuardsAll protects an old backup even if it has no range in common with the new.
	GuardsAll bool
}

// Backup writes a store to path, once it has proved that the new file restores. It mends any
// damage first. It fails with a [Shortfall] if the file there is of the same range, and holds
// a record, or an attachment that has not been erased, which the new one lacks.
func Backup(ctx context.Context, store *storage.Store, path string, rules Rules) error {
	err := store.BackupIf(ctx, path, rules.approve)
	if !errors.Is(err, storage.ErrDamaged) {
		return err
	}
	if _, err := Mend(ctx, store, storage.Signatures); err != nil {
		return err
	}
	err = store.BackupIf(ctx, path, rules.approve)
	if errors.Is(err, storage.ErrDamaged) { // the store is sound now, so the fault is the copy's
		return fmt.Errorf("%w (%s)", ErrBadCopy, err.Error())
	}
	return err
}

// ErrBadCopy is the failure of a backup that could not have been restored, though its store is sound.
var ErrBadCopy = errors.New("the new file did not read back soundly, so nothing was replaced: try another disk")

func (rules Rules) approve(fresh *storage.Tx, old *storage.Remains) error {
	if err := checkAttachments(fresh); err != nil {
		return err
	}
	if rules.Prove != nil {
		if err := rules.Prove(fresh, old); err != nil {
			return err
		}
	}
	if old == nil {
		return nil
	}
	return rules.compare(fresh, old)
}

func (rules Rules) compare(fresh *storage.Tx, old *storage.Remains) (err error) {
	var removed []record.Range
	if rules.Removed != nil {
		removed, err = rules.Removed(fresh)
		if err != nil {
			return err
		}
	}
	sizes, err := announcedSizes(fresh)
	if err != nil {
		return err
	}
	var short Shortfall
	theirs, recordsErr := old.RecordsBeyond(fresh, func(r record.Record) error {
		if !slices.Contains(removed, r.Header().Range) {
			short.Records++
		}
		return nil
	})
	attachmentsErr := old.AttachmentsBeyond(fresh, func(of record.Range, hash storage.Hash, _ []byte) error {
		if sizes[of][hash] > 0 {
			short.Attachments++
		}
		return nil
	})
	if err := errors.Join(recordsErr, attachmentsErr); err != nil {
		return err
	}
	sameRange := slices.ContainsFunc(theirs, func(of record.Range) bool { return sizes[of] != nil || of == rules.Range })
	if short != (Shortfall{}) && (sameRange || rules.GuardsAll) {
		return short
	}
	return nil
}

// Refill takes from a backup, even a damaged one, whatever a store lacks of one range,
// and reports whether there was anything.
func Refill(ctx context.Context, store *storage.Store, of record.Range, path string) (took bool, err error) {
	err = store.ReadRemains(ctx, path, func(backup *storage.Remains) error {
		return store.Update(ctx, func(tx *storage.Tx) error {
			records, err := refillRecords(tx, of, backup)
			if err != nil {
				return err
			}
			attachments, err := refillAttachments(tx, of, backup)
			took = records+attachments > 0
			return err
		})
	})
	return took, err
}

func refillRecords(tx *storage.Tx, of record.Range, backup *storage.Remains) (int, error) {
	var lacked []record.Record
	_, err := backup.RecordsBeyond(tx, func(r record.Record) error {
		if r.Header().Range == of {
			lacked = append(lacked, r)
		}
		return nil
	})
	if err != nil || len(lacked) == 0 {
		return 0, err
	}
	inserted, err := tx.Insert(lacked)
	if err != nil {
		return 0, err
	}
	return inserted.Added, purge(tx)
}

func refillAttachments(tx *storage.Tx, of record.Range, backup *storage.Remains) (added int, err error) {
	sizes, err := announcedSizes(tx)
	if err != nil {
		return 0, err
	}
	err = backup.AttachmentsBeyond(tx, func(_ record.Range, hash storage.Hash, content []byte) error {
		if sizes[of][hash] == 0 {
			return nil
		}
		added++
		return tx.SetAttachment(of, hash, content)
	})
	return added, err
}

// Tidy ends a restore or a rebuilding. It drops the attachments that have been erased
// since, and sets aside those that came damaged.
func Tidy(tx *storage.Tx) error {
	if err := purge(tx); err != nil {
		return err
	}
	return mendAttachments(tx)
}
