package daily

import (
	"slices"

	"herds/app/internal/report"
	"herds/learner/boundary"
)

// A Herd is the elephants that one or more reports seem to tell of. A lone bull is one too.
type Herd struct {
	// Reports are newest first, and there is at least one.
	Reports []*report.Report
	// Elephants is the most that any of them counts, or 0 if none gives a number.
	Elephants int
}

// HerdsIn takes reports within 500 m of a newer one to be of the same elephants, as the
// learner does. The reports must be newest first. One with no place is a herd of its own.
func HerdsIn(reports []*report.Report) (herds []Herd) {
	for _, r := range reports {
		i := slices.IndexFunc(herds, func(herd Herd) bool { return areTogether(herd.Reports[0], r) })
		if i < 0 {
			i = len(herds)
			herds = append(herds, Herd{})
		}
		herds[i].Reports = append(herds[i].Reports, r)
		herds[i].Elephants = max(herds[i].Elephants, r.Elephants.Or(0))
	}
	return herds
}

func areTogether(a, b *report.Report) bool {
	const metres = 500
	here, placedHere := a.Place()
	there, placedThere := b.Place()
	return placedHere && placedThere && boundary.Distance(here, there) <= metres
}
