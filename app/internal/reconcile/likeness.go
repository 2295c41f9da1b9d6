package reconcile

import (
	"cmp"
	"time"

	"github.com/paulmach/orb/geo"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/typed"
)

// An event is a report, with its night and place in forms that can be compared.
type event struct {
	ledger.Report
	night, day calendar.Date
	// name is the key of the place's name.
	name string
}

func (h *Holdings) eventOf(report ledger.Report) *event {
	at := time.Unix(report.At, 0).In(h.book.Calendar.Zone)
	if !h.hasDetails {
		report = report.WithDetails(ledger.Details{})
	}
	return &event{Report: report, night: h.book.Calendar.EveningOf(at), day: calendar.DateOf(at), name: typed.Key(report.PlaceName)}
}

// area is the same for two events at one place, as a rule. It is empty if there is no place.
func (e *event) area() string {
	if e.Segment.IsZero() {
		return e.name
	}
	return string(e.Segment[:])
}

// isSameNight also holds within one date, since a time that is put right may cross noon.
func (e *event) isSameNight(other *event) bool { return e.night == other.night || e.day == other.day }

func (e *event) isSamePlace(other *event) bool {
	// A position that was rounded or taken again moves by less than this.
	const sameFieldMetres = 200
	here, isLocated := e.Position.Get()
	there, otherIsLocated := other.Position.Get()
	switch {
	case isLocated && otherIsLocated:
		return geo.Distance(here, there) <= sameFieldMetres
	case e.name != "" && other.name != "":
		return e.name == other.name
	}
	return e.area() == other.area()
}

// A comparison counts the cells in which two events agree and differ, the night and place aside.
type comparison struct {
	// agreed counts only cells that hold something.
	agreed int
	// differing counts those that hold something in both, and filled those that are empty in one.
	differing, filled int
}

func (c *comparison) changes() int { return c.differing + c.filled }

func compareCell[T comparable](c *comparison, a, b T) {
	var empty T
	switch {
	case a == b && a != empty:
		c.agreed++
	case a == b:
	case a == empty || b == empty:
		c.filled++
	default:
		c.differing++
	}
}

func (e *event) clock() maybe.Value[int64] {
	const secondsInDay = 24 * 60 * 60
	if e.DateOnly {
		return maybe.Value[int64]{}
	}
	return maybe.Of(e.At % secondsInDay)
}

func compare(a, b *event) (c comparison) {
	if a.Kind != b.Kind { // most rows of a register have one kind, so agreement shows nothing
		c.differing++
	}
	if a.Position.Known() && a.Position == b.Position {
		c.agreed++
	}
	compareCell(&c, a.clock(), b.clock())
	compareCell(&c, a.Elephants, b.Elephants)
	compareCell(&c, a.Crop, b.Crop)
	compareCell(&c, ledger.Loss{Quantity: a.Quantity, Unit: a.Unit}, ledger.Loss{Quantity: b.Quantity, Unit: b.Unit})
	compareCell(&c, a.Note, b.Note)
	compareCell(&c, a.Details(), b.Details())
	return c
}

// A grade says how far a likeness goes.
type grade int

const (
	unlike grade = iota
	// possible is enough only for a doubt.
	possible
	// moved is the same report at another date or place.
	moved
	// edited is the same report on the same night, at the same place.
	edited
)

// A likeness ranks one pairing of a row and a report against others.
type likeness struct {
	grade   grade
	changes int
	// inPlace marks the same night and the same place.
	inPlace bool
}

// compareLikeness puts the likest first.
func compareLikeness(a, b likeness) int {
	return cmp.Or(cmp.Compare(b.grade, a.grade), cmp.Compare(a.changes, b.changes))
}

// A setting is what the rest of the file says of a row and a report that has gone.
type setting struct {
	// isInside holds if rows that the range knows stand both above and below the row.
	// New rows are written at an end.
	isInside bool
	// first and last are the times of the earliest and the latest of those known rows.
	first, last int64
}

// enoughAgreed is the number of equal cells that two different raids seldom share.
const enoughAgreed = 2

func likenessOf(row, gone *event, s setting) likeness {
	sameNight, samePlace := row.isSameNight(gone), row.isSamePlace(gone)
	if !sameNight && !samePlace {
		return likeness{}
	}
	c := compare(row, gone)
	l := likeness{changes: c.changes(), inPlace: sameNight && samePlace}
	switch {
	case l.inPlace:
		l.grade = gradeInPlace(c, row.area() != "")
	case sameNight:
		l.grade = gradeMoved(c, s.isInside || row.area() == "" || gone.area() == "")
	case s.isInside || row.At <= s.last || gone.At >= s.last:
		l.grade = gradeMoved(c, s.isInside)
	case gone.At >= s.first && c.agreed >= enoughAgreed:
		// The row looks like the register's next entry. If the report was also among the
		// oldest, the register has only moved on, and there is not even a doubt.
		l.grade = min(gradeMoved(c, false), possible)
	}
	return l
}

// gradeInPlace doubts a row that says mostly other things, as the neighbour's would.
func gradeInPlace(c comparison, hasPlace bool) grade {
	switch {
	case c.differing <= 1, c.differing <= c.agreed, hasPlace && c.differing == 2 && c.agreed > 0:
		return edited
	case hasPlace || c.agreed > 0:
		return possible
	}
	return unlike
}

// gradeMoved is for a row whose night or place is not the report's. isBacked says that
// something beyond the cells speaks for an edit.
func gradeMoved(c comparison, isBacked bool) grade {
	switch {
	case c.changes() == 0 && (isBacked || c.agreed >= enoughAgreed):
		return moved
	case c.changes() == 0, c.changes() == 1 && c.agreed >= enoughAgreed:
		return possible
	}
	return unlike
}
