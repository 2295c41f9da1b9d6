package exchange

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"sync/atomic"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// A Replica is one range in one store, on a device or a server. It is safe for
// concurrent use.
type Replica struct {
	Store *storage.Store
	Range record.Range
	// Key signs what the replica has to say of claims.
	Key ed25519.PrivateKey
	// CurrentKey, if set, takes the place of Key, for a device whose key may change while it is open.
	CurrentKey func() ed25519.PrivateKey
	Clock      func() time.Time

	roll   atomic.Pointer[cachedRoll]
	mender mender
}

type cachedRoll struct {
	*member.Roll
	records int
}

// Roll returns the range's membership. Call it before the transaction writes: the
// result is cached, and must not rest on records that may yet be rolled back.
func (r *Replica) Roll(tx *storage.Tx) (*member.Roll, error) {
	records, err := tx.Count(r.Range, member.Kind)
	if err != nil {
		return nil, err
	}
	if cached := r.roll.Load(); cached != nil && cached.records == records {
		return cached.Roll, nil
	}
	roll, err := member.Read(tx, r.Range)
	if err == nil {
		r.roll.Store(&cachedRoll{roll, records})
	}
	return roll, err
}

// SigningKey is the key with which the replica signs now.
func (r *Replica) SigningKey() ed25519.PrivateKey {
	if r.CurrentKey != nil {
		return r.CurrentKey()
	}
	return r.Key
}

// Author is the replica's own key.
func (r *Replica) Author() record.Author { return record.AuthorOf(r.SigningKey()) }

// Writer signs membership records as the replica.
func (r *Replica) Writer(tx *storage.Tx) member.Writer {
	return member.Writer{Tx: tx, Signer: storage.Signer{Key: r.SigningKey(), Range: r.Range, Now: r.Clock()}}
}

// Taken says what became of some records.
type Taken struct {
	Added int
	// Refused names each bad record, and why it is.
	Refused []string
	// hasMembership says that membership records were among them.
	hasMembership bool
}

func (t *Taken) add(more Taken) {
	const maxRefusals = 100
	t.Added += more.Added
	room := max(maxRefusals-len(t.Refused), 0)
	t.Refused = append(t.Refused, more.Refused[:min(len(more.Refused), room)]...)
}

// Take is how records come in, by network or by file. Whether one is stored
// depends only on its signature, range and size, or stores could differ for ever.
func (r *Replica) Take(tx *storage.Tx, signed [][]byte, taken *Taken) error {
	records, refused := r.decode(signed)
	taken.add(Taken{Refused: refused})
	return r.insert(tx, records, taken)
}

// decode sorts bytes into the range's records, which are not yet verified, and refusals.
func (r *Replica) decode(signed [][]byte) (records []record.Record, refused []string) {
	for _, bytes := range signed {
		switch one, err := record.Decode(bytes); {
		case err != nil:
			refused = append(refused, fmt.Sprintf("a record of %d bytes: %v", len(bytes), err))
		case one.Header().Range != r.Range:
			refused = append(refused, fmt.Sprintf("record %.12s: it belongs to another range", one.ID()))
		default:
			records = append(records, one)
		}
	}
	return records, refused
}

func (r *Replica) insert(tx *storage.Tx, records []record.Record, taken *Taken) error {
	var refused []string
	var hasMembership, hasAttachments bool
	for _, one := range records {
		hasMembership = hasMembership || one.Header().Kind == member.Kind
		hasAttachments = hasAttachments || one.Header().Kind == attachmentKind
	}
	inserted, err := tx.Insert(records)
	for _, refusal := range inserted.Refused {
		refused = append(refused, fmt.Sprintf("record %.12s: %v", refusal.ID, refusal.Why))
	}
	taken.add(Taken{Added: inserted.Added, Refused: refused})
	taken.hasMembership = taken.hasMembership || hasMembership
	if err != nil || inserted.Added == 0 || !hasMembership && !hasAttachments {
		return err
	}
	return r.Purge(tx)
}

// Witness signs the replica's word on the claims that have reached it. A device must
// first take in all that the other side has, or it could contradict the server's word.
func (r *Replica) Witness(ctx context.Context) (wrote bool, err error) {
	err = r.Store.View(ctx, func(tx *storage.Tx) error {
		roll, err := r.Roll(tx)
		wrote = err == nil && roll.AwaitsWitness(r.Author())
		return err
	})
	if err != nil || !wrote {
		return false, err
	}
	err = r.Store.Update(ctx, func(tx *storage.Tx) error {
		if err := tx.Lock(r.Range); err != nil {
			return err
		}
		roll, err := r.Roll(tx)
		if err == nil {
			wrote, err = r.Writer(tx).Witness(roll)
		}
		return err
	})
	return wrote, err
}
