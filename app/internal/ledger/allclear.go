package ledger

import "herds/storage/record"

// An AllClear says that its device's beat has no elephants, as of the time of its record.
type AllClear struct {
	// Team is the one that the device is with, or 0.
	Team int `cbor:"1,keyasint,omitempty"`
	// Segment is where the beat lies, or is zero if that is not known.
	Segment record.ID `cbor:"2,keyasint,omitzero"`
}

func (AllClear) kind() record.Kind { return "all-clear" }
func (a AllClear) valid() bool     { return a.Team >= 0 }
