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
	shown := Report{
		Report: report, ID: current.Subject, By: current.Author, Counter: current.Counter, On: book.Segment(report.Segment),
		Time:      time.Unix(report.At, 0).In(book.Calendar.Zone),
		Corrected: report != history[0].Value, Contested: IsContested(history),
	}
	shown.Cycle = book.Calendar.CycleAt(shown.Time)
	if quantity, known := report.Quantity.Get(); known {
		shown.Kg = book.Scales.Kg(quantity, report.Unit, report.Crop)
	}
	const year2000 = 946684800 // a clock that has lost its battery shows an earlier time
	leeway := time.Hour
	if report.DateOnly {
		leeway = 24 * time.Hour
	}
	shown.Doubtful = report.At < year2000 || shown.Time.After(current.Recorded.Add(leeway))
	return shown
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
func (r *Report) Place() (orb.Point, bool) {
	if r.Position.Known() || r.On == nil {
		return r.Position.Get()
	}
	return r.On.Middle, true
}

// TurnedBack is the number of elephants that the report adds to its segment.
func (r *Report) TurnedBack() int {
	if r.Kind != ledger.Interception {
		return 0
	}
	return r.Elephants.Or(1)
}

// When gives the report's date, and its time if it has one.
func (r *Report) When() string {
	if r.DateOnly {
		return words.Date(r.Time)
	}
	return words.Time(r.Time)
}

// Where names the report's segment, and its village if that is all that was given.
func (r *Report) Where() string {
	switch {
	case r.On == nil:
		return cmp.Or(r.PlaceName, words.T("Place not known"))
	case r.PlaceName != "":
		return words.T("{name} (segment {number})", r.PlaceName, words.ID(r.On.Number))
	}
	return naming.Segment(r.On)
}

// Details sums up the elephants and the damage in a phrase, which may be empty.
func (r *Report) Details() string {
	var parts []string
	if n, known := r.Elephants.Get(); known {
		parts = append(parts, words.N(n, "{n} elephant", "{n} elephants"))
	}
	damage := strings.Join(strings.Fields(crops.Label(r.Crop)+" "+r.Quantity.Text(words.Exact)+" "+crops.Label(r.Unit)), " ")
	if damage != "" {
		if kg, known := r.Kg.Get(); known && kg != r.Quantity.Or(0) {
			damage = words.T("{damage} (about {kg} kg)", damage, words.Rounded(kg))
		}
		parts = append(parts, damage)
	}
	return words.OneLine(strings.Join(parts, ", "))
}
