package learner

import (
	"cmp"
	"math"
	"slices"
)

// A Prospect is what one range expects of its next cycle, for [Lend].
type Prospect struct {
	// Forecasts are by segment, and each is for one cycle of CycleDays.
	Forecasts []Forecast
	CycleDays float64
	// Teams counts those that take a post, pinned ones included.
	Teams           int
	Pinned, Retired []int
	// HasEvidence says that the forecasts have learned from a report with a place.
	HasEvidence bool
	// SilentDays is the time since the newest report or all-clear that is known of.
	SilentDays float64
}

// IsKnown reports whether the range has been heard from lately enough to lend or
// borrow: within a week, and within its own cycle. Forecasts sink when reports stop
// coming, so a silent range would otherwise pass for a peaceful one.
func (p Prospect) IsKnown() bool {
	const week = 7
	return p.HasEvidence && p.CycleDays > 0 && p.SilentDays <= min(week, p.CycleDays)
}

// A Loan is the advice to move one team between ranges.
type Loan struct {
	// From and To are indexes into the prospects.
	From, To int
	// Lost is the raids that the team is expected to meet where it is, and Gained
	// those that it would meet in the other range.
	Lost, Gained float64
	// Deviation says how unsure the difference between the two is.
	Deviation float64
	// Sureness is the chance that the team would meet more in the other range, if
	// the forecasts' errors are normal. It is at least 0.95.
	Sureness float64
}

// sharedDoubt is divided among the ranges that are compared: the more there are, the
// likelier it is that two differ by chance. Two ranges must differ with 95% sureness.
const sharedDoubt = 0.1

// Lend advises moving a team from the range where its last one covers least to the
// range where one more would cover most. Raids are counted over the given number
// of days, whatever the ranges' cycles. There is no advice when the difference is
// within the noise. A range keeps one team and its pinned ones, and a range that
// is not [Prospect.IsKnown] is left out.
func Lend(prospects []Prospect, days float64) (loan Loan, advised bool) {
	least, most := Forecast{Raids: math.Inf(1)}, Forecast{Raids: math.Inf(-1)}
	var compared float64
	for i, p := range prospects {
		if !p.IsKnown() {
			continue
		}
		compared++
		posts, drawn := p.bestFirst(days), max(p.Teams-len(p.Pinned), 0)
		if p.Teams > 1 && drawn > 0 {
			var last Forecast // A team for which there is no segment covers nothing.
			if drawn <= len(posts) {
				last = posts[drawn-1]
			}
			if last.Raids < least.Raids {
				least, loan.From = last, i
			}
		}
		if drawn < len(posts) && posts[drawn].Raids > most.Raids {
			most, loan.To = posts[drawn], i
		}
	}
	loan.Lost, loan.Gained = least.Raids, most.Raids
	loan.Deviation = math.Hypot(least.Deviation, most.Deviation)
	loan.Sureness = (1 + math.Erf((loan.Gained-loan.Lost)/loan.Deviation/math.Sqrt2)) / 2
	if loan.Gained > loan.Lost && loan.Sureness >= 1-sharedDoubt/compared {
		return loan, true
	}
	return Loan{}, false
}

// bestFirst lists the forecasts, over some days, of the segments that can be drawn.
func (p Prospect) bestFirst(days float64) (posts []Forecast) {
	for segment, f := range p.Forecasts {
		if !slices.Contains(p.Pinned, segment) && !slices.Contains(p.Retired, segment) {
			scale := cmp.Or(f.Pace, 1) * days / p.CycleDays
			posts = append(posts, Forecast{Raids: scale * f.Raids, Deviation: scale * f.Deviation})
		}
	}
	slices.SortStableFunc(posts, func(a, b Forecast) int { return cmp.Compare(b.Raids, a.Raids) })
	return posts
}
