package patrol

import (
	"context"
	"crypto/ed25519"
	"math"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/ledger"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// A formerKey is one that this device gave up at a recovery or a new invitation. It
// never signs again, but still opens the bundles that are written for it.
type formerKey struct {
	Seed []byte `cbor:"1,keyasint"`
	// Delivered and Bundled are the link's, as they were when the key was given up.
	Delivered int64 `cbor:"2,keyasint,omitempty"`
	Bundled   int64 `cbor:"3,keyasint,omitempty"`
}

func (f formerKey) key() ed25519.PrivateKey { return ed25519.NewKeyFromSeed(f.Seed) }

const localFormerKeys = "former keys"

func readFormerKeys(tx *storage.Tx) (formers []formerKey, err error) {
	stored, err := tx.Local(localFormerKeys)
	if err != nil || stored == nil {
		return nil, err
	}
	err = cbor.Unmarshal(stored, &formers)
	if err != nil || slices.ContainsFunc(formers, func(f formerKey) bool { return len(f.Seed) != ed25519.SeedSize }) {
		return nil, nil //nolint:nilerr // the range works without them, so their damage must not keep it shut
	}
	return formers, nil
}

func saveFormerKeys(tx *storage.Tx, formers []formerKey) error {
	if len(formers) == 0 {
		return nil
	}
	for _, former := range formers {
		if err := tx.Retire(record.AuthorOf(former.key())); err != nil {
			return err
		}
	}
	stored, err := cbor.Marshal(formers)
	if err != nil {
		return err
	}
	return tx.SetLocal(localFormerKeys, stored)
}

// withNewKey gives the device another key and role, and starts the link's counts afresh.
func (d identity) withNewKey(tx *storage.Tx, key ed25519.PrivateKey, role member.Role) (identity, error) {
	given := formerKey{Seed: d.key.Seed()}
	err := changeLink(tx, func(l *link) {
		given.Delivered = l.Delivered
		given.Bundled = l.Bundled
		l.Delivered = 0
		l.Bundled = 0
		l.Worked = 0
		l.Token = ""
	})
	if err != nil {
		return d, err
	}
	d.formers = append(slices.Clone(d.formers), given)
	d.key = key
	d.role = role
	return d, d.save(tx)
}

// keys lists all that the device has had, its present one last.
func (d identity) keys() (keys []ed25519.PrivateKey) {
	for _, former := range d.formers {
		keys = append(keys, former.key())
	}
	return append(keys, d.key)
}

// updateLinkAs is [core.updateLink] for the outcome of work that began under a given key. If
// the key has changed since, the work's token and counts are not the new key's, and are dropped.
func (r *core) updateLinkAs(ctx context.Context, began record.Author, change func(*link)) error {
	return r.store.Update(ctx, func(tx *storage.Tx) error {
		d, err := r.self.follow(tx)
		if err != nil || d.author() != began {
			return err
		}
		return changeLink(tx, change)
	})
}

// A progress holds the highest of one key's counters that were seen on the server, and put in a bundle.
type progress struct{ delivered, bundled int64 }

// progressByKey says how far the records of each of this device's keys have got. A bundle
// holds those of every key, and so does a sync that a member has finished.
func (r *core) progressByKey(book *ledger.Book, l link) map[record.Author]progress {
	byKey := map[record.Author]progress{}
	for _, former := range r.self.latest.Load().formers {
		got := progress{former.Delivered, former.Bundled}
		if l.Delivered > 0 && l.Worked != 0 && !l.Unfinished {
			got.delivered = math.MaxInt64
		}
		if l.Bundled > 0 {
			got.bundled = math.MaxInt64
		}
		byKey[record.AuthorOf(former.key())] = got
	}
	byKey[book.Self.Key] = progress{l.Delivered, l.Bundled}
	return byKey
}

// joiningKeys returns the keys of the code by which this device joined, while its secrets are still kept.
func (l link) joiningKeys() (keys []ed25519.PrivateKey) {
	for secret := range slices.Chunk(l.Secret, len(member.Secret{})) {
		if len(secret) == len(member.Secret{}) {
			keys = append(keys, member.Secret(secret).Key())
		}
	}
	return keys
}

// bundleKeys returns the keys, besides its own, for which a bundle may have been written that is
// meant for this device: its code's, its former ones, and those of the invitations that they made.
func (r *core) bundleKeys(book *ledger.Book, l link) []ed25519.PrivateKey {
	keys := l.joiningKeys()
	for _, former := range r.self.latest.Load().formers {
		key := former.key()
		keys = append(keys, key)
		for _, invitation := range book.Roll.Invitations() {
			if invitation.Inviter == record.AuthorOf(key) {
				keys = append(keys, invitation.Secret(key).Key())
			}
		}
	}
	return keys
}
