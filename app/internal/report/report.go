// Package report is a report as it is typed and as it is shown: the checks that turn
// a form into a record's value, what follows from a stored report, and lists of them.
package report

import (
	"cmp"
	"slices"
	"time"

	"github.com/paulmach/orb"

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
	// Kg is an estimate for all its crops, through the crop table. It is 0 if only a house or a person was harmed.
	Kg maybe.Value[float64]
	// Doubtful marks a time that only a wrong clock or a slip would give.
	Doubtful  bool
	Corrected bool
	// Contested marks a report that was changed in two ways on two devices.
	Contested bool
	// Gravest are the most casualties that this version, or a rival to it, tells of.
	Gravest ledger.Casualties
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
	shown.Kg = weigh(book, report)
	shown.Gravest = gravestOf(history, shown.Contested)
	const year2000 = 946684800 // a clock that has lost its battery shows an earlier time
	leeway := time.Hour
	if report.DateOnly {
		leeway = 24 * time.Hour
	}
	shown.Doubtful = report.At < year2000 || shown.Time.After(current.Recorded.Add(leeway))
	return shown
}

// weigh adds up the crops that can be weighed. The sum is unknown if it is nothing, and
// some crop could not be.
func weigh(book *ledger.Book, report ledger.Report) maybe.Value[float64] {
	if report.SparedCrops() {
		return maybe.Of(0.0)
	}
	var kg float64
	var weighed int
	losses := report.Losses()
	for _, loss := range losses {
		if one, known := KgOf(book, loss).Get(); known {
			kg += one
			weighed++
		}
	}
	if weighed == 0 || kg == 0 && weighed < len(losses) {
		return maybe.Value[float64]{}
	}
	return maybe.Of(kg)
}

// KgOf estimates the loss of one crop, through the crop table.
func KgOf(book *ledger.Book, loss ledger.Loss) maybe.Value[float64] {
	quantity, known := loss.Quantity.Get()
	if !known {
		return maybe.Value[float64]{}
	}
	return book.Scales.Kg(quantity, loss.Unit, loss.Crop)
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

// PartsExceedTotal reports whether a device that knows nothing of bulls, cows and calves
// has corrected the total to less than their sum.
func (r *Report) PartsExceedTotal() bool {
	return r.Details().Herd().Or(0) > r.Elephants.Or(ledger.MaxElephants)
}

// Place is the report's position or, failing that, its segment's middle.
func (r *Report) Place() (orb.Point, bool) {
	if r.Position.Known() || r.On == nil {
		return r.Position.Get()
	}
	return r.On.Middle, true
}

// spot is [Report.Place] for a report that has a segment.
func (r *Report) spot() orb.Point { return r.Position.Or(r.On.Middle) }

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

// Where names the report's segment, or its village if that is all that was given. If the
// segment has no name, the report's own position is told by its nearest place.
func (r *Report) Where() string { return r.WhereIn(words.InUse()) }

// WhereIn is [Report.Where] in any language.
func (r *Report) WhereIn(l *words.Language) string {
	switch {
	case r.On == nil:
		return cmp.Or(r.PlaceName, l.T("Place not known"))
	case r.PlaceName != "":
		return naming.NumberedIn(l, r.PlaceName, r.On)
	}
	return naming.SpotIn(l, r.On, r.spot())
}

// BriefWhere is [Report.Where] for a row of a list, which would cut off the name of the nearest place.
func (r *Report) BriefWhere() string {
	if r.On != nil && r.On.Name == "" && r.PlaceName == "" {
		return r.ShortWhereIn(words.InUse())
	}
	return r.Where()
}

// LandmarkIn tells the report's place by the nearest named place, whatever its segment is called.
// It is empty if there is none near, or if the report gives only a village, which says more.
func (r *Report) LandmarkIn(l *words.Language) string {
	if r.On == nil || r.PlaceName != "" {
		return ""
	}
	return naming.PositionIn(l, r.On.Atlas, r.spot())
}

// NearestPlace is the name of the place nearest to the report, or is empty if there is none near.
func (r *Report) NearestPlace() string {
	if r.On == nil {
		return ""
	}
	bearing, _ := r.On.Atlas.Locate(r.spot())
	return bearing.From.Name
}

// ShortWhereIn is [Report.WhereIn] for a text message. It prefers a place to a segment's name,
// which only the teams may know.
func (r *Report) ShortWhereIn(l *words.Language) string {
	if r.On == nil || r.PlaceName != "" {
		return cmp.Or(words.OneLine(r.PlaceName), l.T("Place not known"))
	}
	return cmp.Or(naming.ShortPositionIn(l, r.On.Atlas, r.spot()), naming.ShortSegmentIn(l, r.On))
}
