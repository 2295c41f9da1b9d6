package trainer

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/training"
	"herds/app/internal/ui/mapview"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/learner"
	"herds/sim"
)

// noTeam stands for none being in hand.
const noTeam = -1

// eveningClock is the time of day at which the model's teams move.
var eveningClock = time.Time{}.Add(18 * time.Hour)

// An eveningStep lets the trainee decide one evening, and then shows its night.
type eveningStep struct {
	game    *game
	evening *training.Evening
	// round is the number of the round in play.
	round int
	// inHand is the team whose post was tapped, and which the next tap sends somewhere.
	inHand int
}

func (g *game) beginEvening() {
	s := &eveningStep{game: g, evening: g.nights.Evening(), round: len(g.match.Played) + 1, inHand: noTeam}
	s.show(nil)
}

// scene shows the teams where they will stand, with an arrow for each move.
func (s *eveningStep) scene() mapview.Scene {
	scene := s.game.sceneInPlay(s.evening.Stands())
	for _, move := range s.evening.Moves {
		scene.EveningMoves = append(scene.EveningMoves, mapview.EveningMove{From: s.evening.Posts[move.Team], To: move.To})
	}
	return scene
}

func (s *eveningStep) sceneWithSightings() mapview.Scene {
	scene := s.scene()
	for _, seen := range s.evening.Sightings {
		seenAt := eveningClock.Add(-time.Duration(seen.HoursOld * float64(time.Hour)))
		scene.FreshSightings = append(scene.FreshSightings, mapview.FreshSighting{At: seen.At, Age: seenAt.Format("15:04")})
	}
	return scene
}

func (s *eveningStep) heading() fyne.CanvasObject {
	rounds := s.game.match.Rounds
	return parts.Column(0, parts.Heading(words.T("Evening {number} of {count}", words.ID(s.evening.Number), words.ID(sim.DaysPerRound))),
		parts.If(rounds > 1, parts.Caption(words.T("Round {round} of {rounds}", words.ID(s.round), words.ID(rounds)))))
}

// show draws the evening as it stands. The refusal, which may be nil, is that of the last thing tried.
func (s *eveningStep) show(refusal error) {
	g := s.game
	scene := s.sceneWithSightings()
	content := []fyne.CanvasObject{s.heading()}
	if refusal != nil {
		content = append(content, parts.Notice(words.Sentence(refusal.Error())))
	}
	if s.inHand != noTeam {
		scene.Stretches[s.evening.Stands()[s.inHand]].Chosen = true
		content = append(content, parts.Notice(words.T("Now tap the segment to which team {number} should go.", words.ID(s.inHand+1))))
	}
	content = append(content, parts.Text(s.evening.News()))
	for _, move := range s.evening.Advice() {
		scene.EveningMoves = append(scene.EveningMoves, mapview.EveningMove{From: s.evening.Posts[move.Team], To: move.To, Advised: true})
		content = append(content, s.adviceCard(move))
	}
	for _, move := range s.evening.Moves {
		takeBack := parts.Button(words.T("Take back"), theme.ContentUndoIcon(), func() { s.send(move.Team, s.evening.Posts[move.Team]) })
		content = append(content, parts.Surface(true, parts.Inset(parts.Near, parts.Column(parts.Near, parts.Strong(moveText(move)), takeBack))))
	}
	content = append(content, parts.Muted(words.T("To move a team yourself, tap its post and then another segment.")),
		parts.If(len(s.evening.Moves) == 0, parts.Button(words.T("Follow the advice from tonight on"), theme.MediaFastForwardIcon(), s.followAdvice)))
	g.setMap(scene, mapview.Motion{}, func(tap mapview.Tap) { s.tapped(tap.Stretch - 1) })
	g.showPanel(parts.Primary(words.T("Watch the night"), theme.MediaPlayIcon(), s.watchNight), content...)
}

func moveText(move learner.Move) string {
	return words.T("Team {team} to segment {segment}", words.ID(move.Team+1), words.ID(move.To+1))
}

func (s *eveningStep) adviceCard(move learner.Move) fyne.CanvasObject {
	accept := parts.Primary(words.T("Accept"), theme.ConfirmIcon(), func() { s.send(move.Team, move.To) })
	refuse := parts.Button(words.T("Refuse"), theme.CancelIcon(), func() {
		s.evening.Refuse(move)
		s.show(nil)
	})
	return parts.Card(parts.Column(0, parts.Strong(moveText(move)), parts.Muted(training.Why(move))), parts.Even(accept, refuse))
}

func (s *eveningStep) send(team, to int) {
	s.inHand = noTeam
	s.show(s.evening.Send(team, to))
}

// tapped takes a team in hand, or sends the one in hand. A segment below 0 is a tap beside the line, which lets go.
func (s *eveningStep) tapped(segment int) {
	if s.inHand != noTeam && segment >= 0 {
		s.send(s.inHand, segment)
		return
	}
	s.inHand = slices.Index(s.evening.Stands(), segment)
	s.show(nil)
}

func (s *eveningStep) followAdvice() { s.game.simulate(s.game.nights.FollowAdvice, s.game.review) }

func (s *eveningStep) watchNight() {
	g := s.game
	var night training.Night
	g.simulate(func() (err error) {
		night, err = g.nights.Live(s.evening.Moves)
		return err
	}, func() { g.watch(filmOfNight(night), s.scene(), s.round, func() { s.showMorning(night) }) })
}

// showMorning shows the night's raids and turn-backs, and says what the moves did.
func (s *eveningStep) showMorning(night training.Night) {
	g := s.game
	scene := s.scene()
	for _, raid := range night.Events.Raids {
		scene.Marks = append(scene.Marks, mapview.Mark{At: raid.At, Symbol: mapview.Raid})
	}
	for _, met := range night.Events.TurnBacks {
		scene.Marks = append(scene.Marks, mapview.Mark{At: met.At, Symbol: mapview.TurnedBack})
	}
	g.setMap(scene, mapview.Motion{}, nil)
	next := parts.Primary(words.T("Go to the next evening"), theme.NavigateNextIcon(), g.beginEvening)
	if g.nights.Over() {
		next = parts.Primary(words.T("See all ten nights"), theme.NavigateNextIcon(), g.review)
	}
	content := []fyne.CanvasObject{parts.Heading(words.T("The morning after night {number}", words.ID(night.Number)))}
	for _, sentence := range night.Account() {
		content = append(content, parts.Text(sentence))
	}
	g.showPanel(next, content...)
}
