package report

import (
	"math"

	"herds/learner/boundary"
)

// LikelyDuplicates maps each report that may tell of the same event as another
// to that other: they are of one kind, within half an hour and 200 m. The
// reports must be oldest first.
func LikelyDuplicates(reports []*Report) map[*Report]*Report {
	const seconds = 30 * 60
	const lookBack = 50 // keeps the work linear when thousands share one time
	twins := map[*Report]*Report{}
	for n, later := range reports {
		for m := n - 1; m >= max(n-lookBack, 0) && later.At-reports[m].At <= seconds; m-- {
			if earlier := reports[m]; earlier.Kind == later.Kind && areClose(later, earlier) {
				twins[later] = earlier
				twins[earlier] = later
				break
			}
		}
	}
	return twins
}

func areClose(a, b *Report) bool {
	const metres = 200
	const degrees = 0.002 // of latitude, which is over 200 m everywhere and far cheaper to test
	here, placedHere := a.Place()
	there, placedThere := b.Place()
	return placedHere && placedThere && math.Abs(here.Lat()-there.Lat()) <= degrees && boundary.Distance(here, there) <= metres
}
