package training

import (
	"math"
	"slices"

	"herds/app/internal/words"
	"herds/learner"
)

// An Evening holds an afternoon's sightings, the app's advice, and the trainee's decisions so far.
// Teams are indexes into Posts.
type Evening struct {
	// Number counts from 1.
	Number    int
	Posts     []int
	Sightings []learner.Sighting
	// Moves are those that the trainee has made. A team has at most one.
	Moves []learner.Move

	// advice loses what is refused.
	advice []learner.Move
}

// Advice lists the advised moves that are still open: not refused, of a team that has not been
// moved, and to a segment that is free.
func (e *Evening) Advice() []learner.Move {
	stands := e.Stands()
	return slices.DeleteFunc(slices.Clone(e.advice), func(move learner.Move) bool {
		return stands[move.Team] != e.Posts[move.Team] || slices.Contains(stands, move.To)
	})
}

// Refuse turns down one piece of advice.
func (e *Evening) Refuse(advised learner.Move) {
	e.advice = slices.DeleteFunc(e.advice, func(move learner.Move) bool { return move == advised })
}

// Stands gives each team's segment for the night.
func (e *Evening) Stands() []int {
	stands := slices.Clone(e.Posts)
	for _, move := range e.Moves {
		stands[move.Team] = move.To
	}
	return stands
}

// Send moves a team for the night, on advice or not. Sending it to its own post takes its move back.
func (e *Evening) Send(team, to int) error {
	if there := slices.Index(e.Stands(), to); there >= 0 && there != team {
		return words.Error("another team stands there tonight")
	}
	e.Moves = slices.DeleteFunc(e.Moves, func(move learner.Move) bool { return move.Team == team })
	if to != e.Posts[team] {
		e.Moves = append(e.Moves, learner.Move{Team: team, To: to})
	}
	return nil
}

// News sums up the afternoon.
func (e *Evening) News() string {
	if len(e.Sightings) == 0 {
		return words.T("No bull was seen this afternoon, so there is no advice.")
	}
	seen := words.N(len(e.Sightings), "{n} bull was seen this afternoon.", "{n} bulls were seen this afternoon.")
	if len(e.advice) == 0 && len(e.Moves) == 0 {
		return seen + " " + words.T("No move is advised.")
	}
	return seen
}

// Why gives the reason for an advised move.
func Why(advised learner.Move) string {
	const step = 50 // metres: a sighting is not more exact than this
	return words.T("A bull was seen {distance} from there.", words.Distance(max(math.Round(advised.Metres/step), 1)*step))
}
