package patrol

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"time"

	"herds/app/internal/ledger"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// An identity is what this copy of a range keeps to itself.
type identity struct {
	of  record.Range
	key ed25519.PrivateKey
	// secret keys the draws, so that a roster can be reproduced but not foreseen.
	secret []byte
	// role is the one that the device was made or invited for.
	role member.Role
}

const (
	localRange  = "range"
	localKey    = "key"
	localSecret = "roster secret"
	localRole   = "role"
)

func readIdentity(tx *storage.Tx) (identity, error) {
	of, rangeErr := tx.Local(localRange)
	seed, keyErr := tx.Local(localKey)
	secret, secretErr := tx.Local(localSecret)
	role, roleErr := tx.Local(localRole)
	if err := errors.Join(rangeErr, keyErr, secretErr, roleErr); err != nil {
		return identity{}, err
	}
	if len(of) != len(record.Range{}) || len(seed) != ed25519.SeedSize {
		return identity{}, fmt.Errorf("%w: %w", storage.ErrDamaged, ErrNoDevice)
	}
	return identity{of: record.Range(of), key: ed25519.NewKeyFromSeed(seed), secret: secret, role: member.Role(role)}, nil
}

func (d identity) save(tx *storage.Tx) error {
	return errors.Join(
		tx.SetLocal(localRange, d.of[:]),
		tx.SetLocal(localKey, d.key.Seed()),
		tx.SetLocal(localSecret, d.secret),
		tx.SetLocal(localRole, []byte(d.role)),
	)
}

// ErrNoDevice marks a database that is not a device's. It may be a server's.
var ErrNoDevice = errors.New("the device's key is missing")

func (d identity) readBook(tx *storage.Tx) (*ledger.Book, error) {
	return ledger.ReadBook(tx, d.of, member.Device{Key: d.author(), Role: d.role})
}

func (d identity) author() record.Author { return record.AuthorOf(d.key) }

func (d identity) writer(tx *storage.Tx, now time.Time) ledger.Writer {
	return ledger.Writer{Tx: tx, Signer: storage.Signer{Key: d.key, Range: d.of, Now: now}}
}
