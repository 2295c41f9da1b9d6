package export

import (
	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
)

// learned gives the survey as it stood at the period's end, so that later reports do not
// change a past period's risk.
func (j *job) learned() (*advice.Survey, error) {
	if last, closed := j.Period.To.Get(); closed {
		return j.Survey.After(cycleOf(j.Survey.Calendar, last+1) - 1)
	}
	return j.Survey, nil
}

func totalsBy[Key comparable](reports []*report.Report, keyOf func(*report.Report) Key) map[Key]report.Totals {
	groups := map[Key][]*report.Report{}
	totals := map[Key]report.Totals{}
	for _, rep := range reports {
		key := keyOf(rep)
		groups[key] = append(groups[key], rep)
	}
	for key, group := range groups {
		totals[key] = report.Total(group)
	}
	return totals
}

// totalsBySegment has the reports with no segment under nil.
func totalsBySegment(reports []*report.Report) map[*ledger.Segment]report.Totals {
	return totalsBy(reports, func(rep *report.Report) *ledger.Segment { return rep.On })
}
