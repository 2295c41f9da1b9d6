package advice

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/words"
	"herds/learner"
)

// An Outlook explains one segment, a sentence at a time.
type Outlook struct {
	// Evidence is from the finished cycles; Beside names the segments that it takes in.
	Evidence, Beside string
	// Forecast also says how sure it is.
	Forecast string
	// Standing says why the segment has a team, or has none.
	Standing string
}

// Outlook explains a segment.
func (s *Survey) Outlook(segment *ledger.Segment) Outlook {
	lately, ever := countsBefore(s.Book, s.Reports, s.finished+1).at(segment)
	o := Outlook{Evidence: evidenceText(lately, ever), Standing: s.standing(segment)}
	var numbers []string
	for _, other := range beside(s.Book, segment) {
		numbers = append(numbers, words.ID(other.Number))
	}
	o.Beside = words.T("Counted up to {date}.", words.Day(s.Calendar.Begins(s.finished+1)))
	if len(numbers) > 0 {
		o.Beside += " " + words.T("Segments beside it: {numbers}.", words.Shorten(strings.Join(numbers, ", "), 60))
	}
	if !s.HasEvidence() {
		o.Forecast = words.T("There is no forecast until a cycle with reports has ended.")
		return o
	}
	f := s.Forecasts[segment.Index]
	o.Forecast = words.T("With no team, expect about {raids} raids a cycle to come in here (likely {low} to {high}).",
		rate(f.Raids), rate(max(f.Raids-f.Deviation, 0)), rate(f.Raids+f.Deviation))
	// A forecast from many reports can be unsure too, since the elephants may change their ways.
	const manyReports = 10
	if f.Deviation > f.Raids/2 && ever.Raids+ever.TurnedBack+ever.Sightings < manyReports {
		o.Forecast += " " + words.T("That rests on few reports.")
	}
	if f.Worn > 0.15 {
		o.Forecast += " " + words.T("It is {share} lower because elephants were turned back here lately.", words.Percent(f.Worn))
	}
	return o
}

func rate(raids float64) string {
	if raids < 0.1 {
		return words.Exact(math.Round(raids*100) / 100)
	}
	return words.Rounded(raids)
}

// HasEvidence reports whether a finished cycle has a report with a place.
func (s *Survey) HasEvidence() bool {
	return s.Arrived() && slices.ContainsFunc(s.Reports, func(r *report.Report) bool { return r.Cycle <= s.finished && r.On != nil })
}

// ranked lists the segments in use, highest score first.
func (s *Survey) ranked(score func(index int) float64) []*ledger.Segment {
	list := slices.DeleteFunc(slices.Clone(s.Segments), func(segment *ledger.Segment) bool { return segment.Retired })
	slices.SortStableFunc(list, func(a, b *ledger.Segment) int { return cmp.Compare(score(b.Index), score(a.Index)) })
	return list
}

