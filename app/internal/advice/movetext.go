package advice

import (
	"herds/app/internal/naming"
	"herds/app/internal/words"
)

// ShortText tells the team of its move in one SMS, which holds only 70 letters of an Indian
// script. To fit, it gives up the segment's number, the reason, the team's name and at
// last the place's name, in that order.
func (m EveningMove) ShortText(l *words.Language) string {
	order := func(team, post string) string { return l.T("{team} tonight: {post}.", team, post) }
	team, numberedTeam := words.OneLine(naming.TeamIn(l, m.book, m.Team)), l.T("Team {number}", words.ID(m.Team))
	post, shortPost := words.OneLine(naming.SegmentIn(l, m.To)), naming.ShortSegmentIn(l, m.To)
	for _, text := range []string{
		order(team, post) + " " + m.WhyIn(l),
		order(team, shortPost) + " " + m.WhyIn(l),
		order(team, post),
		order(team, shortPost),
		order(numberedTeam, shortPost),
	} {
		if words.SMSParts(text) == 1 {
			return text
		}
	}
	return order(numberedTeam, naming.NumberedIn(l, "", m.To))
}
