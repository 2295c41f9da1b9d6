package advice

import (
	"slices"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
	"herds/learner"
	"herds/storage/record"
	"herds/sync/member"
)

// An EveningMove has a team away from its lasting post until the next noon.
type EveningMove struct {
	Team int
	// From is the team's lasting post, to which it goes back, and To is where it was sent.
	From, To *ledger.Segment
	// Stands is To, unless the team has said that it took post somewhere else.
	Stands *ledger.Segment
	Cause  ledger.Cause
	// By accepted the move, at the time At.
	By        member.Device
	At, Until time.Time
	// Present is when the team said that it had got there, or is zero.
	Present time.Time
	// AtLastingPost is when a team that has not got there said, after the move, that it was
	// at its lasting post. It is zero if the team did not.
	AtLastingPost time.Time

	book *ledger.Book
}

// Why gives the move's reason as a sentence.
func (m EveningMove) Why() string { return m.WhyIn(words.InUse()) }

// WhyIn is [EveningMove.Why] in any language.
func (m EveningMove) WhyIn(l *words.Language) string { return CauseIn(l, m.book, m.Cause) }

// TeamName is how the move's team is called.
func (m EveningMove) TeamName() string { return naming.Team(m.book, m.Team) }

// ExplanationIn says why the team is where it is, and for how long.
func (m EveningMove) ExplanationIn(l *words.Language) string {
	return m.WhyIn(l) + " " + l.T("Moved until noon on {date}, and then back to {post}.", l.Day(m.Until), naming.SegmentIn(l, m.From))
}

// CauseIn tells of a sighting as the reason for a post.
func CauseIn(l *words.Language, book *ledger.Book, cause ledger.Cause) string {
	const onTheSpot = 50 // metres
	distance := l.Distance(float64(cause.Metres))
	clock := time.Unix(cause.At, 0).In(book.Calendar.Zone).Format("15:04")
	switch isHere := cause.Metres < onTheSpot; {
	case cause.Signs && isHere:
		return l.T("Signs of elephants found here at {time}.", clock)
	case cause.Signs:
		return l.T("Signs of elephants found {distance} from here at {time}.", distance, clock)
	case cause.Elephants == 0 && isHere:
		return l.T("Elephants seen here at {time}.", clock)
	case cause.Elephants == 0:
		return l.T("Elephants seen {distance} from here at {time}.", distance, clock)
	case isHere:
		return l.N(cause.Elephants, "{n} elephant seen here at {time}.", "{n} elephants seen here at {time}.", clock)
	}
	return l.N(cause.Elephants, "{n} elephant seen {distance} from here at {time}.", "{n} elephants seen {distance} from here at {time}.", distance, clock)
}

// NoonAfter is when the moves of an evening end.
func NoonAfter(book *ledger.Book, evening calendar.Date) time.Time {
	return (evening + 1).At(12*time.Hour, book.Calendar.Zone)
}

// EveningMoves lists the moves that hold at a time, in the order of their teams.
func EveningMoves(book *ledger.Book, now time.Time) []EveningMove {
	cycle := PresentCycle(book, now)
	roster, _ := book.InForce(cycle)
	n := night{book: book, evening: book.Calendar.EveningOf(now), roster: roster, lasting: book.Guards(roster, cycle)}
	n.plan = book.Evenings.Plans(n.evening).Current().Value
	return n.moves()
}

// A night is what decides which of an evening's moves hold.
type night struct {
	book    *ledger.Book
	evening calendar.Date
	roster  ledger.Version[ledger.Roster]
	plan    ledger.EveningPlan
	// lasting is where each team would stand with no evening move, from team 1 on. A team
	// that is off duty or on call has the zero ID.
	lasting []record.ID
	// dawn is set for a past night, on which nothing recorded since has any bearing.
	dawn time.Time
}

func (n night) isTooLate(recorded time.Time) bool {
	return !n.dawn.IsZero() && !recorded.Before(n.dawn)
}

func (n night) moves() (moves []EveningMove) {
	for _, move := range n.holding() {
		moves = append(moves, n.shown(move))
	}
	return moves
}

