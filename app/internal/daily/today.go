// Package daily is a range's day: where the elephants are, who has been heard from, and
// which teams should move tonight. It is pure: all of it follows from a survey.
package daily

import (
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
)

// Span is how far back a day looks, for reports and for word from the teams.
const Span = 24 * time.Hour

// Today is the range's position at one moment.
type Today struct {
	// Date is that on the wall calendar.
	Date calendar.Date
	// Reports are those of the last 24 hours, oldest first.
	Reports []*report.Report
	// LastNight holds the raids and turn-backs since noon yesterday, newest first.
	LastNight []*report.Report
	// Sightings are the fresh ones, newest first.
	Sightings []Sighting
	// AllClears holds each beat's latest word of today, newest first.
	AllClears []AllClear
	// Quiet lists the teams on duty that have not been heard from in 24 hours.
	Quiet []QuietTeam
	// Advice holds the moves that have been neither accepted nor refused, the best first.
	Advice []Suggestion
	// Moves are the evening moves that hold, and Until is the noon at which they end.
	Moves []advice.EveningMove
	Until time.Time

	survey *advice.Survey
}

// TodayOf works out the position at the time of a survey. Its cost depends on the day's
// reports, and hardly on how many came before.
func TodayOf(s *advice.Survey) Today {
	date := calendar.DateOf(s.Now.In(s.Calendar.Zone))
	today := Today{
		survey:    s,
		Date:      date,
		Reports:   s.During(s.Now.Add(-Span), s.Now.Add(advice.ClockLeeway)),
		LastNight: lastNight(s, date),
		Sightings: FreshSightings(s),
		AllClears: AllClearsAt(s, s.Now),
		Quiet:     quietTeams(s),
		Moves:     advice.EveningMoves(s.Book, s.Now),
		Until:     advice.NoonAfter(s.Book, s.Calendar.EveningOf(s.Now)),
	}
	today.Advice = advise(s, today.Sightings)
	return today
}

func lastNight(s *advice.Survey, date calendar.Date) (night []*report.Report) {
	reports := s.During(date.At(-12*time.Hour, s.Calendar.Zone), s.Now.Add(advice.ClockLeeway))
	for i := len(reports) - 1; i >= 0; i-- {
		if reports[i].Kind != ledger.Sighting {
			night = append(night, reports[i])
		}
	}
	return night
}
