package member

import (
	"cmp"
	"crypto/ed25519"
	"maps"
	"slices"
	"time"

	"github.com/fxamacker/cbor/v2"

	"herds/storage"
	"herds/storage/record"
)

// A Device is one that belongs to a range, or has asked to.
type Device struct {
	Key  record.Author
	Name string
	Role Role
	// Waiting marks a second or late claimant, who can upload but not read.
	Waiting, Revoked bool
	// Founder made the range. Recovered came in by the recovery code, and can be
	// revoked only by another that did.
	Founder, Recovered bool
	// UsedOldCode marks a device that gave a recovery code after it had been replaced.
	UsedOldCode bool
	// ReplacedBy is the key that the device has taken since, or zero.
	ReplacedBy record.Author
	// predecessors holds keys end to end, in a string so that devices can be compared.
	predecessors string
}

// Belongs reports whether the device's records count, and it may read the range's.
func (d Device) Belongs() bool { return d.Role != "" && !d.Waiting && !d.Revoked }

// An Invitation lets one device join.
type Invitation struct {
	Key, Inviter record.Author
	Name         string
	Role         Role
	Expires      time.Time
	// Taken says that a device has joined by it.
	Taken, Cancelled bool
	salt             []byte
}

// IsOpen reports whether a device could still join by the invitation.
func (i Invitation) IsOpen(now time.Time) bool {
	return !i.Taken && !i.Cancelled && now.Before(i.Expires)
}

// A Roll is what a range's membership records add up to, whatever their order.
// It never changes.
type Roll struct {
	// RecoveryKey is the first of [Roll.RecoveryKeys], and zero until the charter is held.
	RecoveryKey record.Author
	// Server has an empty URL if the range has none.
	Server Server

	of          record.Range
	deeds       []signedDeed
	devices     map[record.Author]Device
	invitations map[record.Author]Invitation
	// accepted says of each accepted record whether it was accepted outright.
	accepted   map[record.ID]bool
	serverKeys map[record.Author]bool
	// assumed are the bans that were taken to be in force while the roll was built.
	// issued are those that officers with authority turned out to have written.
	assumed, issued bans
	recovery        recovery
	// reinvited leads from a device to the key that it had before its invitation.
	reinvited links
	names     map[record.Author]renaming
}

type signedDeed struct {
	deed
	id     record.ID
	author record.Author
	at     time.Time
}

func (d signedDeed) isCharterOf(of record.Range) bool {
	return d.Charter != nil && RangeOf(d.author, d.Charter.RecoveryKey) == of
}

// bans are the revocations and cancellations, the only deeds that take something
// away. The value is true for a revocation by a recovered officer.
type bans map[ban]bool

// A ban names a device or an invitation by its key, and the officer who shut it out.
type ban struct{ key, by record.Author }

// covers reports whether a key is banned. A recovered officer is covered only by
// the ban of another.
func (b bans) covers(key record.Author, recovered bool) bool {
	for ban, byRecovered := range b {
		if ban.key == key && (byRecovered || !recovered) {
			return true
		}
	}
	return false
}

// Read builds the roll of a range from the records in a store, and from any more
// that are given. The caller must have verified those.
func Read(tx *storage.Tx, of record.Range, more ...record.Record) (*Roll, error) {
	for r, err := range tx.Records(of, Kind) {
		if err != nil {
			return nil, err
		}
		more = append(more, r)
	}
	deeds := decodeDeeds(of, more)
	roll := settleBans(of, deeds, traceRecovery(of, deeds))
	roll.applyNames()
	roll.traceLineage()
	return roll, nil
}

// settleBans builds the roll in which the right bans are in force. Whether a ban counts
// depends on whether its author is banned. Assuming no bans gives too many, and assuming
// all of those gives too few. Each pass narrows the two bounds. If they never meet, as when
// two officers revoke each other, the upper bound is used, so every ban that is in doubt stands.
func settleBans(of record.Range, deeds []signedDeed, traced recovery) *Roll {
	atMost := buildRoll(of, deeds, traced, nil).issued
	for {
		roll := buildRoll(of, deeds, traced, atMost)
		next := buildRoll(of, deeds, traced, roll.issued).issued
		if len(next) >= len(atMost) {
			return roll
		}
		atMost = next
	}
}

var decoding, _ = cbor.DecOptions{MaxArrayElements: record.MaxSize}.DecMode() // these options are valid

// decodeDeeds drops unreadable records and unproven claims. It sorts the rest by
// time and ID, which is why the order in which they came makes no difference.
func decodeDeeds(of record.Range, records []record.Record) (deeds []signedDeed) {
	for _, r := range records {
		d := signedDeed{id: r.ID(), author: r.Author(), at: r.Header().Time}
		if r.Header().Range != of || r.Header().Kind != Kind || decoding.Unmarshal(r.Body(), &d.deed) != nil {
			continue
		}
		if d.Claim == nil || ed25519.Verify(d.Claim.Key[:], claimText(of, d.author), d.Claim.Proof) {
			deeds = append(deeds, d)
		}
	}
	slices.SortFunc(deeds, func(a, b signedDeed) int { return cmp.Or(a.at.Compare(b.at), a.id.Compare(b.id)) })
	return slices.CompactFunc(deeds, func(a, b signedDeed) bool { return a.id == b.id })
}

