package trainer

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/training"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/sim"
)

// review shows the round as a range would hear of it, with a switch for the truth.
func (g *game) review() {
	story := parts.NewSlot()
	views := []func() string{g.showReports, g.showTruth}
	names := []string{words.T("Reports"), words.T("The truth")}
	if !g.match.Forgetful {
		views = append(views, g.showRival)
		names = append(names, words.T("App's posts"))
	}
	choose := func(i int) {
		story.Set(parts.Text(views[i]()))
		g.panel.Refresh()
	}
	g.showPanel(g.nextStep(), g.heading(len(g.match.Played)), parts.Switches(names, 0, choose), story.Container, g.tacticsText(), g.scoreCard())
	choose(0)
}

// tacticsText tells what the evening moves and the team on call did in the last round. It is nil if there were neither.
func (g *game) tacticsText() fyne.CanvasObject {
	round, tactics := g.match.Last(), g.match.Tactics
	return parts.If(tactics.Sightings || tactics.OnCall, parts.Column(parts.Near,
		parts.If(tactics.Sightings, parts.Text(round.MovesText())),
		parts.If(tactics.OnCall, parts.Text(round.CallsText()))))
}

func (g *game) nextStep() fyne.CanvasObject {
	call, called := g.match.Call()
	switch left := g.match.Rounds - len(g.match.Played); {
	case g.lesson.Practice && called:
		return parts.Primary(words.T("File a practice report"), theme.DocumentCreateIcon(), func() { g.practise(call) })
	case g.match.Over():
		return parts.Primary(words.T("See how it went"), theme.ConfirmIcon(), g.conclude)
	case g.lesson.PostsStay:
		return parts.Primary(words.N(left, "Let {n} more round pass", "Let {n} more rounds pass"), theme.MediaFastForwardIcon(), func() { g.playRounds(left, g.conclude) })
	}
	return parts.Primary(words.T("Plan the next round"), theme.NavigateNextIcon(), g.plan)
}

func (g *game) showReports() string {
	heard := g.match.Heard(1)
	g.setMap(g.scene(g.posts, heard), mapview.Motion{}, nil)
	var raids int
	var kg float64
	for _, report := range heard {
		if report.Kind == sim.OfRaid {
			raids++
			kg += report.Kg
		}
	}
	return words.T("This is all that a range would hear. Raids: {raids}, with {kg} kg lost. Bulls turned back: {bulls}.", words.Int(raids), words.Rounded(kg), words.Int(len(heard)-raids))
}

func (g *game) showTruth() string {
	round := g.match.Last().Yours
	scene := g.scene(g.posts, nil)
	most := max(slices.Max(round.Approaches), 1)
	scene.RiskTitle = words.T("Approaches")
	for segment, bulls := range round.Approaches {
		scene.Stretches[segment].Risk = float64(bulls) / float64(most)
	}
	for _, raid := range round.Raids {
		scene.Marks = append(scene.Marks, mapview.Mark{At: raid.At, Symbol: mapview.Raid})
	}
	var motion mapview.Motion
	for _, track := range round.Tracks {
		motion.Tracks = append(motion.Tracks, pathOf(track))
	}
	g.setMap(scene, motion, nil)
	score, _ := training.Scores(g.match.Last())
	return words.T("What really happened: the bulls' tracks, and a thicker line where more of them came. Approaches: {approaches}, of which your teams met {met}. Raids: {raids}.",
		words.Int(score.Approaches), words.Int(score.TurnedBack), words.Int(score.Raids))
}

func (g *game) showRival() string {
	round := g.match.Last().Rivals
	arrived := slices.DeleteFunc(slices.Clone(round.Reports), func(r sim.Report) bool { return r.RoundsLate > 0 })
	g.setMap(g.scene(round.Guarded, arrived), mapview.Motion{}, nil)
	return words.T("Where the app posted its teams, and the reports that it got. It sees no more than you do.")
}

func (g *game) practise(call training.Call) {
	var answer training.Answer
	var onTap func(mapview.Tap)
	draw := func() {
		scene := g.scene(nil, nil)
		scene.Focus = &call.At
		if answer.At != nil {
			scene.Marks = []mapview.Mark{{At: *answer.At, Symbol: mapview.Raid}}
		}
		g.setMap(scene, mapview.Motion{}, onTap)
	}
	onTap = func(tap mapview.Tap) {
		answer.At = &tap.At
		if boundary.Distance(tap.At, call.At) < tap.Reach {
			answer.At = &call.At // a finger is wider than a field
		}
		draw()
	}
	draw()
	g.view.Reveal(call.At)
	quantity := parts.Entry("", "")
	problem := parts.NewSlot()
	save := parts.Primary(words.T("Save the practice report"), theme.ConfirmIcon(), func() {
		answer.Quantity = quantity.Text
		if err := call.Check(answer); err != nil {
			problem.Set(parts.Notice(words.Sentence(err.Error())))
			g.panel.Refresh()
			return
		}
		g.conclude()
	})
	g.showPanel(save,
		problem.Container,
		parts.Text(words.N(call.Plants, "A farmer rings: an elephant destroyed {n} banana plant, at the ring on the map. Choose what happened, tap the place, and give the damage.",
			"A farmer rings: an elephant destroyed {n} banana plants, at the ring on the map. Choose what happened, tap the place, and give the damage.")),
		parts.Switches([]string{words.T("Raid"), words.T("Turned back"), words.T("Sighting")}, -1, func(i int) { answer.IsRaid = i == 0 }),
		parts.Labelled(words.T("Banana plants"), quantity))
}

func (g *game) conclude() {
	g.showTruth()
	content := []fyne.CanvasObject{parts.Heading(words.T("Done: {lesson}", g.lesson.Title))}
	for _, sentence := range g.lesson.Verdict(g.match) {
		content = append(content, parts.Text(sentence))
	}
	if g.lesson.PostsStay {
		var turnedBack []float64
		for _, round := range g.match.Played {
			turnedBack = append(turnedBack, float64(round.Yours.Interceptions()))
		}
		bars := parts.Bars{Values: turnedBack, Colour: look.TurnedBack, Chosen: -1, Label: func(bar int) string { return words.ID(bar + 1) }}
		content = append(content, parts.Card(parts.Strong(words.T("Bulls turned back, round by round")),
			parts.NewChart(bars, 130)))
	}
	g.showPanel(parts.Primary(words.T("Back to the lessons"), theme.ConfirmIcon(), g.trainer.showMenu),
		append(content, g.scoreCard(), parts.Caption(words.T("These are simulated bulls. Real ones may behave otherwise.")))...)
	g.trainer.host.Complain(g.trainer.progress.Finish(g.trainer.host.Folder, g.lesson.ID, g.match))
}
