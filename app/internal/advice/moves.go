package advice

import (
	"slices"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// A Move is how a team came to stand where it does.
type Move struct {
	// ID is that of the posting.
	ID   record.ID
	Team int
	By   member.Device
	At   time.Time
	// To is where the team stands, and Before where undoing the move would put it.
	// Either is nil for off duty.
	To, Before *ledger.Segment
}

// ByOfficer reports whether the move is that of an officer's device which still belongs.
func (m Move) ByOfficer() bool { return m.By.Role == member.Officer && m.By.Belongs() }

// Mover names the device that made the move, and says if it has been revoked.
func (m Move) Mover() string {
	if m.By.Revoked {
		return words.T("{device} (revoked)", naming.Device(m.By))
	}
	return naming.Device(m.By)
}

// Attribution says who made the move, and when.
func (m Move) Attribution() string {
	return words.T("Moved by {device}, {time}", m.Mover(), words.Time(m.At))
}

// FieldMoves lists the moves in force that no officer made, in the order of their teams.
// The roster may be nil.
func (r *Roster) FieldMoves() (moves []Move) {
	if r == nil {
		return nil
	}
	for _, post := range r.Posts {
		if post.Move != nil && !post.Move.ByOfficer() {
			moves = append(moves, *post.Move)
		}
	}
	return moves
}

// moveOf finds the move that has put a team where it stands at the end of a cycle. It is
// nil if the team is at its drawn post, unless a phone took it there from an officer's choice.
func moveOf(book *ledger.Book, roster record.ID, team, cycle int, drawn *ledger.Segment) *Move {
	t := trail{drawn: drawn}
	for _, posting := range book.Postings(roster, team) {
		if posting.Value.Cycle > cycle {
			continue
		}
		move := Move{
			ID: posting.ID, Team: team, By: book.Roll.Device(posting.Author),
			At: posting.Recorded.In(book.Calendar.Zone), To: book.Segment(posting.Value.Segment),
		}
		// A team's word that it is on post moves nothing, and must not hide who sent it there.
		isDecision := move.ByOfficer() && !posting.Value.Present
		if move.To != t.end() || isDecision {
			t.add(move)
		}
	}
	return t.last()
}

// A trail is a team's moves since an officer last placed it, oldest first. Several in a
// row by one device are one move, so that one undoing takes back all that the device did.
type trail struct {
	drawn *ledger.Segment
	moves []Move
}

func (t *trail) end() *ledger.Segment {
	if len(t.moves) == 0 {
		return t.drawn
	}
	return t.moves[len(t.moves)-1].To
}

func (t *trail) add(move Move) {
	last := len(t.moves) - 1
	switch {
	case move.ByOfficer():
		t.moves = nil
	case last >= 0 && t.moves[last].By.Key == move.By.Key:
		t.moves = t.moves[:last]
	}
	if move.To != t.end() {
		t.moves = append(t.moves, move)
	}
}

// last is the move in force. Undoing it never leads back to where a revoked device put the team.
func (t *trail) last() *Move {
	if len(t.moves) == 0 {
		return nil
	}
	last := len(t.moves) - 1
	move := t.moves[last]
	earlier := trail{drawn: t.drawn, moves: slices.DeleteFunc(slices.Clone(t.moves[:last]), func(m Move) bool { return m.By.Revoked })}
	move.Before = earlier.end()
	return &move
}
