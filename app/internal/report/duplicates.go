package report

import (
	"herds/learner/boundary"
)

// LikelyDuplicates maps each report that may tell of the same event as another
// to that other: they are of one kind, within half an hour and 200 m. The
// incidents must be oldest first.
func LikelyDuplicates(incidents []*Report) map[*Report]*Report {
	const seconds, metres = 30 * 60, 200
	const lookBack = 50 // keeps the work linear when thousands share one time
	twins := map[*Report]*Report{}
	for n, later := range incidents {
		here, placed := later.Place()
		for m := n - 1; placed && m >= max(n-lookBack, 0) && later.At-incidents[m].At <= seconds; m-- {
			earlier := incidents[m]
			if there, ok := earlier.Place(); ok && earlier.Kind == later.Kind && boundary.Distance(here, there) <= metres {
				twins[later], twins[earlier] = earlier, later
				break
			}
		}
	}
	return twins
}
