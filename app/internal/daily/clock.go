package daily

import (
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
)

// NextChange is the first moment after a survey at which the clock alone changes the day:
// at midnight, dawn and noon, and as a report or a team's word grows older.
func NextChange(s *advice.Survey) time.Time {
	now, zone := s.Now.Round(0), s.Calendar.Zone
	date := calendar.DateOf(now.In(zone))
	next := (date + 1).At(0, zone)
	consider := func(moment time.Time) {
		if moment.After(now) && moment.Before(next) {
			next = moment
		}
	}
	consider(date.At(advice.Dawn, zone))
	consider(advice.NoonAfter(s.Book, date-1))
	for _, r := range s.During(now.Add(-Span), next.Add(advice.ClockLeeway)) {
		consider(r.Time.Add(-advice.ClockLeeway))
		consider(r.Time.Add(advice.FreshFor + time.Second))
		consider(r.Time.Add(Span + time.Second))
		if age := max(now.Sub(r.Time), 0); age < advice.FreshFor && !r.DateOnly {
			step := ageStep(age)
			consider(r.Time.Add(age.Truncate(step) + step))
		}
	}
	for _, w := range recentWords(s.Book, next) {
		consider(w.at.Add(-advice.ClockLeeway))
		consider(w.at.Add(Span + time.Second))
	}
	for _, allClear := range s.AllClears {
		consider(allClear.Recorded.Add(-advice.ClockLeeway))
	}
	return next
}