// buildRoll starts from the charter, and applies the deeds of each officer that it
// finds, until no more count. A deed that has been applied is never taken back.
func buildRoll(of record.Range, deeds []signedDeed, traced recovery, assumed bans) *Roll {
	r := &Roll{
		of: of, deeds: deeds, recovery: traced, assumed: assumed, issued: bans{}, devices: map[record.Author]Device{},
		invitations: map[record.Author]Invitation{}, accepted: map[record.ID]bool{}, serverKeys: map[record.Author]bool{},
	}
	if len(traced.current) > 0 {
		r.RecoveryKey = traced.current[0]
	}
	for _, d := range deeds {
		if d.isCharterOf(of) {
			r.enrol(Device{Key: d.author, Role: Officer, Founder: true})
		}
	}
	applied := make([]bool, len(deeds))
	for more := true; more; {
		r.enrolClaimants()
		more = false
		for i, d := range deeds {
			if !applied[i] && (r.hasAuthority(d) || r.isPartOfRevocation(d)) {
				r.apply(d)
				applied[i] = true
				more = true
			}
		}
	}
	return r
}

func (r *Roll) enrol(d Device) {
	d.Revoked = r.assumed.covers(d.Key, d.Recovered)
	r.devices[d.Key] = d
}

// hasAuthority reports whether a deed is by an officer who belongs, or is an accepted
// one of an officer who was revoked. Accepting a deed never raises its author's
// role, though accepting a report may.
func (r *Roll) hasAuthority(d signedDeed) bool {
	device := r.devices[d.author]
	_, accepted := r.accepted[d.id]
	return device.Role == Officer && !device.Waiting && (!device.Revoked || accepted)
}

// isPartOfRevocation reports whether a deed is just the acceptance that came with a
// revocation in force. It then counts even if its author has no authority, since
// that authority may rest on the very records that it accepts.
func (r *Roll) isPartOfRevocation(d signedDeed) bool {
	if d.Acceptance == nil || d.Acceptance.Outright || d.deed != (deed{Acceptance: d.Acceptance}) {
		return false
	}
	_, assumed := r.assumed[ban{d.Acceptance.Revoked, d.author}]
	return assumed
}

func (r *Roll) apply(d signedDeed) {
	switch {
	case d.Invitation != nil && slices.Contains(Roles(), d.Invitation.Role):
		i := d.Invitation
		if _, known := r.invitations[i.Key]; !known {
			r.invitations[i.Key] = Invitation{
				Key: i.Key, Inviter: d.author, Name: i.Name, Role: i.Role, Expires: time.Unix(i.Expires, 0), salt: i.Salt,
				Cancelled: r.assumed.covers(i.Key, false),
			}
		}
	case d.Cancellation != nil:
		r.issued[ban{*d.Cancellation, d.author}] = false
	case d.Revocation != nil:
		r.issued[ban{*d.Revocation, d.author}] = r.devices[d.author].Recovered
	case d.Acceptance != nil:
		for _, id := range d.Acceptance.IDs {
			r.accepted[id] = r.accepted[id] || d.Acceptance.Outright
		}
	case d.Server != nil:
		r.serverKeys[d.Server.Key] = true
		if d.Server.Generation >= r.Server.Generation {
			r.Server = *d.Server
		}
	}
}

// Device returns a device, whose role is empty if the roll does not know it.
func (r *Roll) Device(key record.Author) Device {
	d := r.devices[key]
	d.Key = key
	return d
}

// Devices lists the founder, and then the others by name.
func (r *Roll) Devices() []Device {
	devices := slices.DeleteFunc(slices.Collect(maps.Values(r.devices)), func(d Device) bool { return d.Role == "" })
	slices.SortFunc(devices, func(a, b Device) int {
		switch {
		case a.Founder && !b.Founder:
			return -1
		case b.Founder && !a.Founder:
			return 1
		}
		return cmp.Or(cmp.Compare(a.Name, b.Name), compareKeys(a.Key, b.Key))
	})
	return devices
}

// Invitations lists them all, by expiry.
func (r *Roll) Invitations() []Invitation {
	return slices.SortedFunc(maps.Values(r.invitations), func(a, b Invitation) int {
		return cmp.Or(a.Expires.Compare(b.Expires), compareKeys(a.Key, b.Key))
	})
}

// RoleOf gives the role in which a record counts. It is empty for one that is
// set aside whatever it says.
func (r *Roll) RoleOf(id record.ID, author record.Author) Role {
	device := r.devices[author]
	switch outright, accepted := r.accepted[id]; {
	case outright:
		return Officer
	case accepted || device.Belongs():
		return device.Role
	}
	return ""
}
