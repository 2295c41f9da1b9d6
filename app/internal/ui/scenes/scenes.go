// Package scenes turns a range into what a map shows of it.
package scenes

import (
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/words"
)

// Edge shows a range's segments, of which one may be chosen by number, and its places.
func Edge(book *ledger.Book, chosen int) (scene mapview.Scene) {
	for _, s := range book.Segments {
		scene.Stretches = append(scene.Stretches, mapview.Stretch{Number: s.Number, Path: s.Path, Forest: s.Forest, Retired: s.Retired, Chosen: s.Number == chosen})
	}
	for _, place := range book.Places() {
		scene.Places = append(scene.Places, mapview.Place(place))
	}
	return scene
}

// AddRisk grades the stretches of an [edgeScene].
func AddRisk(scene *mapview.Scene, survey *advice.Survey) {
	scene.RiskTitle = words.T("Learned risk")
	for i, risk := range survey.Risks() {
		scene.Stretches[i].Risk = risk
	}
}

func AddPosts(scene *mapview.Scene, roster *advice.Roster) {
	if roster == nil {
		return
	}
	for segment, teams := range advice.TeamLabels(roster.Posts) {
		scene.Stretches[segment.Index].Team = teams
	}
}

func AddReports(scene *mapview.Scene, reports []*report.Report) {
	scene.Marks = slices.Grow(scene.Marks, len(reports))
	for _, filed := range reports {
		if at, placed := filed.Place(); placed {
			scene.Marks = append(scene.Marks, mapview.Mark{At: at, Symbol: SymbolOf(filed.Kind)})
		}
	}
}

func SymbolOf(kind ledger.Kind) mapview.Symbol {
	switch kind {
	case ledger.Interception:
		return mapview.TurnedBack
	case ledger.Sighting:
		return mapview.Sighting
	}
	return mapview.Raid
}
