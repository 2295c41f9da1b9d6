package ledger

import (
	"slices"
	"unique"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/storage/record"
)

// The largest figures that details hold.
const (
	// MaxCount bounds each count of elephants, houses or people.
	MaxCount = MaxElephants
	// MaxOtherCrops does not count a report's first crop.
	MaxOtherCrops = 20
)

// Details are what a full report holds beyond a plain one. They are a kind of record
// of their own, which never changes: see [WriteReports].
type Details struct {
	Bulls  maybe.Value[int] `cbor:"1,keyasint,omitzero"`
	Cows   maybe.Value[int] `cbor:"2,keyasint,omitzero"`
	Calves maybe.Value[int] `cbor:"3,keyasint,omitzero"`
	// Signs marks dung, tracks or sound, where no elephant was seen.
	Signs bool `cbor:"4,keyasint,omitempty"`
	// Heading is empty, or one of [typed.Headings].
	Heading string `cbor:"5,keyasint,omitempty"`
	// Animal is the name of an elephant that is known by sight.
	Animal  string           `cbor:"6,keyasint,omitempty"`
	Houses  maybe.Value[int] `cbor:"7,keyasint,omitzero"`
	Injured maybe.Value[int] `cbor:"8,keyasint,omitzero"`
	Killed  maybe.Value[int] `cbor:"9,keyasint,omitzero"`
	// OtherCrops are those after the report's own.
	OtherCrops Losses `cbor:"10,keyasint,omitzero"`
	// CropDamage says that crops were damaged as well as a house or a person, though
	// none is named or measured. It is not set where the report says so in another way.
	CropDamage bool `cbor:"11,keyasint,omitempty"`
}

func (Details) kind() record.Kind { return "details" }

func (d Details) valid() bool {
	within := func(count maybe.Value[int]) bool { return count.Or(0) >= 0 && count.Or(0) <= MaxCount }
	isWild := func(loss Loss) bool { return !(loss.Quantity.Or(0) >= 0 && loss.Quantity.Or(0) <= MaxQuantity) }
	return within(d.Bulls) && within(d.Cows) && within(d.Calves) &&
		within(d.Houses) && within(d.Injured) && within(d.Killed) &&
		(d.Heading == "" || slices.Contains(typed.Headings(), d.Heading)) &&
		!slices.ContainsFunc(d.OtherCrops.List(), isWild)
}

// Herd is the sum of the bulls, cows and calves. It is unknown if none of them was given.
func (d Details) Herd() maybe.Value[int] {
	if !d.Bulls.Known() && !d.Cows.Known() && !d.Calves.Known() {
		return maybe.Value[int]{}
	}
	return maybe.Of(d.Bulls.Or(0) + d.Cows.Or(0) + d.Calves.Or(0))
}

// Casualties counts the people injured or killed.
func (d Details) Casualties() int { return d.Injured.Or(0) + d.Killed.Or(0) }

func (d Details) tellOfHarm() bool { return d.Houses.Or(0)+d.Casualties() > 0 }

// A Loss is the damage to one crop, as it was given.
type Loss struct {
	Crop     string               `cbor:"1,keyasint,omitempty"`
	Quantity maybe.Value[float64] `cbor:"2,keyasint,omitzero"`
	Unit     string               `cbor:"3,keyasint,omitempty"`
}

// Losses is a list that compares by its contents, as reports must. The zero value is empty.
type Losses struct{ encoded string }

// LossesOf makes the list.
func LossesOf(list []Loss) Losses {
	if len(list) == 0 {
		return Losses{}
	}
	encoded, _ := cbor.Marshal(list) // texts and numbers always encode
	return Losses{string(encoded)}
}

// List gives the losses in order.
func (l Losses) List() (list []Loss) {
	if l.encoded != "" {
		_ = decoding.Unmarshal([]byte(l.encoded), &list) // only LossesOf makes these bytes
	}
	return list
}

// MarshalCBOR implements [cbor.Marshaler].
func (l Losses) MarshalCBOR() ([]byte, error) { return cbor.Marshal(l.List()) }

// UnmarshalCBOR implements [cbor.Unmarshaler].
func (l *Losses) UnmarshalCBOR(data []byte) error {
	var list []Loss
	err := decoding.Unmarshal(data, &list)
	*l = LossesOf(list)
	return err
}

// sharedDetails keeps one copy of equal details, so that a report stays small and
// still compares by its contents. The zero value stands for none.
type sharedDetails = unique.Handle[Details]

func share(details Details) sharedDetails {
	if details == (Details{}) {
		return sharedDetails{}
	}
	return unique.Make(details)
}

// HasDetails reports whether any detail was given.
func (r Report) HasDetails() bool { return r.details != sharedDetails{} }

// Details gives the report's details, which are zero if it has none.
func (r Report) Details() Details {
	if !r.HasDetails() {
		return Details{}
	}
	return r.details.Value()
}

// WithDetails gives the report with these details in place of its own.
func (r Report) WithDetails(details Details) Report {
	r.details = share(details)
	return r
}

// Losses lists the report's crops: its own, if it has one, and then the others.
func (r Report) Losses() []Loss {
	others := r.Details().OtherCrops.List()
	if first := (Loss{r.Crop, r.Quantity, r.Unit}); first != (Loss{}) {
		return append([]Loss{first}, others...)
	}
	return others
}

// SparedCrops reports whether a house or a person was harmed, and nothing says that a
// crop was. Such a raid weighs nothing, where one that was not checked counts as typical.
func (r Report) SparedCrops() bool {
	if !r.HasDetails() || r.Crop != "" || r.Quantity.Known() {
		return false
	}
	d := r.Details()
	return d.tellOfHarm() && d.OtherCrops == (Losses{}) && !d.CropDamage
}

// MayHaveClaimant reports whether the report tells of something that is compensated.
func (r Report) MayHaveClaimant() bool { return r.Kind == Raid || r.Details().tellOfHarm() }
