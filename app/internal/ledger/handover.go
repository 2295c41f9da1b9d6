package ledger

import (
	"slices"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// A Handover is an officer's offer to step down. It lists what the officer's device holds,
// so that the successor's can prove that it holds as much before it revokes the other.
type Handover struct {
	// To is the key of the successor's device, or of its invitation.
	To   record.Author `cbor:"1,keyasint"`
	Held []Holding     `cbor:"2,keyasint"`
	// Lacking are the photos and claimants that the officer's device knew of, but did not hold.
	Lacking []storage.Hash `cbor:"3,keyasint,omitempty"`
}

// A Holding is a [storage.Line] in a record.
type Holding struct {
	Author  record.Author `cbor:"1,keyasint"`
	Highest int64         `cbor:"2,keyasint"`
	Count   int64         `cbor:"3,keyasint"`
	Digest  [32]byte      `cbor:"4,keyasint"`
}

func (Handover) kind() record.Kind { return "handover" }
func (h Handover) valid() bool     { return len(h.Held) > 0 }

// An OpenHandover is one that has been neither finished nor cancelled.
type OpenHandover struct {
	Handover
	From member.Device
	// Successor has only a name until its device is known to have joined.
	Successor member.Device
}

// OpenHandover returns the hand-over that is under way, if there is one.
func (b *Book) OpenHandover() (OpenHandover, bool) {
	offer := b.Handovers.Current()
	open := OpenHandover{Handover: offer.Value, From: b.Roll.Device(offer.Author), Successor: b.Roll.Device(offer.Value.To)}
	if offer.Withdrawn || !open.From.Belongs() {
		return OpenHandover{}, false
	}
	invitations := b.Roll.Invitations()
	i := slices.IndexFunc(invitations, func(i member.Invitation) bool { return i.Key == open.To })
	if i >= 0 && !invitations[i].Taken {
		open.Successor = member.Device{Name: invitations[i].Name}
		return open, !invitations[i].Cancelled
	}
	for _, device := range b.Roll.Devices() {
		if !device.Waiting && b.Roll.HasClaimed(device.Key, open.To) {
			open.Successor = device
		}
	}
	if newer := b.Roll.Device(open.Successor.ReplacedBy); newer.Belongs() {
		open.Successor = newer
	}
	return open, open.Successor.Belongs() && open.Successor.Role == member.Officer
}
