package trainer

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/edgemap"
	"herds/app/internal/training"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner"
	"herds/sim"
)

// A game takes a match through its steps: plan, watch and review for each
// round, and a verdict at the end.
type game struct {
	trainer *trainer
	lesson  training.Lesson
	land    *sim.Landscape
	picture *mapview.Picture
	match   *training.Match
	// posts are the trainee's, in the order in which they were placed.
	posts []int
	// nights is the round in play, or the last one. It is nil before the first.
	nights *training.Nights

	view  *mapview.Map
	panel parts.Slot
	// film is nil unless a round is being shown.
	film *film
}

func (g *game) open() {
	g.view = mapview.New(mapview.Underlay{})
	g.panel = parts.NewSlot()
	g.trainer.show(parts.TallPanes(g.view, g.panel.Container, 400), parts.Button(words.T("Lessons"), theme.NavigateBackIcon(), func() {
		g.stopFilm()
		g.trainer.showMenu()
	}))
	if g.lesson.RosterGiven {
		g.showRoster()
		return
	}
	g.plan()
}

// showPanel fills the panel, and keeps the buttons in sight however long the rest is.
func (g *game) showPanel(buttons fyne.CanvasObject, content ...fyne.CanvasObject) {
	g.panel.Set(parts.Above(parts.Sized(0, 48, buttons), parts.Scroll(parts.Column(parts.Near, content...))))
}

func (g *game) heading(round int) fyne.CanvasObject {
	return parts.Column(0, parts.Heading(g.lesson.Title),
		parts.If(g.match.Rounds > 1, parts.Caption(words.T("Round {round} of {rounds}", words.ID(round), words.ID(g.match.Rounds)))))
}

func (g *game) scene(posts []int, reports []sim.Report) mapview.Scene {
	scene := mapview.Scene{Picture: g.picture, AlsoShow: []orb.Point{g.land.Start()}}
	for i, segment := range g.land.Segments() {
		scene.Stretches = append(scene.Stretches, mapview.Stretch{Stretch: edgemap.Stretch{Number: i + 1, Path: segment.Path, Forest: segment.Forest}})
	}
	for team, segment := range posts {
		scene.Stretches[segment].Team = words.ID(team + 1)
	}
	for _, report := range reports {
		mark := mapview.Mark{At: report.At, Symbol: mapview.TurnedBack}
		if report.Kind == sim.OfRaid {
			mark.Symbol = mapview.Raid
		}
		scene.Marks = append(scene.Marks, mark)
	}
	return scene
}

func (g *game) setMap(scene mapview.Scene, motion mapview.Motion, onTap func(mapview.Tap)) {
	g.view.OnTap = onTap
	g.view.SetMotion(motion)
	g.view.SetScene(scene)
}

// roundsShown is how far back the reports on the planning map go.
const roundsShown = 3

func (g *game) plan() { g.planWith("") }

func (g *game) planWith(hint string) {
	scene := g.scene(g.posts, g.match.Heard(roundsShown))
	scene.Fields = fieldsOf(g.match.Fields)
	g.setMap(scene, mapview.Motion{}, func(tap mapview.Tap) { g.planWith(g.toggle(tap.Stretch - 1)) })
	play := parts.Primary(words.T("Watch ten nights"), theme.MediaPlayIcon(), g.play)
	if g.match.Tactics.Sightings {
		play.Label = words.T("Go to the first evening")
	}
	if left := g.match.Posted() - len(g.posts); left > 0 {
		play.Label = words.N(left, "{n} team still to post", "{n} teams still to post")
		play.Picture = nil
		play.Disable()
	} else if g.lesson.Objection != nil {
		if objection := g.lesson.Objection(g.match, g.posts); objection != "" {
			hint = cmp.Or(hint, objection)
			play.Disable()
		}
	}
	g.showPanel(play, g.heading(len(g.match.Played)+1), parts.If(hint != "", parts.Notice(hint)), parts.Text(g.lesson.Brief(g.match)), g.scoreCard())
}

