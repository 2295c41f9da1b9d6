package daily

import (
	"math"
	"slices"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner"
	"herds/storage/record"
)

// A Suggestion is one move of tonight's advice.
type Suggestion struct {
	Evening  calendar.Date
	Team     int
	From, To *ledger.Segment
	Cause    ledger.Cause

	book *ledger.Book
}

// TeamName is how the team is called.
func (s Suggestion) TeamName() string { return naming.Team(s.book, s.Team) }

// Why gives the reason as a sentence, in which "here" is the segment to move to.
func (s Suggestion) Why() string { return advice.CauseIn(words.InUse(), s.book, s.Cause) }

// advise asks the learner for tonight's moves, and leaves out those that the evening's
// earlier decisions have settled. A move that is left out frees its team for other
// elephants, so the learner is then asked again, as if that move's post were held.
func advise(s *advice.Survey, sightings []Sighting) (suggestions []Suggestion) {
	if s.Roster == nil || len(sightings) == 0 {
		return nil
	}
	evening := learner.Evening{Estimates: s.Estimates, Fields: advice.FieldsForLearner(s.Book, s.Now), Teams: teamsOf(s.Roster)}
	var reports []*report.Report
	for _, one := range sightings {
		evening.Sightings = append(evening.Sightings, forLearner(one, s.Now))
		reports = append(reports, one.Report)
	}
	edge, herds, answered := advice.EdgeForLearner(s.Book), HerdsIn(reports), causesIn(s.Roster)
	herdOf := herdsOfReports(s, herds)
	for askAgain := true; askAgain; {
		askAgain = false
		for _, move := range edge.Moves(evening) {
			post, seen := s.Roster.Posts[move.Team], sightings[move.Sighting]
			suggestion := Suggestion{
				Evening: s.Calendar.EveningOf(s.Now), Team: post.Team, From: post.Stands, To: s.Segments[move.To],
				Cause: causeOf(seen, move.Metres), book: s.Book,
			}
			isOfHerd := func(id record.ID) bool {
				herd, isKnown := herdOf[id]
				return isKnown && herd == herdOf[seen.ID]
			}
			held := learner.Team{Segment: move.To, Stays: true}
			if !herds[herdOf[seen.ID]].hasRoomBeside(answered, isOfHerd) || suggestion.wasRefused(isOfHerd) {
				evening.Teams = append(evening.Teams, held)
				askAgain = true
				continue
			}
			evening.Teams[move.Team] = held
			suggestions = append(suggestions, suggestion)
			answered = append(answered, seen.ID)
		}
	}
	return suggestions
}

// teamsOf begins with the roster's posts, in order. A team is moved at most once in a
// night, and the post that it was sent to stays its own even if it stands elsewhere.
func teamsOf(roster *advice.Roster) []learner.Team {
	teams := make([]learner.Team, len(roster.Posts))
	for i, post := range roster.Posts {
		guards := post.Guards()
		if guards == nil {
			teams[i] = learner.Team{Segment: learner.Nowhere}
			continue
		}
		wasPinned := post.Reason == learner.Pinned && guards == post.Drawn
		teams[i] = learner.Team{Segment: guards.Index, Stays: guards.Pinned || wasPinned || post.Evening != nil}
	}
	for _, post := range roster.Posts {
		if move := post.Evening; move != nil && move.To != move.Stands {
			teams = append(teams, learner.Team{Segment: move.To.Index, Stays: true})
		}
	}
	return teams
}

// causesIn lists the report behind each evening move that holds.
func causesIn(roster *advice.Roster) (reports []record.ID) {
	for _, post := range roster.Posts {
		if post.Evening != nil {
			reports = append(reports, post.Evening.Cause.Report)
		}
	}
	return reports
}

func forLearner(one Sighting, now time.Time) learner.Sighting {
	headings := typed.Headings()
	point := slices.Index(headings, one.Heading())
	return learner.Sighting{
		At: one.Point, HoursOld: max(calendar.Elapsed(one.Time, now), 0).Hours(), Elephants: one.Elephants.Or(0),
		Heading: float64(max(point, 0) * 360 / len(headings)), HasHeading: point >= 0,
	}
}

// causeOf rounds the distance to 10 m, since no position is surer than that.
func causeOf(seen Sighting, metres float64) ledger.Cause {
	return ledger.Cause{
		Report: seen.ID, At: seen.At, Elephants: seen.Elephants.Or(0),
		Metres: 10 * int(math.Round(metres/10)), Signs: seen.Details().Signs,
	}
}

// herdsOfReports gives the herd that each report tells of, by its place in the list. A report that
// has been withdrawn or has gone stale since a decision was made on it goes with the herd near it.
func herdsOfReports(s *advice.Survey, herds []Herd) map[record.ID]int {
	herdOf := map[record.ID]int{}
	since := s.Now.Add(-Span - advice.FreshFor)
	for _, r := range slices.Concat(s.Withdrawn, s.During(since, s.Now.Add(-advice.FreshFor))) {
		if r.Time.Before(since) {
			continue
		}
		isNear := func(other *report.Report) bool { return areTogether(r, other) }
		if i := slices.IndexFunc(herds, func(h Herd) bool { return slices.ContainsFunc(h.Reports, isNear) }); i >= 0 {
			herdOf[r.ID] = i
		}
	}
	for i, herd := range herds {
		for _, r := range herd.Reports {
			herdOf[r.ID] = i
		}
	}
	return herdOf
}

// hasRoomBeside reports whether the herd has more elephants than teams have been sent
// to it. It takes the report behind each move. The learner keeps to that limit in one
// piece of advice, but a herd that is reported again after a move would draw another team.
func (h Herd) hasRoomBeside(answered []record.ID, isOfHerd func(record.ID) bool) bool {
	teams := 0
	for _, id := range answered {
		if isOfHerd(id) {
			teams++
		}
	}
	return teams < max(h.Elephants, 1)
}

// wasRefused holds for the very move that an officer refused, and for one that differs
// only in its team or only in its segment and is for the same herd.
func (s Suggestion) wasRefused(isOfHerd func(record.ID) bool) bool {
	return slices.ContainsFunc(s.book.Evenings.Refusals(s.Evening), func(v ledger.Version[ledger.Refusal]) bool {
		sameTeam, samePost := v.Value.Team == s.Team, v.Value.To == s.To.ID
		return sameTeam && samePost || (sameTeam || samePost) && isOfHerd(v.Value.Report)
	})
}
