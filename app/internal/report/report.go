// Package report is a report as it is typed and as it is shown: the checks that turn
// a form into a record's value, what follows from a stored report, and lists of them.
package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/crops"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/words"
	"herds/storage/record"
)

// A Report is a report as it stands, with what follows from it.
type Report struct {
	ledger.Report
	ID record.ID
	// By is the device that wrote this version.
	By record.Author
	// Counter is this version's place among that device's records.
	Counter int64
	// Time is in the range's zone.
	Time  time.Time
	Cycle int
	// On is the report's segment, or nil for a raid with no place.
	On *ledger.Segment
	// Kg is an estimate, through the crop table.
	Kg maybe.Value[float64]
	// Doubtful marks a time that only a wrong clock or a slip would give.
	Doubtful  bool
	Corrected bool
	// Contested marks a report that was changed in two ways on two devices.
	Contested bool
}

// Of is the version of a history that stands.
func Of(book *ledger.Book, history ledger.History[ledger.Report]) Report {
	current := history.Current()
	report := current.Value
	incident := Report{
		Report: report, ID: current.Subject, By: current.Author, Counter: current.Counter, On: book.Segment(report.Segment),
		Time:      time.Unix(report.At, 0).In(book.Calendar.Zone),
		Corrected: report != history[0].Value, Contested: IsContested(history),
	}
	incident.Cycle = book.Calendar.CycleAt(incident.Time)
	if quantity, known := report.Quantity.Get(); known {
		incident.Kg = book.Scales.Kg(quantity, report.Unit, report.Crop)
	}
	const year2000 = 946684800 // a clock that has lost its battery shows an earlier time
	leeway := time.Hour
	if report.DateOnly {
		leeway = 24 * time.Hour
	}
	incident.Doubtful = report.At < year2000 || incident.Time.After(current.Recorded.Add(leeway))
	return incident
}

// IsContested reports whether two devices changed a report in different ways while apart.
func IsContested(history ledger.History[ledger.Report]) bool {
	if len(history) < 2 {
		return false
	}
	current := history.Current()
	return slices.ContainsFunc(history.Heads(), func(v ledger.Version[ledger.Report]) bool {
		return v.Generation > 0 && (v.Value != current.Value || v.Withdrawn != current.Withdrawn)
	})
}

// Place is the report's position or, failing that, its segment's middle.
func (i *Report) Place() (orb.Point, bool) {
	if i.Position.Known() || i.On == nil {
		return i.Position.Get()
	}
	return i.On.Middle, true
}

// TurnedBack is the number of elephants that the report adds to its segment.
func (i *Report) TurnedBack() int {
	if i.Kind != ledger.Interception {
		return 0
	}
	return i.Elephants.Or(1)
}

// When gives the report's date, and its time if it has one.
func (i *Report) When() string {
	if i.DateOnly {
		return words.Date(i.Time)
	}
	return words.Time(i.Time)
}

// Where names the report's segment, and its village if that is all that was given.
func (i *Report) Where() string {
	switch {
	case i.On == nil:
		return cmp.Or(i.PlaceName, words.T("Place not known"))
	case i.PlaceName != "":
		return words.T("{name} (segment {number})", i.PlaceName, words.ID(i.On.Number))
	}
	return naming.Segment(i.On)
}

// Details sums up the elephants and the damage in a phrase, which may be empty.
func (i *Report) Details() string {
	var parts []string
	if n, known := i.Elephants.Get(); known {
		parts = append(parts, words.N(n, "{n} elephant", "{n} elephants"))
	}
	damage := strings.Join(strings.Fields(crops.Label(i.Crop)+" "+i.Quantity.Text(words.Exact)+" "+crops.Label(i.Unit)), " ")
	if damage != "" {
		if kg, known := i.Kg.Get(); known && kg != i.Quantity.Or(0) {
			damage = words.T("{damage} (about {kg} kg)", damage, words.Rounded(kg))
		}
		parts = append(parts, damage)
	}
	return words.OneLine(strings.Join(parts, ", "))
}
