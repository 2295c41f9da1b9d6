package storage

import (
	"context"
	"fmt"

	"herds/storage/record"
)

// Check verifies the file's structure, every record's ID and signature, and
// that no record has gone missing. It returns how many records there are.
// A fault is reported as [ErrDamaged].
func (s *Store) Check(ctx context.Context) (records int, err error) {
	err = s.View(ctx, func(tx *Tx) error {
		if err := tx.checkFile(); err != nil {
			return err
		}
		lines := map[lineKey]Line{}
		err := inBatches(tx.scan("", nil), func(batch []record.Record) error {
			for i, why := range verifyAll(batch) {
				if why != nil {
					return fmt.Errorf("%w: record %s: %w", ErrDamaged, batch[i].ID(), why)
				}
				line := lines[lineKeyOf(batch[i])]
				line.add(batch[i])
				lines[lineKeyOf(batch[i])] = line
			}
			records += len(batch)
			return nil
		})
		if err != nil {
			return err
		}
		return tx.checkSummaries(lines, records)
	})
	return records, err
}

func (tx *Tx) checkFile() error {
	if tx.postgres {
		return nil
	}
	var verdict string
	if err := tx.sql.QueryRow("PRAGMA integrity_check(1)").Scan(&verdict); err != nil {
		return err
	}
	if verdict != "ok" {
		return fmt.Errorf("%w: %s", ErrDamaged, verdict)
	}
	return nil
}

func (tx *Tx) checkSummaries(lines map[lineKey]Line, records int) error {
	var saved int
	if err := tx.sql.QueryRow("SELECT coalesce(sum(count), 0) FROM summaries").Scan(&saved); err != nil {
		return err
	}
	if saved != records {
		return fmt.Errorf("%w: %d records were saved, but %d are there", ErrDamaged, saved, records)
	}
	for key, found := range lines {
		kept, err := tx.Line(key.of, key.author)
		if err != nil {
			return err
		}
		if kept != found {
			return fmt.Errorf("%w: the records of device %s are not those that were saved", ErrDamaged, key.author)
		}
	}
	return nil
}
