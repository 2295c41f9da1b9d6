package export

import (
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/maybe"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// A Period runs from one night to another, each named by the date of its
// evening, as a roster's are. An unknown end is open.
type Period struct{ From, To maybe.Value[calendar.Date] }

// Cycle is the period of one cycle, which may lie before the first if reports do.
func Cycle(s *advice.Survey, cycle int) (Period, error) {
	first, last := 1, s.Cycle
	if count := len(s.Reports); count > 0 {
		first = min(first, s.Reports[0].Cycle)
		last = max(last, s.Reports[count-1].Cycle)
	}
	if cycle < first || cycle > last {
		return Period{}, words.Error("there is no cycle {cycle}: the cycles are {first} to {last}", words.ID(cycle), words.ID(first), words.ID(last))
	}
	from, to := s.Calendar.Evenings(cycle)
	return Period{maybe.Of(from), maybe.Of(to)}, nil
}

func (p Period) check() error {
	if from, to := p.From.Or(0), p.To.Or(0); p.From.Known() && p.To.Known() && to < from {
		return words.Error("the period ends on {last}, before it begins on {first}", words.Date(to.Time()), words.Date(from.Time()))
	}
	return nil
}

// of gives the reports in the period, oldest first.
func (p Period) of(s *advice.Survey) []*report.Report {
	return slices.DeleteFunc(slices.Clone(s.Reports), func(rep *report.Report) bool {
		night := s.Calendar.EveningOf(rep.Time)
		return night < p.From.Or(night) || night > p.To.Or(night)
	})
}

// nights gives the period's first and last night. An open end becomes the range's start or the
// present, or the night of a report that lies beyond those.
func (p Period) nights(s *advice.Survey) (first, last calendar.Date) {
	first = s.Calendar.Start
	last = s.Calendar.EveningOf(s.Now)
	if count := len(s.Reports); count > 0 {
		first = min(first, s.Calendar.EveningOf(s.Reports[0].Time))
		last = max(last, s.Calendar.EveningOf(s.Reports[count-1].Time))
	}
	last = p.To.Or(max(last, p.From.Or(first)))
	return p.From.Or(min(first, last)), last
}

// cycles gives the first and last cycle that the period touches.
func (p Period) cycles(s *advice.Survey) (first, last int) {
	from, to := p.nights(s)
	return cycleOf(s.Calendar, from), cycleOf(s.Calendar, to)
}

func cycleOf(c calendar.Calendar, night calendar.Date) int {
	return c.CycleAt(night.At(calendar.Night, c.Zone))
}
