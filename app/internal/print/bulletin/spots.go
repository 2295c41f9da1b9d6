package bulletin

import (
	"cmp"
	"slices"
	"time"

	"herds/app/internal/daily"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// A Spot is one place, with all the day's reports that seem to be of the elephants there.
type Spot struct {
	Where string
	// Elephants is the largest count in any one report, since the reports may all be of
	// one herd. It is 0 if none has a count.
	Elephants int
	Reports   int
	Totals    report.Totals
	// Last is the time of the latest report, and DateOnly says that it has no time of day.
	Last     time.Time
	DateOnly bool
	// Heading is that of the latest report, spelt out. It may be empty.
	Heading string
	// SignsOnly says that nobody saw the elephants.
	SignsOnly bool
}

// spotsOf takes reports that are oldest first.
func spotsOf(reports []*report.Report, l *words.Language) (spots []Spot) {
	var newestFirst []*report.Report
	for _, r := range slices.Backward(reports) {
		if r.TellsOfElephants() || r.Harm() != "" {
			newestFirst = append(newestFirst, r)
		}
	}
	for _, herd := range daily.HerdsIn(newestFirst) {
		spots = append(spots, spotOf(herd, l))
	}
	slices.SortStableFunc(spots, func(a, b Spot) int {
		return cmp.Or(b.Totals.Killed-a.Totals.Killed, b.Totals.Injured-a.Totals.Injured, b.Totals.Houses-a.Totals.Houses)
	})
	return spots
}

func spotOf(herd daily.Herd, l *words.Language) Spot {
	last := herd.Reports[0]
	return Spot{
		Where: words.OneLine(last.WhereIn(l)), Elephants: herd.Elephants, Reports: len(herd.Reports), Totals: report.Total(herd.Reports),
		Last: last.Time, DateOnly: last.DateOnly, Heading: report.HeadingNameIn(l, last.Details().Heading),
		SignsOnly: !slices.ContainsFunc(herd.Reports, func(r *report.Report) bool { return !r.Details().Signs }),
	}
}

// A Headcount sums up some spots.
type Headcount struct {
	Elephants, Reports int
	// Uncounted is the number of spots at which nobody counted the elephants.
	Uncounted int
}

// Count sums up spots, which may be those of several ranges.
func Count(spots []Spot) (count Headcount) {
	for _, spot := range spots {
		count.Elephants += spot.Elephants
		count.Reports += spot.Reports
		if spot.Elephants == 0 {
			count.Uncounted++
		}
	}
	return count
}

// figure takes each spot with no count to have had one elephant or more.
func (c Headcount) figure() string {
	if c.Uncounted > 0 {
		return words.Int(c.Elephants+c.Uncounted) + "+"
	}
	return words.Int(c.Elephants)
}

func totalsOf(spots []Spot) (sum report.Totals) {
	for _, spot := range spots {
		sum = sum.Plus(spot.Totals)
	}
	return sum
}
