package advice

import (
	"time"

	"herds/app/internal/ledger"
)

// applyEvening puts the roster's teams where the evening moves that hold have sent them.
func (r *Roster) applyEvening(book *ledger.Book, now time.Time) {
	moves := EveningMoves(book, now)
	for i := range r.Posts {
		post := &r.Posts[i]
		// A team that went to an evening post has not said since that it is back on its own.
		if !book.Evenings.Arrivals(book.Calendar.EveningOf(now), post.Team).Current().Recorded.Before(post.Present) {
			post.Present = time.Time{}
		}
		for _, move := range moves {
			if move.Team == post.Team {
				post.Evening = &move
				post.Stands = move.Stands
				post.Present = move.Present
			}
		}
	}
}

// RosterOfCycleAt is [RosterOfCycle], with tonight's moves if the cycle is the present one.
func RosterOfCycleAt(book *ledger.Book, cycle int, now time.Time) (*Roster, error) {
	roster, err := RosterOfCycle(book, cycle)
	if err == nil && cycle == PresentCycle(book, now) {
		roster.applyEvening(book, now)
	}
	return roster, err
}
