package office

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

// A reportFilter holds the choices above the list. Each starts at "all".
type reportFilter struct {
	kind, period int
	state        reportState
	search       string
}

type reportState int

const (
	standing reportState = iota
	duplicated
	doubtful
	withdrawn
)

func (f *reportFilter) controls(changed func()) fyne.CanvasObject {
	search := parts.Entry("", words.T("Search crops, notes and segments"))
	search.OnChanged = func(text string) {
		f.search = strings.ToLower(strings.TrimSpace(text))
		changed()
	}
	periods := []string{words.T("All dates"), words.T("This cycle"), words.T("Last 30 days"), words.T("Last year")}
	states := []string{standing: words.T("Standing"), duplicated: words.T("Duplicates"), doubtful: words.T("Doubtful"), withdrawn: words.T("Withdrawn")}
	kindChoice := parts.Choice(append([]string{words.T("All kinds")}, rangeparts.KindNames()...), 0, func(i int) {
		f.kind = i
		changed()
	})
	periodChoice := parts.Choice(periods, 0, func(i int) {
		f.period = i
		changed()
	})
	stateChoice := parts.Choice(states, 0, func(i int) {
		f.state = reportState(i)
		changed()
	})
	return parts.Surface(false, parts.Inset(parts.Near, parts.Column(parts.Near, search, parts.Even(
		kindChoice,
		periodChoice,
		stateChoice,
	))))
}

// apply returns the reports that pass, newest first.
func (f *reportFilter) apply(survey *advice.Survey, twins map[*report.Report]*report.Report) (passed []*report.Report) {
	source := survey.Reports
	if f.state == withdrawn {
		source = survey.Withdrawn
	}
	since := []time.Time{{}, survey.Calendar.Begins(survey.Cycle), survey.Now.AddDate(0, 0, -30), survey.Now.AddDate(-1, 0, 0)}[f.period]
	matches := func(text string) bool { return strings.Contains(strings.ToLower(text), f.search) }
	segmentMatches := map[*ledger.Segment]bool{}
	for _, segment := range survey.Segments {
		segmentMatches[segment] = matches(segment.Name) || f.search == words.ID(segment.Number) || f.search == strings.ToLower(words.T("Segment {number}", words.ID(segment.Number)))
	}
	for _, filed := range slices.Backward(source) {
		switch {
		case f.period > 0 && filed.Time.Before(since):
		case f.kind > 0 && filed.Kind != ledger.Kinds()[f.kind-1]:
		case f.state == duplicated && twins[filed] == nil:
		case f.state == doubtful && !filed.Doubtful && !filed.Contested:
		case f.search == "" || segmentMatches[filed.On] || matches(filed.Crop) || matches(filed.Note) || matches(filed.PlaceName):
			passed = append(passed, filed)
		}
	}
	return passed
}
