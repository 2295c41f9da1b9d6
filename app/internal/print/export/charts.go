package export

import (
	"strings"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/print/paper"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A measure is one of the figures by which reports are summed up.
type measure struct {
	title  string
	colour paper.Colour
	of     func(report.Totals) float64
}

type measures struct{ raids, kg, turnedBack, sightings, killed, injured, houses measure }

func measuresIn(l *words.Language) measures {
	return measures{
		raids:      measure{l.T("Raids"), paper.Red, func(t report.Totals) float64 { return float64(t.Raids) }},
		kg:         measure{l.T("Estimated kg lost"), paper.Orange, func(t report.Totals) float64 { return t.Kg }},
		turnedBack: measure{l.T("Elephants turned back"), paper.Blue, func(t report.Totals) float64 { return float64(t.TurnedBack) }},
		sightings:  measure{l.T("Sightings"), paper.Violet, func(t report.Totals) float64 { return float64(t.Sightings) }},
		killed:     measure{report.LabelIn(l, typed.KilledField), paper.Red, func(t report.Totals) float64 { return float64(t.Killed) }},
		injured:    measure{report.LabelIn(l, typed.InjuredField), paper.Red, func(t report.Totals) float64 { return float64(t.Injured) }},
		houses:     measure{report.LabelIn(l, typed.HousesField), paper.Orange, func(t report.Totals) float64 { return float64(t.Houses) }},
	}
}

// A timeAxis groups nights into the bars of a chart, which it numbers in order.
type timeAxis struct {
	title string
	barOf func(night calendar.Date) int
	label func(bar int) string
}

// timeAxis picks nights, cycles, months or years: the finest that gives few enough bars.
func (r periodPDF) timeAxis() timeAxis {
	const mostBars = 40
	l, c := r.Language, r.Survey.Calendar
	first, last := r.Period.nights(r.Survey)
	for _, d := range []timeAxis{
		{l.T("Night by night"), func(night calendar.Date) int { return int(night) }, func(bar int) string { return l.Day(calendar.Date(bar).Time()) }},
		{l.T("Cycle by cycle"), func(night calendar.Date) int { return cycleOf(c, night) }, func(bar int) string {
			from, _ := c.Evenings(bar)
			return l.Day(max(from, first).Time())
		}},
		{l.T("Month by month"), func(night calendar.Date) int { return 12*night.Time().Year() + int(night.Time().Month()) - 1 }, func(bar int) string {
			return strings.TrimPrefix(l.Date(time.Date(bar/12, time.Month(bar%12+1), 1, 0, 0, 0, 0, time.UTC)), "1 ")
		}},
	} {
		if d.barOf(last)-d.barOf(first) < mostBars {
			return d
		}
	}
	return timeAxis{l.T("Year by year"), func(night calendar.Date) int { return night.Time().Year() }, words.ID}
}

func (r periodPDF) addCharts() {
	if len(r.reports) == 0 {
		return
	}
	d := r.timeAxis()
	m := measuresIn(r.Language)
	first, last := r.Period.nights(r.Survey)
	totals := totalsBy(r.reports, func(rep *report.Report) int { return d.barOf(r.Survey.Calendar.EveningOf(rep.Time)) })
	r.page.Section(d.title, paper.ChartHeight)
	for _, charted := range []measure{m.kg, m.raids, m.turnedBack} {
		chart := paper.Chart{Title: charted.title, Colour: charted.colour, Remark: r.Language.T("{total} in all", words.Rounded(charted.of(r.total)))}
		for bar := d.barOf(first); bar <= d.barOf(last); bar++ {
			chart.Bars = append(chart.Bars, paper.Bar{Label: d.label(bar), Value: charted.of(totals[bar])})
		}
		r.page.Chart(chart)
	}
}
