package storage

import (
	"errors"

	"herds/storage/record"
)

// ErrRetiredKey is the failure to sign with a key that the store's device has given up.
var ErrRetiredKey = errors.New("this device has just been given a new key: try again")

func retirementName(key record.Author) string { return "retired key " + key.String() }

// Retire makes [Tx.Append] refuse a key from now on, even in a program that
// had the store open before. Records that it signed can still be inserted.
func (tx *Tx) Retire(key record.Author) error {
	return tx.SetLocal(retirementName(key), []byte("retired"))
}

// CheckKey fails with [ErrRetiredKey] if a key has been retired.
func (tx *Tx) CheckKey(key record.Author) error {
	mark, err := tx.Local(retirementName(key))
	if mark != nil {
		return ErrRetiredKey
	}
	return err
}
