package daily

import (
	"slices"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// daysOfMemory is how far back a team's word is looked for.
const daysOfMemory = 30

// A QuietTeam is on duty, and no word of it has reached this device for 24 hours. It may
// well be on post, with no signal or no phone.
type QuietTeam struct {
	Team int
	// Heard is when it was last heard from, or is zero if that was not in the last 30 days.
	Heard time.Time

	book *ledger.Book
}

// Text says how long the team has been silent.
func (q QuietTeam) Text() string {
	team := naming.Team(q.book, q.Team)
	if q.Heard.IsZero() {
		return words.T("{team}: no word has reached this device.", team)
	}
	return words.T("{team}: last heard from on {time}.", team, words.Time(q.Heard))
}

// A word is a record in which a device spoke for a team: it was on post, or all was clear.
type word struct {
	team int
	by   record.Author
	at   time.Time
}

// recentWords lists those of the last 30 days, oldest first.
func recentWords(book *ledger.Book, now time.Time) (said []word) {
	since := now.AddDate(0, 0, -daysOfMemory)
	note := func(team int, by record.Author, at time.Time) {
		if team > 0 && at.After(since) && !at.After(now.Add(advice.ClockLeeway)) {
			said = append(said, word{team, by, at.In(book.Calendar.Zone)})
		}
	}
	for _, roster := range rostersSince(book, since) {
		for team := range len(roster.Value.Posts) {
			for _, posting := range book.Postings(roster.ID, team+1) {
				if posting.Value.Present {
					note(team+1, posting.Author, posting.Recorded)
				}
			}
		}
	}
	for evening := book.Calendar.EveningOf(since); evening <= book.Calendar.EveningOf(now); evening++ {
		for team := range len(book.Teams()) {
			for _, arrival := range book.Evenings.Arrivals(evening, team+1) {
				note(team+1, arrival.Author, arrival.Recorded)
			}
		}
	}
	for _, allClear := range book.AllClears {
		note(allClear.Value.Team, allClear.Author, allClear.Recorded)
	}
	slices.SortStableFunc(said, func(a, b word) int { return a.at.Compare(b.at) })
	return said
}

// rostersSince lists every roster that may have been in force since a time, reissued or not.
func rostersSince(book *ledger.Book, since time.Time) (rosters []ledger.Version[ledger.Roster]) {
	oldest, _ := book.InForce(book.Calendar.CycleAt(since))
	for _, standing := range book.Rosters() {
		if standing.Value.Cycle >= oldest.Value.Cycle {
			rosters = append(rosters, book.Drawn(standing.Value.Cycle)...)
		}
	}
	return rosters
}

// TeamsOfDevices gives the team that each device last spoke for, in the last 30 days.
// Nothing else shows which phone is with which team: a phone keeps that choice to itself.
func TeamsOfDevices(book *ledger.Book, now time.Time) map[record.Author]int {
	return teamsIn(recentWords(book, now))
}

func teamsIn(said []word) map[record.Author]int {
	teams := map[record.Author]int{}
	for _, w := range said {
		teams[w.by] = w.team
	}
	return teams
}

// lastHeard gives the newest sign of each team: its own word, a report from a field phone
// that last spoke for it, or a turn-back at its post in the last 24 hours. A sighting or
// a raid at its post is no sign, since anybody may have reported that.
func lastHeard(s *advice.Survey) map[int]time.Time {
	heard := map[int]time.Time{}
	note := func(team int, at time.Time) {
		if at.After(heard[team]) {
			heard[team] = at
		}
	}
	said := recentWords(s.Book, s.Now)
	for _, w := range said {
		note(w.team, w.at)
	}
	teams := teamsIn(said)
	rosters := map[calendar.Date]*advice.Roster{}
	for _, r := range s.During(s.Now.AddDate(0, 0, -daysOfMemory), s.Now.Add(advice.ClockLeeway)) {
		if team := teams[r.By]; team != 0 && s.Roll.Device(r.By).Role == member.Field {
			note(team, r.Time)
			continue
		}
		if r.Kind != ledger.Interception || calendar.Elapsed(r.Time, s.Now) > Span {
			continue
		}
		evening := s.Calendar.EveningOf(r.Time)
		if rosters[evening] == nil {
			rosters[evening] = advice.RosterInForce(s.Book, r.Time)
		}
		note(teamGuarding(rosters[evening], r.On, r.Time), r.Time)
	}
	return heard
}

// teamGuarding gives the team that had its post at a segment at some time of a roster's
// night, or 0. The roster may be nil.
func teamGuarding(roster *advice.Roster, segment *ledger.Segment, at time.Time) int {
	if roster == nil || segment == nil || at.Before(roster.Issued) {
		return 0
	}
	for _, post := range roster.Posts {
		guards := post.Guards()
		if post.Evening != nil && at.Before(post.Evening.At) {
			guards = post.Lasting
		}
		if guards == segment {
			return post.Team
		}
	}
	return 0
}

func quietTeams(s *advice.Survey) (quiet []QuietTeam) {
	if s.Roster == nil {
		return nil
	}
	heard := lastHeard(s)
	for _, post := range s.Roster.Posts {
		if post.Stands != nil && calendar.Elapsed(heard[post.Team], s.Now) > Span {
			quiet = append(quiet, QuietTeam{post.Team, heard[post.Team], s.Book})
		}
	}
	return quiet
}
