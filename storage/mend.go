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
		_, err := tx.check(depth)
		return err
	})
	if !errors.Is(err, ErrDamaged) {
		return false, err
	}
	// Update would first refresh the views, which damage can make fail.
	return true, s.transact(ctx, nil, func(tx *Tx) error { return tx.mend(depth) })
}

func (tx *Tx) mend(depth Depth) error {
	// SQLite cannot delete a row that its indexes disagree with. PostgreSQL must
	// hold the writers of every range off, since all summaries are written anew.
	prepare := "REINDEX"
	if tx.postgres {
		prepare = "LOCK TABLE records, summaries IN EXCLUSIVE MODE"
	}
	if _, err := tx.sql.Exec(prepare); err != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	if err := tx.closeMendedLosses(); err != nil {
		return err
	}
	saved, err := tx.savedLines()
	if err != nil {
		return err
	}
	found, err := tx.inspect(depth)
	if err != nil {
		return err
	}
	if len(found.faulty) > 0 {
		found, err = tx.clearFaults(found.faulty)
		if err != nil {
			return err
		}
	}
	if err := tx.replaceSummaries(found.lines); err != nil {
		return err
	}
	if err := tx.noteLostRecords(saved, found.lines); err != nil {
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
	return tx.checkFile()
}

// clearFaults files each sound record afresh and sets the others aside. It returns what is left.
func (tx *Tx) clearFaults(faulty []recordRow) (inspection, error) {
	if err := tx.deleteRows(faulty); err != nil {
		return inspection{}, err
	}
	for _, row := range faulty {
		if err := tx.refileOrSetAside(row); err != nil {
			return inspection{}, err
		}
	}
	return tx.inspect(Hashes)
}

func (tx *Tx) refileOrSetAside(row recordRow) error {
	if !row.isSound() {
		return tx.setAside(row)
	}
	id, author, header := row.record.ID(), row.record.Author(), row.record.Header()
	_, err := tx.sql.Exec("INSERT INTO records (range_id, id, author, counter, kind, bytes) VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING",
		header.Range[:], id[:], author[:], header.Counter, string(header.Kind), row.signed)
	return err
}

func (tx *Tx) deleteRows(rows []recordRow) error {
	statement := "DELETE FROM records WHERE seq = CAST($1 AS INTEGER)"
	if tx.postgres {
		statement = "DELETE FROM records WHERE ctid = $1::text::tid"
	}
	return tx.withoutDeleteGuard(func() error {
		for _, row := range rows {
			if _, err := tx.sql.Exec(statement, row.place); err != nil {
				return err
			}
		}
		return nil
	})
}

func (tx *Tx) replaceSummaries(lines map[lineKey]Line) error {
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