func (s *Survey) standing(segment *ledger.Segment) string {
	var posts, waiting []Post
	if s.Roster != nil {
		posts = s.Roster.Posted()
		waiting = s.Roster.OnCall()
	}
	postAt := func(places ...*ledger.Segment) int {
		return slices.IndexFunc(posts, func(p Post) bool { return slices.Contains(places, p.Stands) })
	}
	rank := 1 + s.Count(func(other *ledger.Segment) bool {
		return !other.Retired && s.Estimates[other.Index] > s.Estimates[segment.Index]
	})
	ranking := words.T("It ranks {rank} of {segments}.", words.ID(rank), words.Int(s.InUse()))
	here, nextDoor := postAt(segment), postAt(beside(s.Book, segment)...)
	waitsHere := slices.IndexFunc(waiting, func(p Post) bool { return p.Stands == segment })
	posted := PostedTeams(s.Book)
	switch {
	case here >= 0 && (posts[here].Drawn != segment || posts[here].Reason == learner.Pinned):
		return words.T("{team} guards it, by the officer's choice.", posts[here].TeamName())
	case here >= 0 && posts[here].Reason == learner.Explore:
		return words.T("{team} guards it, as a trial post.", posts[here].TeamName()) + " " + ranking
	case here >= 0:
		return words.T("{team} guards it.", posts[here].TeamName()) + " " + ranking
	case waitsHere >= 0:
		return words.T("Not guarded, but {team} waits here on call.", waiting[waitsHere].TeamName()) + " " + ranking
	case segment.Retired:
		return words.T("Not guarded: it is retired.")
	case slices.ContainsFunc(posts, func(p Post) bool { return p.Drawn == segment }):
		return words.T("Not guarded: the officer moved its team.")
	case rank > posted && posted < len(s.Teams()):
		return words.N(posted, "Not guarded: it ranks {rank} of {segments}, and there is {n} post.", "Not guarded: it ranks {rank} of {segments}, and there are {n} posts.", words.ID(rank), words.Int(s.InUse()))
	case rank > posted:
		return words.N(len(s.Teams()), "Not guarded: it ranks {rank} of {segments}, and there is {n} team.", "Not guarded: it ranks {rank} of {segments}, and there are {n} teams.", words.ID(rank), words.Int(s.InUse()))
	case nextDoor >= 0 && s.Roster.Policy == learner.HERDSPlus:
		return ranking + " " + words.T("Not guarded: {team} stands beside it, and posts are spread out.", posts[nextDoor].TeamName())
	}
	return ranking + " " + words.T("Not guarded: a pin, a trial post or chance took its turn, or its reports came after the draw.")
}

// cover is the share of the forecast raids that would come in at some segments.
func (s *Survey) cover(posts []*ledger.Segment) float64 {
	var covered, all float64
	for _, segment := range s.Segments {
		if !segment.Retired {
			raids := s.Forecasts[segment.Index].Raids
			all += raids
			if slices.Contains(posts, segment) {
				covered += raids
			}
		}
	}
	return covered / max(all, math.SmallestNonzeroFloat64)
}

// Cover is the share of the forecast raids that the teams, where they stand, would meet.
func (s *Survey) Cover() float64 { return s.coverWith(0, nil) }

// coverWith is the cover with one team elsewhere; nil is off duty. A team on call covers no segment.
func (s *Survey) coverWith(team int, at *ledger.Segment) float64 {
	var posts []*ledger.Segment
	for i := 0; s.Roster != nil && i < len(s.Roster.Posts); i++ {
		post := s.Roster.Posts[i]
		if post.Team == team {
			post.Stands = at
		}
		posts = append(posts, post.Guards())
	}
	return s.cover(posts)
}

// BestCover is the most that a number of teams could cover, keeping to the pins.
func (s *Survey) BestCover(teams int) float64 { return s.bestCover(teams, nil) }

func (s *Survey) bestCover(teams int, toggledPin *ledger.Segment) float64 {
	best := s.ranked(func(index int) float64 {
		if segment := s.Segments[index]; segment.Pinned != (segment == toggledPin) {
			return math.Inf(1)
		}
		return s.Forecasts[index].Raids
	})
	return s.cover(best[:min(teams, len(best))])
}

// EffectOfMove says what moving a team would do to the cover. A nil segment is off duty.
func (s *Survey) EffectOfMove(team int, to *ledger.Segment) string {
	isMoved := func(p Post) bool { return p.Team == team }
	if to != nil && s.Roster != nil && slices.ContainsFunc(s.Roster.OnCall(), isMoved) {
		return words.T("The team stays on call. Only its waiting place changes.")
	}
	return s.effect(s.Cover(), s.coverWith(team, to))
}

// EffectOfPin says what pinning a segment, or unpinning it, would do to the next draw.
func (s *Survey) EffectOfPin(segment *ledger.Segment) string {
	posted := PostedTeams(s.Book)
	return s.effect(s.BestCover(posted), s.bestCover(posted, segment))
}

func (s *Survey) effect(before, after float64) string {
	switch {
	case !s.HasEvidence():
		return words.T("There are no reports yet by which to judge this.")
	case words.Percent(before) == words.Percent(after):
		return words.T("The posts would still cover {share} of the expected raids.", words.Percent(before))
	}
	return words.T("The posts would cover {after} of the expected raids, in place of {before}.", words.Percent(after), words.Percent(before))
}
