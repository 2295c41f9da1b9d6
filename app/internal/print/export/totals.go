package export

import (
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
)

// learned is the survey with what the range knew at the period's end.
func (j *job) learned() (*patrol.Survey, error) {
	if last, closed := j.Period.To.Get(); closed {
		return j.Survey.After(cycleOf(j.Survey.Calendar, last+1) - 1)
	}
	return j.Survey, nil
}

func totalsBy[Key comparable](incidents []*patrol.Incident, keyOf func(*patrol.Incident) Key) map[Key]patrol.Totals {
	groups, totals := map[Key][]*patrol.Incident{}, map[Key]patrol.Totals{}
	for _, incident := range incidents {
		key := keyOf(incident)
		groups[key] = append(groups[key], incident)
	}
	for key, group := range groups {
		totals[key] = patrol.Total(group)
	}
	return totals
}

// totalsBySegment has the reports with no segment under nil.
func totalsBySegment(incidents []*patrol.Incident) map[*ledger.Segment]patrol.Totals {
	return totalsBy(incidents, func(i *patrol.Incident) *ledger.Segment { return i.On })
}
