// Package advice is where to post the teams, and why: the forecast, the roster, its
// reasons and the backtest. It is pure. All of it follows from a book, the reports
// and a time, and it reads no clock, file or database.
package advice

import (
	"math"
	"slices"
	"sort"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/learner"
	"herds/storage"
)

// A Survey is the whole range at one moment. It never changes, so a screen can
// draw from it while the next is being read.
type Survey struct {
	*ledger.Book
	storage.Summary
	Now time.Time
	// Cycle is the one whose roster applies now.
	Cycle int
	// Roster is the one in force, or nil.
	Roster *Roster
	report.Lists
	// Estimates holds each segment's score after the last finished cycle.
	Estimates []float64
	// Forecasts are those of herds-plus, whichever policy draws the rosters.
	Forecasts []learner.Forecast
	// finished is the last cycle that has ended.
	finished int
	// Authors sums up each device's records.
	Authors []storage.Line
	// DamageFound is the store's count of that. Mending may change a report, and yet no summary.
	DamageFound int
}

// Survey learns from the reports of the cycles that have ended by now.
func (a *Adviser) Survey(book *ledger.Book, lists report.Lists, authors []storage.Line, now time.Time) (*Survey, error) {
	s := &Survey{
		Book: book, Lists: lists, Authors: authors, Summary: storage.SummaryOf(authors),
		Now: now, Cycle: PresentCycle(book, now), Roster: RosterInForce(book, now),
	}
	if !book.Arrived() {
		s.Estimates = make([]float64, len(book.Segments))
		s.Forecasts = make([]learner.Forecast, len(book.Segments))
		return s, nil
	}
	if ClockIsLost(book, now) {
		return s, s.learn(a, s.Cycle-1)
	}
	s.Lists = lists.DoubtedBy(now)
	return s, s.learn(a, book.Calendar.CycleAt(now)-1)
}

func (s *Survey) learn(a *Adviser, finished int) error {
	policy, err := a.taught(s.Book, learner.HERDSPlus, s.Reports, finished)
	if err != nil {
		return err
	}
	s.finished = finished
	s.Forecasts = policy.(learner.Forecaster).Forecasts()
	if name := s.Settings().Policy; name != learner.HERDSPlus {
		policy, err = a.taught(s.Book, name, s.Reports, finished)
		if err != nil {
			return err
		}
	}
	s.Estimates = policy.Estimates()
	return nil
}

// Risks scales the estimates so that the highest is 1, for a map. Estimates that are
// all alike have learned nothing, and give no risk: they would paint the whole edge red.
func (s *Survey) Risks() []float64 {
	risks, lowest, highest := make([]float64, len(s.Estimates)), math.Inf(1), 0.0
	for i, estimate := range s.Estimates {
		if !s.Segments[i].Retired {
			lowest, highest = min(lowest, estimate), max(highest, estimate)
		}
	}
	if highest > 0 && lowest < 0.999*highest {
		for i, estimate := range s.Estimates {
			risks[i] = min(max(estimate/highest, 0), 1)
		}
	}
	return risks
}

// Between returns the reports of the cycles from first to last.
func (s *Survey) Between(first, last int) []*report.Report {
	from := func(cycle int) int {
		return sort.Search(len(s.Reports), func(i int) bool { return s.Reports[i].Cycle >= cycle })
	}
	return s.Reports[from(first):from(max(last+1, first))]
}

// Untied lists the names that reports have, and that stand for no segment.
func (s *Survey) Untied() []report.PlaceName { return s.Lists.Untied(s.Book) }

// PlaceNames lists those that reports have or an officer has tied, the untied first.
func (s *Survey) PlaceNames() []report.PlaceName {
	names := report.PlaceTally{}
	for _, history := range s.Ties {
		if tie := history.Current(); !tie.Withdrawn {
			names.Add(tie.Value.Name, 0)
		}
	}
	names.AddReports(s.Reports, func(*report.Report) bool { return true })
	return append(s.Untied(), slices.DeleteFunc(names.List(), func(n report.PlaceName) bool { return s.Locate(n.Name) == nil })...)
}
