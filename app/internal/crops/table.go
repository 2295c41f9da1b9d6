// Package crops estimates the weight of damage that was written down in
// acres, plants or rupees.
package crops

import (
	"math"
	"slices"

	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// MaxRows is the most crops, and the most units, that a table holds.
const MaxRows = 200

// maxFigure keeps every estimate, and every sum of them, finite.
const maxFigure = 1e7

// Other is the crop whose figures serve for any that the table lacks.
const Other = "other"

// A Table is a range's crops and local units. It is stored in records, so its
// field numbers are fixed.
type Table struct {
	Crops []Crop `cbor:"1,keyasint"`
	Units []Unit `cbor:"2,keyasint"`
}

// A Crop says what an area, a plant and a rupee's worth weigh. A figure of
// zero is unknown.
type Crop struct {
	Name        string   `cbor:"1,keyasint"`
	Aliases     []string `cbor:"2,keyasint,omitempty"`
	KgPerAcre   float64  `cbor:"3,keyasint"`
	KgPerPlant  float64  `cbor:"4,keyasint"`
	RupeesPerKg float64  `cbor:"5,keyasint"`
}

// A Unit is Size times its Measure.
type Unit struct {
	Name    string   `cbor:"1,keyasint"`
	Aliases []string `cbor:"2,keyasint,omitempty"`
	Measure Measure  `cbor:"3,keyasint"`
	Size    float64  `cbor:"4,keyasint"`
}

// A Measure is one of the four ways in which damage is written down.
type Measure string

// The measures.
const (
	Kg     Measure = "kg"
	Acres  Measure = "acres"
	Plants Measure = "plants"
	Rupees Measure = "rupees"
)

// Measures lists them all.
func Measures() []Measure { return []Measure{Kg, Acres, Plants, Rupees} }

// Check says what is wrong with a table, if anything is.
func (t Table) Check() error {
	if len(t.Crops) > MaxRows || len(t.Units) > MaxRows {
		return words.Error("the table holds at most {limit} crops and as many units", words.Int(MaxRows))
	}
	crops, units := names{}, names{}
	for _, crop := range t.Crops {
		if err := crops.reserve(crop.Name, crop.Aliases); err != nil {
			return err
		}
		if !inBounds(crop.KgPerAcre) || !inBounds(crop.KgPerPlant) || !inBounds(crop.RupeesPerKg) {
			return words.Error("the figures for {name} must lie between 0 and {limit}", words.Quote(crop.Name), words.Int(maxFigure))
		}
	}
	for _, unit := range t.Units {
		if err := units.reserve(unit.Name, unit.Aliases); err != nil {
			return err
		}
		if unit.Size == 0 || !inBounds(unit.Size) || !slices.Contains(Measures(), unit.Measure) {
			return words.Error("the unit {name} needs a size above zero, in kg, acres, plants or rupees", words.Quote(unit.Name))
		}
	}
	return nil
}

func inBounds(figure float64) bool {
	return figure == 0 || figure >= 1/maxFigure && figure <= maxFigure
}

type names map[string]bool

// reserve adds a name and its aliases, and fails if one is empty or already taken.
func (taken names) reserve(name string, aliases []string) error {
	for _, name := range append([]string{name}, aliases...) {
		key := keyOf(name)
		if key == "" {
			return words.Error("every crop and unit needs a name")
		}
		if taken[key] {
			return words.Error("the name {name} is in the table twice", words.Quote(name))
		}
		taken[key] = true
	}
	return nil
}

func keyOf(name string) string {
	if name == "₹" {
		return name
	}
	return typed.Key(name)
}

// WithCrop returns a table in which crop takes the place of the one called
// name, or is added.
func (t Table) WithCrop(name string, crop Crop) Table {
	t.Crops = put(t.Crops, crop, func(c Crop) bool { return keyOf(c.Name) == keyOf(name) })
	return t
}

// WithUnit is [Table.WithCrop] for a unit.
func (t Table) WithUnit(name string, unit Unit) Table {
	t.Units = put(t.Units, unit, func(u Unit) bool { return keyOf(u.Name) == keyOf(name) })
	return t
}

func put[Row Crop | Unit](rows []Row, row Row, replaces func(Row) bool) []Row {
	rows = slices.Clone(rows)
	if i := slices.IndexFunc(rows, replaces); i >= 0 {
		rows[i] = row
		return rows
	}
	return append(rows, row)
}

// Scales find a table's crops and units by name, and weigh damage by them.
type Scales struct {
	crops map[string]Crop
	units map[string]Unit
}

// Scales prepares the table for many look-ups.
func (t Table) Scales() Scales {
	s := Scales{map[string]Crop{}, map[string]Unit{"": {Measure: Kg, Size: 1}}}
	for _, crop := range t.Crops {
		for _, name := range append([]string{crop.Name}, crop.Aliases...) {
			s.crops[keyOf(name)] = crop
		}
	}
	for _, unit := range t.Units {
		for _, name := range append([]string{unit.Name}, unit.Aliases...) {
			s.units[keyOf(name)] = unit
		}
	}
	return s
}

// find takes a name in any case or language, with or without a plural ending.
func find[Row Crop | Unit](rows map[string]Row, name string) (Row, bool) {
	if row, ok := rows[name]; ok {
		return row, true
	}
	key := keyOf(name)
	for _, ending := range []string{"", "s", "es"} {
		if stem := len(key) - len(ending); stem > 0 && key[stem:] == ending {
			if row, ok := rows[key[:stem]]; ok {
				return row, true
			}
		}
	}
	if english, known := englishNames[key]; known {
		row, ok := rows[english]
		return row, ok
	}
	var none Row
	return none, false
}

// Crop finds a crop by any of its names.
func (s Scales) Crop(name string) (Crop, bool) { return find(s.crops, name) }

// Unit finds a unit by any of its names. No name at all means kg.
func (s Scales) Unit(name string) (Unit, bool) { return find(s.units, name) }

// Kg estimates the weight of a quantity, to the gram. It is unknown if the
// table lacks the unit, or the figure that the unit needs.
func (s Scales) Kg(quantity float64, unitName, cropName string) maybe.Value[float64] {
	if quantity == 0 {
		return maybe.Of(0.0)
	}
	unit, _ := s.Unit(unitName)
	crop, known := s.Crop(cropName)
	if !known {
		crop = s.crops[Other]
	}
	var kgPerMeasure float64
	switch unit.Measure {
	case Kg:
		kgPerMeasure = 1
	case Acres:
		kgPerMeasure = crop.KgPerAcre
	case Plants:
		kgPerMeasure = crop.KgPerPlant
	case Rupees:
		if crop.RupeesPerKg > 0 {
			kgPerMeasure = 1 / crop.RupeesPerKg
		}
	}
	if kgPerMeasure == 0 {
		return maybe.Value[float64]{}
	}
	return maybe.Of(math.Round(quantity*unit.Size*kgPerMeasure*1000) / 1000)
}
