package storage

import (
	"database/sql"
	"errors"

	"herds/storage/record"
)

// partPrefix and a range start the names of the local values in which sync gathers a large record.
const partPrefix = "part "

// RemoveRange deletes all of a range's records and attachments, damaged ones too. It is
// for a server that no longer hosts the range, and refuses a store with views, which is a device's.
func (tx *Tx) RemoveRange(of record.Range) error {
	if tx.views != nil {
		return errors.New("a device's range cannot be removed")
	}
	if err := tx.Lock(of); err != nil {
		return err
	}
	attachments, err := queryColumn(tx, idOf, "SELECT hash FROM attachments WHERE range_id = $1", of[:])
	if err != nil {
		return err
	}
	for _, hash := range attachments {
		if err := tx.SetAttachment(of, Hash(hash), nil); err != nil {
			return err
		}
	}
	if err := withoutDeleteGuard(tx, func() error { return deleteRecordsOf(tx, of) }); err != nil {
		return err
	}
	for _, prefix := range []string{lostPrefix, setAsidePrefix, partPrefix} {
		if _, err := tx.sql.Exec("DELETE FROM local WHERE name LIKE $1", prefix+of.String()+"%"); err != nil {
			return err
		}
	}
	_, err = tx.sql.Exec("DELETE FROM summaries WHERE range_id = $1", of[:])
	return err
}

// deleteRecordsOf goes in batches, so that no one statement runs into its deadline.
func deleteRecordsOf(tx *Tx, of record.Range) error {
	for tx.ctx.Err() == nil {
		result, err := tx.sql.Exec("DELETE FROM records WHERE range_id = $1 AND id IN (SELECT id FROM records WHERE range_id = $1 LIMIT $2)", of[:], batchSize)
		if err != nil {
			return err
		}
		deleted, err := result.RowsAffected()
		if err != nil || deleted == 0 {
			return err
		}
	}
	return tx.ctx.Err()
}

// withoutDeleteGuard lifts SQLite's ban on deleting records while do runs. No other
// transaction sees it lifted, and a rollback puts it back.
func withoutDeleteGuard(tx *Tx, do func() error) error {
	if tx.postgres {
		return do()
	}
	var guard string
	err := tx.sql.QueryRow("SELECT sql FROM sqlite_schema WHERE name = 'records_never_go'").Scan(&guard)
	if errors.Is(err, sql.ErrNoRows) {
		return do()
	}
	if err != nil {
		return err
	}
	if _, err := tx.sql.Exec("DROP TRIGGER records_never_go"); err != nil {
		return err
	}
	if err := do(); err != nil {
		return err
	}
	_, err = tx.sql.Exec(guard)
	return err
}
