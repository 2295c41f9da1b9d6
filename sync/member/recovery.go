package member

import (
	"crypto/ed25519"
	"slices"

	"herds/storage/record"
)

// A renewal puts a new recovery key in the place of an old one. The old key must sign
// it, so an officer's device is not enough to shut out whoever has the code.
type renewal struct {
	Old record.Author `cbor:"1,keyasint"`
	New record.Author `cbor:"2,keyasint"`
	// Kept are the devices that had used the old key by then. Any other claim on it came too late.
	Kept  []record.Author `cbor:"3,keyasint,omitempty"`
	Proof []byte          `cbor:"4,keyasint"`
}

// text is what the old key signs. It covers all of the renewal and names its
// writer, so that nobody who sees the proof can use it.
func (n *renewal) text(of record.Range, writer record.Author) []byte {
	text := slices.Concat([]byte("herds new recovery key\n"), of[:], writer[:], n.New[:])
	for _, device := range n.Kept {
		text = append(text, device[:]...)
	}
	return text
}

// ReplaceRecoveryKey ends the use of a recovery secret, and names the key that follows it.
// Devices that the writer knows to have recovered keep their rank.
func (w Writer) ReplaceRecoveryKey(r *Roll, old Secret, next record.Author) error {
	n := renewal{Old: record.AuthorOf(old.Key()), New: next}
	n.Kept = claimantsOf(r.deeds, n.Old)
	n.Proof = ed25519.Sign(old.Key(), n.text(w.Signer.Range, w.author()))
	return w.write(deed{Renewal: &n})
}

// RecoveryKeys lists the keys that recover the range today. There are several only
// if the code was replaced on two devices while they were apart.
func (r *Roll) RecoveryKeys() []record.Author { return slices.Clone(r.recovery.current) }

func (r *Roll) isRecoveryKey(key record.Author) bool {
	return slices.Contains(r.recovery.current, key) || slices.Contains(r.recovery.replaced, key)
}

// A recovery is what has become of the charter's recovery key.
type recovery struct {
	current, replaced []record.Author
	// recovered are the devices that used a key before it was replaced. late are
	// those that used one afterwards, and may have used its successor too.
	recovered, late []record.Author
}

// traceRecovery follows the recovery key from the charter through its renewals.
func traceRecovery(of record.Range, deeds []signedDeed) (traced recovery) {
	var keys []record.Author
	for _, d := range deeds {
		if d.isCharterOf(of) {
			keys = []record.Author{d.Charter.RecoveryKey}
		}
	}
	for i := 0; i < len(keys); i++ {
		renewals := traced.settle(of, deeds, renewalsOf(of, deeds, keys[i]))
		traced.add(keys[i], claimantsOf(deeds, keys[i]), renewals)
		for _, d := range renewals {
			if !slices.Contains(keys, d.Renewal.New) {
				keys = append(keys, d.Renewal.New)
			}
		}
	}
	return traced
}

// add sorts the claimants of one key by the renewals that stand.
func (t *recovery) add(key record.Author, claimants []record.Author, renewals []signedDeed) {
	if len(renewals) == 0 {
		t.current = append(t.current, key)
		t.recovered = append(t.recovered, claimants...)
		return
	}
	t.replaced = append(t.replaced, key)
	for _, device := range claimants {
		if countKeeping(renewals, device) > 0 {
			t.recovered = append(t.recovered, device)
		} else {
			t.late = append(t.late, device)
		}
	}
}

// settle chooses among rival renewals of one key. Whoever still has the old code can write
// one at any time, and no clock can be trusted to say which came first. So those stand whose
// writers are officers without any claim that is in dispute. If there are none, all stand.
func (t *recovery) settle(of record.Range, deeds, rivals []signedDeed) []signedDeed {
	if len(rivals) < 2 {
		return rivals
	}
	undisputed := recovery{recovered: slices.Clone(t.recovered)}
	for _, device := range claimantsOf(deeds, rivals[0].Renewal.Old) {
		if countKeeping(rivals, device) == len(rivals) {
			undisputed.recovered = append(undisputed.recovered, device)
		}
	}
	roll := settleBans(of, deeds, undisputed)
	byOfficers := slices.DeleteFunc(slices.Clone(rivals), func(d signedDeed) bool { return !roll.hasAuthority(d) })
	if len(byOfficers) == 0 {
		return rivals
	}
	return byOfficers
}

func countKeeping(renewals []signedDeed, device record.Author) (count int) {
	for _, d := range renewals {
		if slices.Contains(d.Renewal.Kept, device) {
			count++
		}
	}
	return count
}

// renewalsOf returns the renewals that a key has signed.
func renewalsOf(of record.Range, deeds []signedDeed, key record.Author) (renewals []signedDeed) {
	for _, d := range deeds {
		if d.Renewal != nil && d.Renewal.Old == key && ed25519.Verify(key[:], d.Renewal.text(of, d.author), d.Renewal.Proof) {
			renewals = append(renewals, d)
		}
	}
	return renewals
}

func claimantsOf(deeds []signedDeed, key record.Author) (devices []record.Author) {
	for _, d := range deeds {
		if d.Claim != nil && d.Claim.Key == key && !slices.Contains(devices, d.author) {
			devices = append(devices, d.author)
		}
	}
	return devices
}

// enrolRecovered enrols the devices that used a recovery code. One whose code had been replaced
// is kept waiting, so that the officers see it and can let it in or revoke it.
func (r *Roll) enrolRecovered(admitted map[record.Author]bool) {
	for _, device := range r.recovery.recovered {
		known := r.devices[device]
		r.enrol(Device{Key: device, Name: known.Name, Role: Officer, Founder: known.Founder, Recovered: true})
	}
	for _, device := range r.recovery.late {
		if known := r.devices[device]; known.Role == "" || known.UsedOldCode {
			r.enrol(Device{Key: device, Role: Officer, Waiting: !admitted[device], UsedOldCode: true})
		}
	}
}
