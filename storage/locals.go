package storage

import (
	"database/sql"
	"errors"
)

// Local returns a value that is private to this device, or nil if it is unset.
func (tx *Tx) Local(name string) (value []byte, err error) {
	err = tx.sql.QueryRow("SELECT value FROM local WHERE name = $1", name).Scan(&value)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	return value, err
}

// Locals returns the values whose names start with prefix, each under the rest of its name.
func (tx *Tx) Locals(prefix string) (map[string][]byte, error) {
	rows, err := tx.sql.Query("SELECT name, value FROM local WHERE substr(name, 1, length($1)) = $1", prefix)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	values := map[string][]byte{}
	for rows.Next() {
		var name string
		var value []byte
		if err := rows.Scan(&name, &value); err != nil {
			return nil, err
		}
		values[name[len(prefix):]] = value
	}
	return values, rows.Err()
}

// SetLocal stores a value that is backed up with the records but never synced.
func (tx *Tx) SetLocal(name string, value []byte) error {
	_, err := tx.sql.Exec("INSERT INTO local VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = excluded.value", name, append([]byte{}, value...))
	return err
}

// DeleteLocal unsets a value, if it is set.
func (tx *Tx) DeleteLocal(name string) error {
	_, err := tx.sql.Exec("DELETE FROM local WHERE name = $1", name)
	return err
}
