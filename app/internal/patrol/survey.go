package patrol

import (
	"context"
	"math"
	"sort"
	"time"

	"herds/app/internal/ledger"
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
	Lists
	// Estimates holds each segment's score after the last finished cycle.
	Estimates []float64
	// Forecasts are those of herds-plus, whichever policy draws the rosters.
	Forecasts []learner.Forecast
	// finished is the last cycle that has ended.
	finished int
	authors  []storage.Line
}

// Survey reads the whole range.
func (r *Range) Survey(ctx context.Context) (*Survey, error) {
	s := &Survey{Now: r.clock()}
	err := r.view(ctx, func(tx *storage.Tx, book *ledger.Book) (err error) {
		s.Book, s.Cycle, s.Roster = book, presentCycle(book, s.Now), RosterInForce(book, s.Now)
		if s.authors, err = tx.Lines(book.Range); err != nil {
			return err
		}
		s.Summary = storage.SummaryOf(s.authors)
		if s.Lists, err = readIncidents(tx, book); err != nil || !book.Arrived() {
			s.Estimates, s.Forecasts = make([]float64, len(book.Segments)), make([]learner.Forecast, len(book.Segments))
			return err
		}
		for i := len(s.Incidents) - 1; i >= 0 && s.Incidents[i].Time.After(s.Now) && !clockIsLost(book, s.Now); i-- {
			s.Incidents[i].doubt(s.Now)
		}
		running := book.Calendar.CycleAt(s.Now)
		if clockIsLost(book, s.Now) {
			running = s.Cycle
		}
		return s.learn(running - 1)
	})
	return s, err
}

func (s *Survey) learn(finished int) error {
	policy, err := replay(s.Book, learner.HERDSPlus, s.Incidents, finished)
	if err != nil {
		return err
	}
	s.finished, s.Forecasts = finished, policy.(learner.Forecaster).Forecasts()
	if name := s.Settings().Policy; name != learner.HERDSPlus {
		if policy, err = replay(s.Book, name, s.Incidents, finished); err != nil {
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

// IsCurrent reports, cheaply, whether a new survey would show the same.
func (r *Range) IsCurrent(ctx context.Context, s *Survey) (current bool, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		summary, err := tx.Summary(book.Range)
		current = summary == s.Summary && book.Calendar.EveningOf(r.clock()) == book.Calendar.EveningOf(s.Now)
		return err
	})
	return current, err
}

// Between returns the reports of the cycles from first to last.
func (s *Survey) Between(first, last int) []*Incident {
	from := func(cycle int) int {
		return sort.Search(len(s.Incidents), func(i int) bool { return s.Incidents[i].Cycle >= cycle })
	}
	return s.Incidents[from(first):from(max(last+1, first))]
}

// Totals sum up some reports.
type Totals struct {
	Raids, TurnedBack, Sightings int
	// Kg is the estimated loss in the raids that have a quantity.
	Kg float64
	// Unweighed counts the other raids.
	Unweighed int
}

// Total sums up reports. TurnedBack counts elephants.
func Total(incidents []*Incident) (t Totals) {
	for _, incident := range incidents {
		switch incident.Kind {
		case ledger.Raid:
			t.Raids++
			if t.Kg += incident.Kg.Or(0); !incident.Kg.Known() {
				t.Unweighed++
			}
		case ledger.Interception:
			t.TurnedBack += incident.TurnedBack()
		case ledger.Sighting:
			t.Sightings++
		}
	}
	return t
}
