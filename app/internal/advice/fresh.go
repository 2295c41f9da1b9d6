package advice

import (
	"sort"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

const (
	// FreshFor is how long a report says where elephants are.
	FreshFor = 12 * time.Hour
	// ClockLeeway is how far a report may lie ahead of this device's clock and still be
	// fresh, since no two phones quite agree.
	ClockLeeway = 5 * time.Minute
	// FarFromEdge is the distance in metres beyond which a report is not the range's to act on.
	FarFromEdge = 5000
)

// CheckFresh says why a report that stands is no ground for moving a team or warning
// anybody now. It gives nil for a fresh report.
func CheckFresh(book *ledger.Book, r *report.Report, now time.Time) error {
	age := calendar.Elapsed(r.Time, now)
	switch {
	case age > FreshFor:
		return words.Error("the report is over 12 hours old, so the elephants may be anywhere by now")
	case r.DateOnly:
		return words.Error("the report has no time of day, so nobody knows how old it is")
	case age < -ClockLeeway || r.Doubtful:
		return words.Error("the report is dated in the future: correct its time, or this device's clock")
	}
	if position, placed := r.Centre(book); placed {
		if _, metres := book.Nearest(position); metres > FarFromEdge {
			return words.Error("the report lies {distance} from the edge, which is too far to act on", words.Distance(metres))
		}
	}
	return nil
}

// Fresh lists the reports of every kind that pass [CheckFresh], newest first. Those that
// are withdrawn or set aside are never among them. A raid may have no place.
func (s *Survey) Fresh() (fresh []*report.Report) {
	recent := s.During(s.Now.Add(-FreshFor), s.Now.Add(ClockLeeway))
	for i := len(recent) - 1; i >= 0; i-- {
		if CheckFresh(s.Book, recent[i], s.Now) == nil {
			fresh = append(fresh, recent[i])
		}
	}
	return fresh
}

// During returns the reports from one moment to another, both included, oldest first.
func (s *Survey) During(first, last time.Time) []*report.Report {
	from := sort.Search(len(s.Reports), func(i int) bool { return !s.Reports[i].Time.Before(first) })
	to := sort.Search(len(s.Reports), func(i int) bool { return s.Reports[i].Time.After(last) })
	return s.Reports[from:max(from, to):max(from, to)]
}
