package storage

import "time"

// Audit adds an entry to the audit trail, and drops those from before keepFrom.
func (tx *Tx) Audit(at time.Time, entry string, keepFrom time.Time) error {
	_, err := tx.sql.Exec("DELETE FROM audit WHERE at < $1", keepFrom.UnixMicro())
	if err == nil {
		_, err = tx.sql.Exec("INSERT INTO audit VALUES ($1, $2)", at.UnixMicro(), entry)
	}
	return err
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