// holding leaves out the moves that have yielded to something else. Each move that yields
// puts a team back on its lasting post, to which another move may have to yield in turn.
func (n night) holding() []ledger.EveningMove {
	moves := slices.DeleteFunc(slices.Clone(n.plan.Moves), n.hasEnded)
	for {
		taken := slices.Clone(n.lasting)
		for _, move := range moves {
			taken[move.Team-1] = record.ID{}
		}
		before := len(moves)
		moves = slices.DeleteFunc(moves, func(move ledger.EveningMove) bool { return slices.Contains(taken, move.To) })
		if len(moves) == before {
			return moves
		}
	}
}

// hasEnded reports whether a move's team is now off duty, pinned, on call or moved for
// good. A new draw alone ends no move, since the elephants are where they were.
func (n night) hasEnded(move ledger.EveningMove) bool {
	if move.Team > len(n.lasting) {
		return true
	}
	lasting, drawn := n.lasting[move.Team-1], n.roster.Value.Posts[move.Team-1]
	isPinned := drawn.Reason == learner.Pinned && drawn.Segment == lasting
	isKnown := n.book.Segment(lasting) != nil && n.book.Segment(move.To) != nil
	return !isKnown || isPinned || lasting == move.To || n.wasPostedSince(move)
}

// wasPostedSince looks for a lasting move that the officer had not seen, under the move's
// own roster or any that has replaced it.
func (n night) wasPostedSince(move ledger.EveningMove) bool {
	if n.hasLastingMove(move.Roster, move.Team, move.NextPosting, move.From) {
		return true
	}
	drawn := n.book.Drawn(n.roster.Value.Cycle)
	own := slices.IndexFunc(drawn, func(v ledger.Version[ledger.Roster]) bool { return v.ID == move.Roster })
	return slices.ContainsFunc(drawn[own+1:], func(later ledger.Version[ledger.Roster]) bool {
		posts := later.Value.Posts
		return move.Team <= len(posts) && n.hasLastingMove(later.ID, move.Team, 0, posts[move.Team-1].Segment)
	})
}

// hasLastingMove looks among a team's postings from a generation on. A team's word that it
// is at the post which it had moves nothing: it may not have heard of the evening move yet.
func (n night) hasLastingMove(roster record.ID, team, generation int, had record.ID) bool {
	return slices.ContainsFunc(n.book.Postings(roster, team), func(v ledger.Version[ledger.Posting]) bool {
		return v.Generation >= generation && !n.isTooLate(v.Recorded) && (!v.Value.Present || v.Value.Segment != had)
	})
}

func (n night) shown(move ledger.EveningMove) EveningMove {
	book := n.book
	shown := EveningMove{
		Team: move.Team, From: book.Segment(n.lasting[move.Team-1]), To: book.Segment(move.To), Stands: book.Segment(move.To),
		Cause: move.Cause, By: book.Roll.Device(move.By), book: book,
		At: time.Unix(move.Accepted, 0).In(book.Calendar.Zone), Until: NoonAfter(book, n.evening),
	}
	if arrival, hasArrived := n.arrival(move); hasArrived {
		shown.Stands = book.Segment(arrival.Value.Segment)
		shown.Present = arrival.Recorded.In(book.Calendar.Zone)
	} else {
		shown.AtLastingPost = n.seenAtLastingPost(move.Team, shown.At)
	}
	return shown
}

// arrival finds the team's word that it has taken post after a move.
func (n night) arrival(move ledger.EveningMove) (ledger.Version[ledger.EveningArrival], bool) {
	last := n.book.Evenings.Arrivals(n.evening, move.Team).Current()
	return last, last.Value.Sent == move.To && n.book.Segment(last.Value.Segment) != nil
}

// seenAtLastingPost gives the last time that night, after a moment, at which the team said
// that it was on its lasting post.
func (n night) seenAtLastingPost(team int, after time.Time) (last time.Time) {
	for _, posting := range n.book.Postings(n.roster.ID, team) {
		isThatNight := n.book.Calendar.EveningOf(posting.Recorded) == n.evening && !n.isTooLate(posting.Recorded)
		if posting.Value.Present && isThatNight && posting.Recorded.Unix() > after.Unix() {
			last = posting.Recorded.In(n.book.Calendar.Zone)
		}
	}
	return last
}
