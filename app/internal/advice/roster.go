package advice

import (
	"slices"
	"strings"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
	"herds/learner"
	"herds/storage/record"
)

// A Roster is an issued roster, with what has happened to it since.
type Roster struct {
	ID       record.ID
	Cycle    int
	From, To calendar.Date
	Policy   string
	Gamma    float64
	Reissue  int
	Issued   time.Time
	// Posts are in the order of their teams. Teams on call are among them.
	Posts []Post
	// Overdue marks the roster in force when its own cycle has ended.
	Overdue bool
	// Rivals counts other rosters that officers drew for the cycle while apart.
	Rivals int
}

// A Post is one team's duty.
type Post struct {
	Team int
	// Drawn is the segment on the roster. Stands is where the team is, which
	// differs after a move, and is nil if it is off duty.
	Drawn, Stands *ledger.Segment
	Reason        learner.Reason
	Weight        int
	// OnCall marks a team that guards no segment, and goes where it is called.
	// Drawn and Stands are then its waiting place.
	OnCall bool
	// Present is when the team last said that it was on post, or is zero.
	Present time.Time
	// Move is what has put the team where it stands, or nil if the draw did.
	Move *Move
	// Evening is the move that has the team elsewhere until noon, or nil. Stands follows
	// it, and Lasting is where the team would stand without it.
	Evening *EveningMove
	Lasting *ledger.Segment

	book   *ledger.Book
	roster ledger.Roster
}

// TeamName is how the post's team is called.
func (p Post) TeamName() string { return naming.Team(p.book, p.Team) }

// Why gives the reason for the drawn segment in plain words.
func (p Post) Why() string {
	if p.OnCall {
		return words.T("The team has no post. It waits here, within reach of the likely raids, and goes where it is called.")
	}
	return reasonFor(p.roster, p.roster.Posts[p.Team-1])
}

// Guards is the segment that the team guards. It is nil if the team is off duty or on call.
func (p Post) Guards() *ledger.Segment {
	if p.OnCall {
		return nil
	}
	return p.Stands
}

// Waits reports whether the team is on call, and not off duty.
func (p Post) Waits() bool { return p.OnCall && p.Stands != nil }

// Where names the place at which the team stands, and says if it is on call.
func (p Post) Where() string { return p.WhereIn(words.InUse()) }

// WhereIn is [Post.Where] in a given language.
func (p Post) WhereIn(l *words.Language) string {
	if p.Stands == nil {
		return l.T("Off duty")
	}
	if p.OnCall {
		return l.T("On call: {place}", naming.SegmentIn(l, p.Stands))
	}
	return naming.SegmentIn(l, p.Stands)
}

// Explanation says why the team is where it is.
func (p Post) Explanation() string {
	switch {
	case p.Evening != nil:
		return p.Evening.ExplanationIn(words.InUse())
	case p.Stands == p.Drawn:
		return p.Why()
	case p.OnCall:
		return words.T("The team was moved after the draw. Its waiting place on the roster is {place}.", naming.Segment(p.Drawn))
	}
	return words.T("The team was moved after the draw. Its post on the roster is {place}.", naming.Segment(p.Drawn))
}

// TeamLabels gives each post and waiting place its teams' numbers, as a map shows them.
func TeamLabels(posts []Post) map[*ledger.Segment]string {
	labels := map[*ledger.Segment]string{}
	for _, post := range posts {
		if post.Stands != nil {
			labels[post.Stands] = strings.TrimPrefix(labels[post.Stands]+"+"+words.ID(post.Team), "+")
		}
	}
	return labels
}

// Posted lists the teams that were drawn a post.
func (r *Roster) Posted() []Post {
	return slices.DeleteFunc(slices.Clone(r.Posts), func(p Post) bool { return p.OnCall })
}

// OnCall lists the teams that were drawn a waiting place.
func (r *Roster) OnCall() []Post {
	return slices.DeleteFunc(slices.Clone(r.Posts), func(p Post) bool { return !p.OnCall })
}

