package ui

import (
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/words"
)

// edgeScene shows a range's segments, of which one may be chosen by number, and its places.
func edgeScene(book *ledger.Book, chosen int) (scene mapview.Scene) {
	for _, s := range book.Segments {
		scene.Stretches = append(scene.Stretches, mapview.Stretch{Number: s.Number, Path: s.Path, Forest: s.Forest, Retired: s.Retired, Chosen: s.Number == chosen})
	}
	for _, place := range book.Places() {
		scene.Places = append(scene.Places, mapview.Place(place))
	}
	return scene
}

// addRisk grades the stretches of an [edgeScene].
func addRisk(scene *mapview.Scene, survey *advice.Survey) {
	scene.RiskTitle = words.T("Learned risk")
	for i, risk := range survey.Risks() {
		scene.Stretches[i].Risk = risk
	}
}

func addPosts(scene *mapview.Scene, roster *advice.Roster) {
	if roster == nil {
		return
	}
	for segment, teams := range advice.TeamLabels(roster.Posts) {
		scene.Stretches[segment.Index].Team = teams
	}
}

func addReports(scene *mapview.Scene, incidents []*report.Report) {
	scene.Marks = slices.Grow(scene.Marks, len(incidents))
	for _, incident := range incidents {
		if at, placed := incident.Place(); placed {
			scene.Marks = append(scene.Marks, mapview.Mark{At: at, Symbol: symbolOf(incident.Kind)})
		}
	}
}

func symbolOf(kind ledger.Kind) mapview.Symbol {
	switch kind {
	case ledger.Interception:
		return mapview.TurnedBack
	case ledger.Sighting:
		return mapview.Sighting
	}
	return mapview.Raid
}
