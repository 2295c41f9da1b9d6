package field

import (
	"cmp"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/resample"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// herdsNear gives the newest report of each herd near a post, the nearest herd first. It
// leaves out the raids for a team on call, which has them as its calls.
func herdsNear(survey *advice.Survey, post advice.Post) []daily.Nearby {
	near := slices.DeleteFunc(daily.Near(survey, post.Stands), func(one daily.Nearby) bool { return post.OnCall && one.Kind == ledger.Raid })
	byReport := map[*report.Report]daily.Nearby{}
	reports := make([]*report.Report, len(near))
	for i, one := range near {
		reports[i] = one.Report
		byReport[one.Report] = one
	}
	var herds []daily.Nearby
	for _, herd := range daily.HerdsIn(reports) {
		herds = append(herds, byReport[herd.Reports[0]])
	}
	slices.SortStableFunc(herds, func(a, b daily.Nearby) int { return cmp.Compare(a.Metres, b.Metres) })
	return herds
}

// nearbyCard tells of the elephants near a post. It is nil if there are none.
func nearbyCard(herds []daily.Nearby, post *ledger.Segment) fyne.CanvasObject {
	if len(herds) == 0 {
		return nil
	}
	rows := []fyne.CanvasObject{parts.Heading(words.T("Elephants near your post"))}
	for _, herd := range herds {
		text := parts.Column(0, parts.Strong(wayFromPost(post, herd)), parts.Text(rangeparts.SightingTitle(herd.Sighting)))
		rows = append(rows, parts.Beside(rangeparts.SightingSign(herd.Sighting), text, nil))
	}
	return parts.Card(rows...)
}

// wayFromPost gives the distance and direction from the nearest point of the post.
func wayFromPost(post *ledger.Segment, herd daily.Nearby) string {
	const points, step = 100, 10 // no position is surer than 10 m
	if advice.IsAt(herd.Point, post) {
		return words.T("At your post")
	}
	along := resample.Resample(post.Path.Clone(), boundary.Distance, points)
	from := slices.MinFunc(along, func(a, b orb.Point) int {
		return cmp.Compare(boundary.Distance(a, herd.Point), boundary.Distance(b, herd.Point))
	})
	direction := naming.CompassIn(words.InUse(), earth.BearingFrom(earth.Place{At: from}, herd.Point).Compass)
	return words.T("{distance} to the {direction}", words.Distance(step*math.Round(herd.Metres/step)), direction)
}
