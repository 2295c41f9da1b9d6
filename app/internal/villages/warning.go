// Package villages works out which places should hear of a fresh report, who has warned
// them already, and what to tell them. It is pure, and sends nothing: a person does.
package villages

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/advice"
	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/storage/record"
)

// A warning reaches this many metres from the report.
const (
	UsualRadius = 3000
	MaxRadius   = 100_000
)

// A Warning is for the places near one fresh report.
type Warning struct {
	Report *report.Report
	Radius float64
	// Places are those within the radius, nearest first. There may be none.
	Places []Place

	book *ledger.Book
	// centre is where the elephants were.
	centre    orb.Point
	namesakes Namesakes
}

// A Place is within a warning's reach.
type Place struct {
	earth.Place
	Metres float64
	// InTheWay marks a place that lies ahead of elephants whose heading is known.
	InTheWay bool
	// Last is the latest warning that the place was sent, of any report. It may be zero.
	Last Sent
	// Warned says that Last is recent enough to stand for this report too.
	Warned bool
}

// CheckRadius refuses a radius that no warning can have.
func CheckRadius(metres float64) error {
	if metres >= 1 && metres <= MaxRadius {
		return nil
	}
	return words.Error("the radius must be from 1 to {limit} metres", words.Int(MaxRadius))
}

// Check says why a report that stands is no ground for a warning now, or gives nil.
func Check(book *ledger.Book, r *report.Report, now time.Time) error {
	if !book.Arrived() {
		return ledger.ErrNotArrived
	}
	if err := advice.CheckFresh(book, r, now); err != nil {
		return err
	}
	if _, placed := r.Centre(book); !placed {
		return words.Error("the report has no place, so there is no telling which villages are near: give it one")
	}
	if !r.TellsOfElephants() {
		return words.Error("the report says that there were no elephants")
	}
	return nil
}

// About makes the warning for a report, as a survey has it, or says why there is none.
func About(s *advice.Survey, id record.ID, radius float64, now time.Time) (Warning, error) {
	if err := CheckRadius(radius); err != nil {
		return Warning{}, err
	}
	r, err := standingReport(s, id)
	if err != nil {
		return Warning{}, err
	}
	if err := Check(s.Book, r, now); err != nil {
		return Warning{}, err
	}
	centre, _ := r.Centre(s.Book)
	w := Warning{Report: r, Radius: radius, book: s.Book, centre: centre, namesakes: NamesakesIn(s.Places())}
	for _, place := range s.Places() {
		if metres := boundary.Distance(centre, place.At); metres <= radius {
			w.Places = append(w.Places, Place{Place: place, Metres: metres, InTheWay: isAhead(centre, r.Details().Heading, place.At)})
		}
	}
	slices.SortStableFunc(w.Places, func(a, b Place) int { return cmp.Compare(a.Metres, b.Metres) })
	w.markWarned(now)
	return w, nil
}

func standingReport(s *advice.Survey, id record.ID) (*report.Report, error) {
	for _, r := range slices.Backward(s.Reports) {
		if r.ID == id {
			return r, nil
		}
	}
	if slices.ContainsFunc(s.Withdrawn, func(r *report.Report) bool { return r.ID == id }) {
		return nil, words.Error("the report has been withdrawn")
	}
	return nil, words.Error("the report does not count until an officer accepts it")
}

// isAhead allows for a guard's rough heading and a herd's wandering.
func isAhead(from orb.Point, heading string, to orb.Point) bool {
	const degreesEitherSide = 50
	point := slices.Index(typed.Headings(), heading)
	if point < 0 {
		return false
	}
	turn := math.Remainder(geo.Bearing(from, to)-45*float64(point), 360)
	return from == to || math.Abs(turn) <= degreesEitherSide
}

// WayFirst gives the places with those in the elephants' way first, and otherwise as they were.
func WayFirst(places []Place) []Place {
	var ahead, others []Place
	for _, place := range places {
		if place.InTheWay {
			ahead = append(ahead, place)
		} else {
			others = append(others, place)
		}
	}
	return append(ahead, others...)
}

// Unwarned gives the places that nobody has warned yet, nearest first.
func (w Warning) Unwarned() []Place {
	return slices.DeleteFunc(slices.Clone(w.Places), func(p Place) bool { return p.Warned })
}

// WhyNobody says why the warning has no places, and what to do. It is nil if there are some.
func (w Warning) WhyNobody() error {
	if len(w.Places) > 0 {
		return nil
	}
	if len(w.book.Places()) == 0 {
		return words.Error("the range has no places to warn: an officer can add its villages in Settings, under Place names")
	}
	nearest := slices.MinFunc(w.book.Places(), func(a, b earth.Place) int {
		return cmp.Compare(boundary.Distance(w.centre, a.At), boundary.Distance(w.centre, b.At))
	})
	return words.Error("no place lies within {radius}, and the nearest is {name}, {distance} away: widen the radius, or add the villages that are missing",
		words.Distance(w.Radius), words.OneLine(nearest.Name), words.Distance(boundary.Distance(w.centre, nearest.At)))
}

// Record is what is kept of a warning that went out to some of its places.
func (w Warning) Record(l *words.Language, to []Place) ledger.VillageWarning {
	sent := ledger.VillageWarning{Report: w.Report.ID, Language: l.Tag}
	for _, place := range to {
		sent.Places = append(sent.Places, place.Place)
	}
	return sent
}
