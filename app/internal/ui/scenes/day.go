package scenes

import (
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/maybe"
	"herds/app/internal/typed"
	"herds/app/internal/ui/mapview"
)

// Today shows the posts with last night's reports, the fresh sightings and tonight's advice. It leaves
// out the risk, whose colours would drown them. Its AlsoShow holds the sightings, and the posts
// that they have drawn teams to.
func Today(survey *advice.Survey, day daily.Today) mapview.Scene {
	scene := Posts(survey.Book, survey.Roster)
	addEveningMoves(&scene, survey.Roster)
	AddReports(&scene, day.LastNight)
	AddFreshSightings(&scene, day.Sightings...)
	for _, sighting := range day.Sightings {
		scene.AlsoShow = append(scene.AlsoShow, sighting.Point)
	}
	for _, move := range day.Moves {
		scene.AlsoShow = append(scene.AlsoShow, move.Stands.Middle)
	}
	for _, move := range day.Advice {
		scene.EveningMoves = append(scene.EveningMoves, mapview.EveningMove{From: move.From.Index, To: move.To.Index, Advised: true})
		scene.AlsoShow = append(scene.AlsoShow, move.To.Middle)
	}
	return scene
}

func addEveningMoves(scene *mapview.Scene, roster *advice.Roster) {
	if roster == nil {
		return
	}
	for _, post := range roster.Posts {
		AddEveningMove(scene, post)
	}
}

// AddEveningMove draws the way from a team's lasting post to tonight's, if it was moved.
func AddEveningMove(scene *mapview.Scene, post advice.Post) {
	if move := post.Evening; move != nil && move.Stands != move.From {
		scene.EveningMoves = append(scene.EveningMoves, mapview.EveningMove{From: move.From.Index, To: move.Stands.Index})
	}
}

// AddFreshSightings shows each with its age and heading. Where two coincide, the one that was added first shows.
func AddFreshSightings(scene *mapview.Scene, sightings ...daily.Sighting) {
	headings := typed.Headings()
	for _, sighting := range sightings {
		sign := mapview.FreshSighting{At: sighting.Point, Age: sighting.AgeText()}
		if point := slices.Index(headings, sighting.Heading()); point >= 0 {
			sign.Heading = maybe.Of(float64(point * 360 / len(headings)))
		}
		scene.FreshSightings = append(scene.FreshSightings, sign)
	}
}
