package office

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

// A reportFilter holds the choices above the list. Each starts at "all".
type reportFilter struct {
	kind, period, detail int
	state                reportState
	search               string
}

type reportState int

const (
	standing reportState = iota
	duplicated
	doubtful
	withdrawn
)

// A detailChoice keeps the reports whose details pass a test.
type detailChoice struct {
	name   string
	passes func(ledger.Details) bool
}

func detailChoices() []detailChoice {
	return []detailChoice{
		{words.T("Any details"), func(ledger.Details) bool { return true }},
		{words.T("Death or injury"), func(d ledger.Details) bool { return d.Casualties() > 0 }},
		{report.Label(typed.HousesField), func(d ledger.Details) bool { return d.Houses.Or(0) > 0 }},
		{report.Label(typed.BullsField), func(d ledger.Details) bool { return d.Bulls.Or(0) > 0 }},
		{report.Label(typed.CowsField), func(d ledger.Details) bool { return d.Cows.Or(0) > 0 }},
		{report.Label(typed.CalvesField), func(d ledger.Details) bool { return d.Calves.Or(0) > 0 }},
		{report.Label(typed.SignsField), func(d ledger.Details) bool { return d.Signs }},
		{report.Label(typed.HeadingField), func(d ledger.Details) bool { return d.Heading != "" }},
		{report.Label(typed.AnimalField), func(d ledger.Details) bool { return d.Animal != "" }},
	}
}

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
	var details []string
	for _, choice := range detailChoices() {
		details = append(details, choice.name)
	}
	detailsChoice := parts.Choice(details, 0, func(i int) {
		f.detail = i
		changed()
	})
	choices := parts.Column(parts.Near, search, parts.Even(kindChoice, periodChoice), parts.Even(stateChoice, detailsChoice))
	return parts.Surface(false, parts.Inset(parts.Near, choices))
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
	// Finding a report's nearest place costs more than the rest, so it is done only for a search that could match one.
	namesPlace := slices.ContainsFunc(survey.Places(), func(place earth.Place) bool { return matches(place.Name) })
	detailsMatch := func(d ledger.Details) bool {
		cropMatches := func(loss ledger.Loss) bool { return matches(loss.Crop) }
		return matches(d.Animal) || d.Heading != "" && matches(report.HeadingName(d.Heading)) || slices.ContainsFunc(d.OtherCrops.List(), cropMatches)
	}
	detail := detailChoices()[f.detail]
	for _, filed := range slices.Backward(source) {
		switch {
		case f.detail > 0 && !detail.passes(filed.Details()):
		case f.period > 0 && filed.Time.Before(since):
		case f.kind > 0 && filed.Kind != ledger.Kinds()[f.kind-1]:
		case f.state == duplicated && twins[filed] == nil:
		case f.state == doubtful && !filed.Doubtful && !filed.Contested:
		case f.search == "" || segmentMatches[filed.On] || matches(filed.Crop) || matches(filed.Note) || matches(filed.PlaceName),
			filed.HasDetails() && detailsMatch(filed.Details()), namesPlace && matches(filed.NearestPlace()):
			passed = append(passed, filed)
		}
	}
	return passed
}
