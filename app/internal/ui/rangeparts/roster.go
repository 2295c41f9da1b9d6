package rangeparts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// TimeLeft says how long the roster stays in force. The survey must have one.
func TimeLeft(survey *advice.Survey) string {
	tonight := calendar.DateOf(survey.Now.In(survey.Calendar.Zone))
	switch {
	case survey.Roster.Overdue:
		return words.T("Overdue: it stays in force until the next is issued")
	case tonight < survey.Roster.From:
		return words.T("Begins on {date}", words.Date(survey.Roster.From.Time()))
	case tonight > survey.Roster.To:
		return words.T("Ends at noon today")
	}
	return words.N(int(survey.Roster.To-tonight)+1, "{n} night left", "{n} nights left")
}

// SegmentFacts gives a segment's length and position, and says if it is retired or pinned.
func SegmentFacts(segment *ledger.Segment) string {
	facts := words.Distance(segment.Metres) + " · " + PositionText(segment.Middle)
	if segment.Retired {
		return facts + " · " + words.T("Retired")
	} else if segment.Pinned {
		return facts + " · " + words.T("Pinned")
	}
	return facts
}

// SegmentHeading heads a chosen segment's card, with a button that calls onClose.
func SegmentHeading(segment *ledger.Segment, onClose func()) fyne.CanvasObject {
	return parts.Beside(nil, parts.Column(0, parts.Heading(naming.Segment(segment)), parts.Caption(SegmentFacts(segment))),
		parts.Middle(parts.Quiet("", theme.CancelIcon(), onClose)))
}
