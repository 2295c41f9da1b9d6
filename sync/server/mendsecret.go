package server

import (
	"bytes"
	"crypto/ed25519"
	"errors"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/upkeep"
)

// isSameServer allows for damage to either secret. Those of two servers agree in few places.
func isSameServer(secret, other []byte) bool {
	agreeing := 0
	for i := range min(len(secret), len(other)) {
		if secret[i] == other[i] {
			agreeing++
		}
	}
	return 2*agreeing > len(secret)
}

// mendSecret puts right a changed byte in the server's secret, which would lock every device
// out. A record that the server has signed proves the correction, so without one it does nothing.
func mendSecret(tx *storage.Tx) error {
	secret, secretErr := tx.Local(localSecret)
	authors, authorsErr := allAuthors(tx)
	if err := errors.Join(secretErr, authorsErr); err != nil || len(authors) == 0 {
		return err
	}
	hasSigned := func(secret []byte) bool {
		return authors[record.AuthorOf(ed25519.NewKeyFromSeed(identity{secret: secret}.derive("records")))]
	}
	if hasSigned(secret) {
		return nil
	}
	corrected := upkeep.CorrectByte(secret, func(secret []byte) bool { return isBase32(secret) && hasSigned(secret) })
	if corrected == nil {
		return nil
	}
	return errors.Join(tx.SetLocal(localSecret, corrected), tx.NoteDamage())
}

// isBase32 holds for every secret that was ever made, and spares most of the search.
func isBase32(secret []byte) bool {
	return len(bytes.Trim(secret, "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567")) == 0
}

func allAuthors(tx *storage.Tx) (map[record.Author]bool, error) {
	ranges, err := tx.Ranges()
	authors := map[record.Author]bool{}
	for _, of := range ranges {
		lines, linesErr := tx.Lines(of)
		err = errors.Join(err, linesErr)
		for _, line := range lines {
			authors[line.Author] = true
		}
	}
	return authors, err
}
