package daily

import (
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// NearPost is the distance in metres within which a team is told of elephants.
const NearPost = 2000

// A Sighting is a fresh report that has a place.
type Sighting struct {
	*report.Report
	// Point is the report's position or, failing that, its village or its segment's middle.
	Point orb.Point
	// Age is rounded down: to a quarter in the first hour, and to an hour after that.
	Age time.Duration
}

// Heading is empty, or the compass point towards which the elephants went.
func (s Sighting) Heading() string { return s.Details().Heading }

// AgeText says how long ago it was.
func (s Sighting) AgeText() string {
	switch {
	case s.Age == 0:
		return words.T("just now")
	case s.Age < time.Hour:
		return words.T("{minutes} minutes ago", words.ID(int(s.Age/time.Minute)))
	}
	return words.N(int(s.Age/time.Hour), "{n} hour ago", "{n} hours ago")
}

// ageStep is coarse, so that an idle window is seldom drawn again.
func ageStep(age time.Duration) time.Duration {
	if age < time.Hour {
		return 15 * time.Minute
	}
	return time.Hour
}

// FreshSightings lists the fresh reports that are sightings, newest first.
func FreshSightings(s *advice.Survey) (sightings []Sighting) {
	for _, one := range placed(s) {
		if one.Kind == ledger.Sighting {
			sightings = append(sightings, one)
		}
	}
	return sightings
}

// placed lists the fresh reports of every kind that put elephants somewhere, newest first.
func placed(s *advice.Survey) (sightings []Sighting) {
	for _, r := range s.Fresh() {
		if point, hasPlace := r.Centre(s.Book); hasPlace && r.TellsOfElephants() {
			age := max(calendar.Elapsed(r.Time, s.Now), 0)
			sightings = append(sightings, Sighting{Report: r, Point: point, Age: age.Truncate(ageStep(age))})
		}
	}
	return sightings
}

// A Nearby is a fresh report of any kind near a post.
type Nearby struct {
	Sighting
	// Metres is the distance from the nearest point of the post's segment.
	Metres float64
}

// Near lists the fresh reports within [NearPost] of a post, newest first. A nil post has none.
func Near(s *advice.Survey, post *ledger.Segment) (near []Nearby) {
	if post == nil {
		return nil
	}
	for _, one := range placed(s) {
		if metres := advice.MetresFrom(one.Point, post); metres <= NearPost {
			near = append(near, Nearby{one, metres})
		}
	}
	return near
}
