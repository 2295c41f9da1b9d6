package member

import (
	"bytes"
	"crypto/ed25519"
	"maps"
	"slices"

	"herds/storage/record"
)

// A ban on a key is for good, so a device that comes back does so under a new key.
// The first release sees a new device. Later versions also read the link to the old key.

// A formerKey is the part of a claim which shows that its author held another key before.
type formerKey struct {
	Key   record.Author `cbor:"1,keyasint"`
	Proof []byte        `cbor:"2,keyasint"`
}

// formerKeyText is what a device's old key signs to name its new one.
func formerKeyText(of record.Range, device record.Author) []byte {
	return slices.Concat([]byte("herds new key\n"), of[:], device[:])
}

func (f *formerKey) isProven(of record.Range, device record.Author) bool {
	return f != nil && f.Key != device && ed25519.Verify(f.Key[:], formerKeyText(of, device), f.Proof)
}

// An inheritance is an officer's word that one device acts for another.
type inheritance struct {
	Heir record.Author `cbor:"1,keyasint"`
	From record.Author `cbor:"2,keyasint"`
}

// ClaimInPlaceOf is [Writer.ClaimAs] for a device that has given up a key for the signer's.
func (w Writer) ClaimInPlaceOf(former ed25519.PrivateKey, program Program, secret Secret) error {
	c := w.newClaim(secret)
	c.Former = &formerKey{Key: record.AuthorOf(former), Proof: ed25519.Sign(former, formerKeyText(w.Signer.Range, w.author()))}
	return w.writeStating(program, deed{Claim: c})
}

// Bequeath lets a device act for another: see [Device.ActsFor].
func (w Writer) Bequeath(from, heir record.Author) error {
	return w.write(deed{Inheritance: &inheritance{Heir: heir, From: from}})
}

// ActsFor reports whether the device is the author, was the author before a new invitation,
// or has been made its heir. It may then correct the author's reports, and have its attachments.
func (d Device) ActsFor(author record.Author) bool {
	return d.Key == author || slices.Contains(d.Predecessors(), author)
}

// Predecessors lists the other keys that the device acts for.
func (d Device) Predecessors() (keys []record.Author) {
	for key := range slices.Chunk([]byte(d.predecessors), len(record.Author{})) {
		keys = append(keys, record.Author(key))
	}
	return keys
}

// FormerKeys lists the keys that a device had before new invitations gave it this one. It stops
// at a recovery, since the key before that may be in a thief's hands.
func (r *Roll) FormerKeys(device record.Author) []record.Author {
	return r.reinvited.reachableFrom(device)
}

// Knows reports whether a key is that of a device on the roll, or one that such a device has had.
func (r *Roll) Knows(key record.Author) bool {
	d := r.devices[key]
	return d.Role != "" || d.ReplacedBy != record.Author{}
}

// HasClaimed reports whether a device has used the code that has a given key.
func (r *Roll) HasClaimed(device, code record.Author) bool {
	return slices.ContainsFunc(r.deeds, func(d signedDeed) bool { return d.author == device && d.Claim != nil && d.Claim.Key == code })
}

// links lead from a device to keys that came before it.
type links map[record.Author][]record.Author

func (l links) add(device, earlier record.Author) { l[device] = append(l[device], earlier) }

// reachableFrom lists, nearest first, the other keys to which the links lead. They may form a loop.
func (l links) reachableFrom(device record.Author) []record.Author {
	found := []record.Author{device}
	for i := 0; i < len(found); i++ {
		for _, earlier := range l[found[i]] {
			if !slices.Contains(found, earlier) {
				found = append(found, earlier)
			}
		}
	}
	return found[1:]
}

// traceLineage notes on a finished roll which device came after which. It changes nobody's
// standing, so all versions agree on who belongs.
func (r *Roll) traceLineage() {
	replaced, actsFor := links{}, links{}
	r.reinvited = links{}
	for _, d := range r.deeds {
		switch {
		case d.Claim != nil && d.Claim.Former.isProven(r.of, d.author):
			replaced.add(d.author, d.Claim.Former.Key)
			if !r.isRecoveryKey(d.Claim.Key) {
				r.reinvited.add(d.author, d.Claim.Former.Key)
				actsFor.add(d.author, d.Claim.Former.Key)
			}
		case d.Inheritance != nil && r.hasAuthority(d):
			actsFor.add(d.Inheritance.Heir, d.Inheritance.From)
		}
	}
	for key := range actsFor {
		device := r.Device(key)
		for _, earlier := range actsFor.reachableFrom(key) {
			device.predecessors += string(earlier[:])
		}
		r.devices[key] = device
	}
	for _, key := range slices.SortedFunc(maps.Keys(replaced), compareKeys) {
		r.markReplaced(replaced.reachableFrom(key), r.devices[key])
	}
}

// markReplaced points former keys to the device that has them behind it, preferring one that belongs.
func (r *Roll) markReplaced(keys []record.Author, by Device) {
	if by.Role == "" {
		return
	}
	for _, key := range keys {
		former := r.Device(key)
		if former.ReplacedBy == (record.Author{}) || by.Belongs() {
			former.ReplacedBy = by.Key
		}
		if former.Role == "" {
			former.Name = by.Name
		}
		r.devices[key] = former
	}
}

func compareKeys(a, b record.Author) int { return bytes.Compare(a[:], b[:]) }
