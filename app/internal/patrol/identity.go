package patrol

import (
	"bytes"
	"crypto/ed25519"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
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
	// formers are the keys that it has given up, oldest first.
	formers []formerKey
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
	formers, formersErr := readFormerKeys(tx)
	if err := errors.Join(rangeErr, keyErr, secretErr, roleErr, formersErr); err != nil {
		return identity{}, err
	}
	if len(of) != len(record.Range{}) || len(seed) != ed25519.SeedSize {
		return identity{}, fmt.Errorf("%w: %w", storage.ErrDamaged, ErrNoDevice)
	}
	return identity{of: record.Range(of), key: ed25519.NewKeyFromSeed(seed), secret: secret, role: member.Role(role), formers: formers}, nil
}

func (d identity) save(tx *storage.Tx) error {
	return errors.Join(
		tx.SetLocal(localRange, d.of[:]),
		tx.SetLocal(localKey, d.key.Seed()),
		tx.SetLocal(localSecret, d.secret),
		tx.SetLocal(localRole, []byte(d.role)),
		saveFormerKeys(tx, d.formers),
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

// An openIdentity is the identity of an open range, whose key another program may change.
type openIdentity struct {
	of     record.Range
	latest atomic.Pointer[identity]
}

// open reads the identity for the first time.
func (o *openIdentity) open(tx *storage.Tx) error {
	d, err := o.follow(tx)
	o.of = d.of
	return err
}

// follow gives the identity whose key a transaction sees, and takes up a new one. A key changes only
// along with a claim, so a book that is current needs no call. The roster's secret may be out of date.
func (o *openIdentity) follow(tx *storage.Tx) (identity, error) {
	seed, err := tx.Local(localKey)
	if err != nil {
		return identity{}, err
	}
	// A sync asks many times, and reading the rest and deriving the key would cost far more.
	if latest := o.latest.Load(); latest != nil && bytes.Equal(seed, latest.key.Seed()) {
		return *latest, nil
	}
	seen, err := readIdentity(tx)
	if err != nil {
		return seen, err
	}
	for {
		latest := o.latest.Load()
		isOlderSnapshot := latest != nil && slices.ContainsFunc(latest.keys(), func(key ed25519.PrivateKey) bool { return key.Equal(seen.key) })
		if isOlderSnapshot || o.latest.CompareAndSwap(latest, &seen) {
			return seen, nil
		}
	}
}

func (o *openIdentity) key() ed25519.PrivateKey { return o.latest.Load().key }

func (o *openIdentity) author() record.Author { return o.latest.Load().author() }

func (o *openIdentity) writer(tx *storage.Tx, now time.Time) ledger.Writer {
	return o.latest.Load().writer(tx, now)
}

// readBook follows the key, and shares what it can with an earlier book, which may be nil.
func (o *openIdentity) readBook(tx *storage.Tx, earlier *ledger.Book) (*ledger.Book, error) {
	d, err := o.follow(tx)
	if err != nil {
		return nil, err
	}
	if earlier == nil {
		return d.readBook(tx)
	}
	return earlier.Reread(tx, member.Device{Key: d.author(), Role: d.role})
}
