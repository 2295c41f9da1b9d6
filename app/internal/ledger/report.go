package ledger

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/fxamacker/cbor/v2"
	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/maybe"
	"herds/storage/record"
)

// Kind says what a report is of.
type Kind string

// The kinds of report.
const (
	Raid         Kind = "raid"
	Interception Kind = "interception"
	Sighting     Kind = "sighting"
)

// Kinds lists them all.
func Kinds() []Kind { return []Kind{Raid, Interception, Sighting} }

// The largest figures that a report holds.
const (
	MaxElephants = 1000
	MaxQuantity  = 1_000_000_000
	// MaxReach is in metres from the edge.
	MaxReach = 20_000
)

// A Report is what someone saw, as they gave it.
type Report struct {
	Kind Kind `cbor:"1,keyasint"`
	// At is in Unix seconds.
	At int64 `cbor:"2,keyasint"`
	// DateOnly marks a time that stands in for a night.
	DateOnly bool                   `cbor:"3,keyasint,omitempty"`
	Position maybe.Value[orb.Point] `cbor:"4,keyasint,omitzero"`
	// Segment is fixed when the report is saved, so that a segment keeps its
	// history when the edge changes. It is zero for a raid with no place.
	Segment   record.ID            `cbor:"5,keyasint,omitzero"`
	Elephants maybe.Value[int]     `cbor:"6,keyasint,omitzero"`
	Crop      string               `cbor:"7,keyasint,omitempty"`
	Quantity  maybe.Value[float64] `cbor:"8,keyasint,omitzero"`
	Unit      string               `cbor:"9,keyasint,omitempty"`
	Note      string               `cbor:"10,keyasint,omitempty"`
	// Number stands in for Segment on a device that has joined, but has not yet
	// been sent the edge.
	Number int `cbor:"11,keyasint,omitempty"`
	// PlaceName is the village or beat of a report that has no other place. Its
	// segment is not fixed, but follows the officer's tie.
	PlaceName string `cbor:"12,keyasint,omitempty"`
	// details are stored in a record of their own, and so are no part of a fingerprint.
	details sharedDetails
}

func (Report) kind() record.Kind { return "report" }

func (r Report) valid() bool {
	const year0, year10000 = -62167219200, 253402300800
	elephants, quantity := r.Elephants.Or(0), r.Quantity.Or(0)
	return (r.Kind == Raid || r.Kind == Interception || r.Kind == Sighting) &&
		r.At > year0 && r.At < year10000 && earth.IsPosition(r.Position.Or(orb.Point{})) &&
		elephants >= 0 && elephants <= MaxElephants && quantity >= 0 && quantity <= MaxQuantity
}

// Content is the report less what was worked out on saving it: two rows of a
// register are the same row if their contents are equal. It keeps the details.
func (r Report) Content() Report {
	if r.Position.Known() || r.PlaceName != "" {
		r.Segment = record.ID{}
	}
	return r
}

// Fingerprint is the ID of an imported report. It depends on the row's content
// and on how many equal rows came before it, so a row counts once whoever
// imports it, and wherever it has moved to in the file.
func (r Report) Fingerprint(of record.Range, equalRowsBefore uint32) (record.ID, error) {
	content, err := cbor.Marshal(r.Content())
	return sha256.Sum256(binary.BigEndian.AppendUint32(slices.Concat(of[:], content), equalRowsBefore)), err
}

// An Import is one reading of a register. Withdrawing it undoes the import in one
// record, however many reports it brought, and frees their fingerprints.
type Import struct {
	File string `cbor:"1,keyasint,omitempty"`
	// Reports counts those that were added or corrected. A released device takes no import without any.
	Reports   int `cbor:"2,keyasint"`
	Corrected int `cbor:"3,keyasint,omitempty"`
	// Continues is the first import of the same register, if this is a later one.
	Continues record.ID `cbor:"4,keyasint,omitzero"`
	// Reader numbers the rules by which the file was read. It is zero for those of version 0.1.
	Reader int `cbor:"5,keyasint,omitempty"`
}

func (Import) kind() record.Kind { return "import" }
func (i Import) valid() bool     { return i.Reports > 0 }
