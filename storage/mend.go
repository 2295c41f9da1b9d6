package storage

import (
	"context"
	"errors"
	"fmt"
)

// Mend looks over every record and puts right what it can, while the store stays in
// use. A record that has been altered is set aside and becomes a [Loss], and the
// summaries then show peers that it is wanted. Indexes, summaries and views are made
// anew from the records. Mend reports whether it found anything wrong.
//
// If the file's own pages are broken it changes nothing, and fails with [ErrDamaged]:
// such a file needs [Rebuild]. It must not be called from within a transaction.
func (s *Store) Mend(ctx context.Context, depth Depth) (found bool, err error) {
	err = s.View(ctx, func(tx *Tx) error {
		_, err := checkAll(tx, depth)
		return err
	})
	if !errors.Is(err, ErrDamaged) {
		return false, err
	}
	// Update would first refresh the views, which damage can make fail.
	return true, s.transact(ctx, nil, func(tx *Tx) error { return mendAll(tx, depth) })
}

func mendAll(tx *Tx, depth Depth) error {
	// SQLite cannot delete a row that its indexes disagree with. PostgreSQL must
	// hold the writers of every range off, since all summaries are written anew.
	prepare := "REINDEX"
	if tx.postgres {
		prepare = "LOCK TABLE records, summaries IN EXCLUSIVE MODE"
	}
	if _, err := tx.sql.Exec(prepare); err != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	if err := closeMendedLosses(tx); err != nil {
		return err
	}
	saved, err := savedLines(tx)
	if err != nil {
		return err
	}
	found, err := inspect(tx, depth)
	if err != nil {
		return err
	}
	if len(found.faulty) > 0 {
		found, err = clearFaults(tx, found.faulty)
		if err != nil {
			return err
		}
	}
	if err := replaceSummaries(tx, found.lines); err != nil {
		return err
	}
	if err := noteLostRecords(tx, saved, found.lines); err != nil {
		return err
	}
	if tx.views != nil {
		if err := tx.RebuildViews(); err != nil {
			return err
		}
	}
	if err := tx.NoteDamage(); err != nil {
		return err
	}
	return checkFile(tx)
}

// clearFaults files each sound record afresh and sets the others aside. It returns what is left.
func clearFaults(tx *Tx, faulty []recordRow) (inspection, error) {
	if err := deleteRows(tx, faulty); err != nil {
		return inspection{}, err
	}
	for _, row := range faulty {
		if err := refileOrSetAside(tx, row); err != nil {
			return inspection{}, err
		}
	}
	return inspect(tx, Hashes)
}

func refileOrSetAside(tx *Tx, row recordRow) error {
	if !row.isSound() {
		return setAside(tx, row)
	}
	id, author, header := row.record.ID(), row.record.Author(), row.record.Header()
	_, err := tx.sql.Exec("INSERT INTO records (range_id, id, author, counter, kind, bytes) VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING",
		header.Range[:], id[:], author[:], header.Counter, string(header.Kind), row.signed)
	return err
}

func deleteRows(tx *Tx, rows []recordRow) error {
	statement := "DELETE FROM records WHERE seq = CAST($1 AS INTEGER)"
	if tx.postgres {
		statement = "DELETE FROM records WHERE ctid = $1::text::tid"
	}
	return withoutDeleteGuard(tx, func() error {
		for _, row := range rows {
			if _, err := tx.sql.Exec(statement, row.place); err != nil {
				return err
			}
		}
		return nil
	})
}

func replaceSummaries(tx *Tx, lines map[lineKey]Line) error {
	if _, err := tx.sql.Exec("DELETE FROM summaries"); err != nil {
		return err
	}
	for key, line := range lines {
		_, err := tx.sql.Exec("INSERT INTO summaries VALUES ($1, $2, $3, $4, $5)", key.of[:], key.author[:], line.Highest, line.Count, line.Digest[:])
		if err != nil {
			return err
		}
	}
	return nil
}
