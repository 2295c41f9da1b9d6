package patrol

import (
	"context"
	"slices"
	"strings"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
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
	// Posts are in the order of their teams.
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
	// Present is when the team last said that it was on post, or is zero.
	Present time.Time

	book   *ledger.Book
	roster ledger.Roster
}

// TeamName is how the post's team is called.
func (p Post) TeamName() string { return TeamName(p.book, p.Team) }

// Why gives the reason for the drawn segment in plain words.
func (p Post) Why() string { return reasonFor(p.roster, p.roster.Posts[p.Team-1]) }

// Where names the place at which the team stands.
func (p Post) Where() string {
	if p.Stands == nil {
		return words.T("Off duty")
	}
	return SegmentName(p.Stands)
}

// Explanation says why the team is where it is.
func (p Post) Explanation() string {
	if p.Stands != p.Drawn {
		return words.T("Moved since the draw. The roster had segment {number}.", words.ID(p.Drawn.Number))
	}
	return p.Why()
}

// TeamLabels gives each guarded segment its teams' numbers, as a map shows them.
func TeamLabels(posts []Post) map[*ledger.Segment]string {
	labels := map[*ledger.Segment]string{}
	for _, post := range posts {
		if post.Stands != nil {
			labels[post.Stands] = strings.TrimPrefix(labels[post.Stands]+"+"+words.ID(post.Team), "+")
		}
	}
	return labels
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
	cycle := presentCycle(book, now)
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
				Team: i + 1, book: book, roster: drawn, Drawn: segment, Stands: book.Segment(stands),
				Reason: post.Reason, Weight: post.Weight, Present: presentSince(book, version.ID, i+1),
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

// Outdated reports whether the teams, pins, segments or policy have changed in
// a way that only a reissue would bring into this roster.
func (r *Roster) Outdated(book *ledger.Book) bool {
	request := requestOf(book)
	unguarded := func(pin int) bool {
		return !slices.ContainsFunc(r.Posts, func(p Post) bool { return p.Stands != nil && p.Stands.Index == pin })
	}
	return len(r.Posts) != request.Teams || r.Policy != book.Settings().Policy ||
		slices.ContainsFunc(request.Pinned, unguarded) ||
		slices.ContainsFunc(r.Posts, func(p Post) bool { return p.Stands != nil && p.Stands.Retired })
}

// OffDuty is the segment number of a team that stands nowhere.
const OffDuty = 0

// Move records that a team stands at another segment for the rest of the roster
// in force. The roster itself does not change.
func (r *Range) Move(ctx context.Context, team, number int) error {
	return r.post(ctx, team, number, false)
}

// Arrive is [Range.Move] as the team's own word that it is on post there.
func (r *Range) Arrive(ctx context.Context, team, number int) error {
	return r.post(ctx, team, number, true)
}

func (r *Range) post(ctx context.Context, team, number int, present bool) error {
	return r.file(ctx, func(w ledger.Writer, book *ledger.Book) error {
		cycle := presentCycle(book, w.Signer.Now)
		roster, found := book.InForce(cycle)
		if !found {
			return ErrNoRoster
		}
		if team < 1 || team > len(roster.Value.Posts) {
			return ErrNoTeam(team, len(roster.Value.Posts))
		}
		posting := ledger.Posting{Roster: roster.ID, Cycle: cycle, Team: team, Present: present}
		if number != OffDuty {
			segment, err := Numbered(book, number)
			if err != nil {
				return err
			}
			if segment.Retired {
				return errRetired(number)
			}
			posting.Segment = segment.ID
		}
		return ledger.Change(w, book.Postings(roster.ID, team), posting)
	})
}

// ErrNoRoster is the failure of work that needs a roster before there is one.
var ErrNoRoster = words.Error("no roster has been issued yet: `herds cycle` issues the first")

// ClockWarning says why the clock looks wrong, or is empty.
func ClockWarning(book *ledger.Book, now time.Time) string {
	shown := words.Time(now.In(book.Calendar.Zone))
	rosters := book.Rosters()
	if len(rosters) == 0 {
		return ""
	}
	newest := rosters[len(rosters)-1]
	switch {
	case clockIsLost(book, now) || newest.Value.Cycle > presentCycle(book, now):
		return words.T("this device's clock reads {time}, which is before the roster of cycle {cycle}: if it is wrong, set it right", shown, words.ID(newest.Value.Cycle))
	case len(rosters) > 1 && newest.Value.Cycle == presentCycle(book, now) && newest.Recorded.Sub(rosters[len(rosters)-2].Recorded) > year:
		return words.T("this device's clock reads {time}, over a year after the roster before this one: if it is wrong, set it right, and nothing is lost", shown)
	}
	return ""
}