// RivalWarning says that the roster was not the only one drawn, or is empty.
func (r *Roster) RivalWarning() string {
	if r.Rivals == 0 {
		return ""
	}
	return words.T("two officers drew this cycle's roster while apart, and every device has settled on this one: check that the teams have it")
}

// Dates gives the roster's first and last evening.
func (r *Roster) Dates() string { return words.Span(r.From.Time(), r.To.Time()) }

// RosterInForce returns the roster that applies at a time, or nil.
func RosterInForce(book *ledger.Book, now time.Time) *Roster {
	roster := LastingRoster(book, now)
	if roster != nil {
		roster.applyEvening(book, now)
	}
	return roster
}

// LastingRoster is [RosterInForce] without the evening's moves, for what sums up a whole cycle.
func LastingRoster(book *ledger.Book, now time.Time) *Roster {
	cycle := PresentCycle(book, now)
	version, found := book.InForce(cycle)
	if !found {
		return nil
	}
	roster := rosterOf(book, version, cycle)
	roster.Overdue = roster.Cycle < cycle
	return roster
}

// RosterOfCycle returns the roster that was issued for a cycle.
func RosterOfCycle(book *ledger.Book, cycle int) (*Roster, error) {
	version, found := book.InForce(cycle)
	switch {
	case !found:
		return nil, words.Error("no roster was issued for cycle {cycle}", words.ID(cycle))
	case version.Value.Cycle != cycle:
		return nil, words.Error("no roster was issued for cycle {cycle}: the last before it is that of cycle {earlier}", words.ID(cycle), words.ID(version.Value.Cycle))
	}
	return rosterOf(book, version, cycle), nil
}

func rosterOf(book *ledger.Book, version ledger.Version[ledger.Roster], cycle int) *Roster {
	drawn := version.Value
	roster := &Roster{
		ID: version.ID, Cycle: drawn.Cycle, Policy: drawn.Policy, Gamma: drawn.Gamma, Reissue: drawn.Reissue,
		Issued: version.Recorded.In(book.Calendar.Zone), Rivals: len(book.Drawn(drawn.Cycle).Heads()) - 1,
	}
	roster.From, roster.To = book.Calendar.Evenings(drawn.Cycle)
	for i, stands := range book.Stands(version, cycle) {
		post := drawn.Posts[i]
		if segment := book.Segment(post.Segment); segment != nil {
			roster.Posts = append(roster.Posts, Post{
				Team: i + 1, book: book, roster: drawn, Drawn: segment, Stands: book.Segment(stands), Lasting: book.Segment(stands),
				Reason: post.Reason, Weight: post.Weight, OnCall: post.OnCall, Present: presentSince(book, version.ID, i+1),
				Move: moveOf(book, version.ID, i+1, cycle, segment),
			})
		}
	}
	return roster
}

func presentSince(book *ledger.Book, roster record.ID, team int) time.Time {
	if last := book.Postings(roster, team).Current(); last.Value.Present {
		return last.Recorded.In(book.Calendar.Zone)
	}
	return time.Time{}
}

// Outdated reports whether the teams, those on call, the pins, segments or policy have
// changed in a way that only a reissue would bring into this roster.
func (r *Roster) Outdated(book *ledger.Book) bool {
	request := requestOf(book)
	unguarded := func(pin int) bool {
		return !slices.ContainsFunc(r.Posts, func(p Post) bool { return !p.OnCall && p.Lasting != nil && p.Lasting.Index == pin })
	}
	return len(r.Posted()) != request.Teams || len(r.OnCall()) != ledger.TeamsOnCall(book) ||
		r.Policy != book.Settings().Policy ||
		slices.ContainsFunc(request.Pinned, unguarded) ||
		slices.ContainsFunc(r.Posts, func(p Post) bool { return p.Lasting != nil && p.Lasting.Retired })
}

// ErrNoTeam is the refusal of a number that no team has.
func ErrNoTeam(team, teams int) error {
	return words.Error("there is no team {team}: the teams are 1 to {last}", words.ID(team), words.ID(teams))
}
