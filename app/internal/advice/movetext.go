package advice

import (
	"herds/app/internal/naming"
	"herds/app/internal/words"
)

// ShortText is the message that tells the team of its move.
func (m EveningMove) ShortText(l *words.Language) string {
	return l.T("{team}: tonight at {post}.", naming.TeamIn(l, m.book, m.Team), naming.SegmentIn(l, m.To)) + " " + m.WhyIn(l)
}
