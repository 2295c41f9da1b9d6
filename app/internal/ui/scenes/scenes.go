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
func Edge(book *ledger.Book, chosen int) mapview.Scene { return build(book, nil, nil, chosen) }

// Posts shows the edge with the teams of a roster, which may be nil.
func Posts(book *ledger.Book, roster *advice.Roster) mapview.Scene {
	return build(book, roster, nil, 0)
}

// Outlook shows the edge with the teams of the roster in force, graded by the risk that has been learned.
func Outlook(survey *advice.Survey, chosen int) mapview.Scene {
	scene := build(survey.Book, survey.Roster, survey.Risks(), chosen)
	scene.RiskTitle = words.T("Learned risk")
	addEveningMoves(&scene, survey.Roster)
	return scene
}

func build(book *ledger.Book, roster *advice.Roster, risks []float64, chosen int) (scene mapview.Scene) {
	var posts []advice.Post
	if roster != nil {
		posts = roster.Posts
	}
	for _, stretch := range advice.Stretches(book, posts, risks) {
		scene.Stretches = append(scene.Stretches, mapview.Stretch{Stretch: stretch, Chosen: stretch.Number == chosen})
	}
	for _, place := range book.Places() {
		scene.Places = append(scene.Places, mapview.Place(place))
	}
	return scene
}

// AddReports marks the reports that have a place.
func AddReports(scene *mapview.Scene, reports []*report.Report) {
	scene.Marks = slices.Grow(scene.Marks, len(reports))
	for _, filed := range reports {
		if at, placed := filed.Place(); placed {
			scene.Marks = append(scene.Marks, mapview.Mark{At: at, Symbol: SymbolOf(filed.Kind)})
		}
	}
}

// SymbolOf is the mark of a kind of report. An unknown kind has that of a raid.
func SymbolOf(kind ledger.Kind) mapview.Symbol {
	switch kind {
	case ledger.Interception:
		return mapview.TurnedBack
	case ledger.Sighting:
		return mapview.Sighting
	}
	return mapview.Raid
}
