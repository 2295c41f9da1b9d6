package ledger

import (
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/crops"
	"herds/storage/record"
)

// MaxCycleDays is the length of the longest cycle.
const MaxCycleDays = 366

// What a range has unless it is set up otherwise.
const (
	UsualCycleDays = 10
	UsualZone      = "Asia/Kolkata"
)

// A Founding holds what never changes about a range.
type Founding struct {
	Start     calendar.Date `cbor:"2,keyasint"`
	CycleDays int           `cbor:"3,keyasint"`
	Zone      string        `cbor:"4,keyasint"`
	// Demo marks a range whose edge and reports are invented.
	Demo bool `cbor:"5,keyasint,omitempty"`
}

func (Founding) kind() record.Kind { return "founding" }

func (f Founding) valid() bool {
	_, err := f.calendar()
	return err == nil && f.CycleDays >= 1 && f.CycleDays <= MaxCycleDays
}

func (f Founding) calendar() (calendar.Calendar, error) {
	zone, err := time.LoadLocation(f.Zone)
	return calendar.Calendar{Start: f.Start, Days: f.CycleDays, Zone: zone}, err
}

// Settings are what an officer may change about a range.
type Settings struct {
	Name   string `cbor:"1,keyasint"`
	Policy string `cbor:"2,keyasint"`
	// Issuer is the device that draws each roster unasked.
	Issuer record.Author `cbor:"3,keyasint"`
}

func (Settings) kind() record.Kind { return "settings" }
func (s Settings) valid() bool     { return s.Name != "" && s.Policy != "" }

// Teams holds the name of each team, from team 1 on. A name may be empty.
type Teams []string

func (Teams) kind() record.Kind { return "teams" }
func (t Teams) valid() bool     { return len(t) > 0 }

// CropTable is the range's crops and local units.
type CropTable crops.Table

func (CropTable) kind() record.Kind { return "crops" }
func (t CropTable) valid() bool     { return crops.Table(t).Check() == nil }