func fieldsOf(marks []learner.Field) (fields []mapview.Field) {
	crops := map[learner.Field]mapview.Crop{learner.Bare: mapview.Bare, learner.Growing: mapview.Growing, learner.Ripe: mapview.Ripe}
	for segment, mark := range marks {
		if crop, marked := crops[mark]; marked {
			fields = append(fields, mapview.Field{Stretch: segment, Crop: crop})
		}
	}
	return fields
}

// showRoster takes the place of planning in a lesson whose posts are given.
func (g *game) showRoster() {
	g.posts = g.match.AppPosts()
	g.setMap(g.scene(g.posts, g.match.Heard(roundsShown)), mapview.Motion{}, nil)
	g.showPanel(parts.Primary(words.T("Go to the first evening"), theme.MediaPlayIcon(), g.play), g.heading(1), parts.Text(g.lesson.Brief(g.match)))
}

// sceneInPlay shows where the trainee's teams stand in the round in play, with any team on call.
func (g *game) sceneInPlay(posts []int) mapview.Scene {
	scene := g.scene(posts, nil)
	if waiting, onCall := g.nights.Waiting(); onCall && scene.Stretches[waiting].Team == "" {
		scene.Stretches[waiting].Team = words.ID(g.match.Teams)
		scene.Stretches[waiting].OnCall = true
	}
	return scene
}

// toggle posts or lifts a team, or says why it cannot.
func (g *game) toggle(segment int) (hint string) {
	switch at := slices.Index(g.posts, segment); {
	case segment < 0:
		return words.T("Tap on the line itself. Zoom in if it is hard to hit.")
	case at >= 0:
		g.posts = slices.Delete(g.posts, at, at+1)
	case len(g.posts) == g.match.Posted():
		return words.T("All your teams are posted. Tap a post to lift its team first.")
	default:
		g.posts = append(g.posts, segment)
	}
	return ""
}

func (g *game) play() {
	if g.match.Tactics.Sightings {
		g.nights = g.match.Begin(g.posts)
		g.beginEvening()
		return
	}
	g.simulate(func() error {
		g.nights = g.match.Begin(g.posts)
		return g.nights.FollowAdvice() // with no sightings there is none, so every team stays
	}, func() {
		g.watch(filmOfRound(g.match.Last().Yours), g.sceneInPlay(g.posts), len(g.match.Played), g.review)
	})
}

func (g *game) playRounds(count int, then func()) {
	g.simulate(func() (err error) {
		for ; count > 0 && err == nil; count-- {
			err = g.match.Play(g.posts)
		}
		return err
	}, then)
}

// simulate runs the model in the background, and goes on only if that went well.
func (g *game) simulate(do func() error, then func()) {
	g.trainer.host.Work(words.T("The bulls are walking"), do, func(err error) {
		if err != nil {
			g.trainer.host.Complain(err)
			return
		}
		then()
	})
}

func (g *game) rivalName() string {
	if g.match.Forgetful {
		return words.T("No memory")
	}
	return words.T("The app")
}

// scoreCard sets the trainee beside the rival, or is nil before the first round.
func (g *game) scoreCard() fyne.CanvasObject {
	if len(g.match.Played) == 0 {
		return nil
	}
	row := func(label, yours, rivals string, cell func(string) fyne.CanvasObject) fyne.CanvasObject {
		return parts.Columns(parts.Muted(label), parts.Columns(cell(yours), cell(rivals)))
	}
	yours, rivals := training.Scores(g.match.Last())
	allYours, allRivals := training.Scores(g.match.Played...)
	return parts.Card(
		row(words.T("Same elephants"), words.T("You"), g.rivalName(), parts.Strong),
		row(words.T("Bulls turned back"), words.Int(yours.TurnedBack), words.Int(rivals.TurnedBack), parts.Text),
		row(words.T("kg lost this round"), words.Rounded(yours.LossKg), words.Rounded(rivals.LossKg), parts.Text),
		parts.If(len(g.match.Played) > 1, row(words.T("kg lost in all"), words.Rounded(allYours.LossKg), words.Rounded(allRivals.LossKg), parts.Strong)),
	)
}
