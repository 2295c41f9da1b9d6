package storage

import (
	"context"
	"database/sql"
	"time"
)

// Audit adds an entry to the audit trail, and drops those from before keepFrom.
func (tx *Tx) Audit(at time.Time, entry string, keepFrom time.Time) error {
	_, err := tx.sql.Exec("DELETE FROM audit WHERE at < $1", keepFrom.UnixMicro())
	if err == nil {
		_, err = tx.sql.Exec("INSERT INTO audit VALUES ($1, $2)", at.UnixMicro(), entry)
	}
	return err
}

// Audit is [Tx.Audit] in a transaction of its own. In PostgreSQL that is one statement,
// which does not wait for the disk: if PostgreSQL crashes, the trail may lose its last second.
func (s *Store) Audit(ctx context.Context, at time.Time, entry string, keepFrom time.Time) error {
	if !s.postgres {
		return s.Update(ctx, func(tx *Tx) error { return tx.Audit(at, entry, keepFrom) })
	}
	return s.withConnection(ctx, func(conn *sql.Conn) error {
		_, err := conn.ExecContext(context.WithoutCancel(ctx), `WITH dropped AS (DELETE FROM audit WHERE at < $3)
			INSERT INTO audit SELECT $1, $2 FROM set_config('synchronous_commit', 'off', true)`, at.UnixMicro(), entry, keepFrom.UnixMicro())
		return classify(err)
	})
}

// AuditTrail returns the last entries, newest first.
func (tx *Tx) AuditTrail(limit int) ([]string, error) {
	return queryColumn(tx, func(entry []byte) string { return string(entry) }, "SELECT entry FROM audit ORDER BY at DESC LIMIT $1", limit)
}

// CopyAll takes in every range and every local value of another store, of
// either kind, and returns how many records were new. The audit trail stays behind.
func (tx *Tx) CopyAll(source *Tx) (added int, err error) {
	names, err := queryColumn(source, func(name []byte) string { return string(name) }, "SELECT name FROM local")
	if err != nil {
		return 0, err
	}
	for _, name := range names {
		value, err := source.Local(name)
		if err == nil {
			err = tx.SetLocal(name, value)
		}
		if err != nil {
			return 0, err
		}
	}
	ranges, err := source.Ranges()
	if err != nil {
		return 0, err
	}
	for _, of := range ranges {
		more, err := tx.CopyFrom(source, of)
		added += more
		if err != nil {
			return added, err
		}
	}
	return added, nil
}
