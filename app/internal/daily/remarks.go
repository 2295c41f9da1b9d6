package daily

import (
	"slices"
	"strings"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// Remarks say why there is no advice, or what to know before accepting it.
func (t Today) Remarks() []string {
	s := t.survey
	isMorning := s.Now.After((s.Calendar.EveningOf(s.Now) + 1).At(advice.Dawn, s.Calendar.Zone))
	switch {
	case s.Roster == nil:
		return []string{words.T("There is no roster yet, so there is no team to move.")}
	case len(t.Advice) > 0 && isMorning:
		return []string{words.T("A move made now ends at noon today. For tonight, look again in the afternoon.")}
	case len(t.Advice) > 0:
		return nil
	case len(t.Sightings) == 0:
		return []string{words.T("There is no fresh sighting, so no move is advised.")}
	}
	return []string{words.T("The fresh sightings call for no further move.")}
}

// Doubts tell what has come up since a move was accepted, and may make the officer take it
// back or telephone the team.
func (t Today) Doubts(move advice.EveningMove) (doubts []string) {
	if slices.ContainsFunc(t.survey.Withdrawn, func(r *report.Report) bool { return r.ID == move.Cause.Report }) {
		doubts = append(doubts, words.T("The sighting behind this move has been withdrawn."))
	}
	if move.Stands != move.To {
		doubts = append(doubts, words.T("The team says that it stands elsewhere: {post}.", naming.Segment(move.Stands)))
	}
	if !move.AtLastingPost.IsZero() {
		doubts = append(doubts, words.T("At {time} the team said that it was at its usual post, so it may not know of this move.", move.AtLastingPost.Format("15:04")))
	}
	return doubts
}

// Disagreement says that officers made different plans for a night while apart, and what
// became of them. It is empty if they did not, or once the plan has been kept or changed: by
// this device, if one of its own moves lost.
func Disagreement(s *advice.Survey) string {
	evening := s.Calendar.EveningOf(s.Now)
	if !s.Evenings.Disagree(evening, s.Self.Key) {
		return ""
	}
	author := s.Roll.Device(s.Evenings.Plans(evening).Current().Author)
	text := words.T("Two officers decided tonight's moves while apart. Every device has settled on the plan from {device}: check that the teams have it.", naming.Device(author))
	if overruled := s.Evenings.Overruled(evening, s.Self.Key); len(overruled) > 0 {
		text += " " + words.T("These moves do not hold: {moves}.", listOf(s.Book, overruled))
	}
	return text
}

func listOf(book *ledger.Book, moves []ledger.EveningMove) string {
	var phrases []string
	for _, move := range moves {
		if to := book.Segment(move.To); to != nil {
			phrases = append(phrases, words.T("{team} to {post}", naming.Team(book, move.Team), naming.Segment(to)))
		}
	}
	return strings.Join(phrases, "; ")
}
