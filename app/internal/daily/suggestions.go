package daily

import (
	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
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

func advise(*advice.Survey, []Sighting, []advice.EveningMove) []Suggestion { return nil }
