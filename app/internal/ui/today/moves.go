package today

import (
	"context"
	"maps"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/daily"
	"herds/app/internal/naming"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

// tonight holds the advice and the moves that were accepted, and then the roster that they depart from.
func (s *screen) tonight() fyne.CanvasObject {
	var remarks []fyne.CanvasObject
	for _, remark := range s.day.Remarks() {
		remarks = append(remarks, parts.Muted(remark))
	}
	cards := s.moveCards()
	if len(s.day.Advice) > 0 { // the remarks are then what to know before accepting
		cards = slices.Concat(remarks, cards, s.olderPhones())
	} else {
		cards = slices.Concat(cards, s.olderPhones(), remarks)
	}
	return section(words.T("Tonight's advice"), slices.Concat(s.plansMet(), cards, []fyne.CanvasObject{rosterCard(s.desk)})...)
}

// moveCards are in the order of their teams, so that a card stays where it is when its move is accepted.
func (s *screen) moveCards() (cards []fyne.CanvasObject) {
	byTeam := map[int]fyne.CanvasObject{}
	for _, suggestion := range s.day.Advice {
		byTeam[suggestion.Team] = s.adviceCard(suggestion)
	}
	for _, move := range s.day.Moves {
		byTeam[move.Team] = s.acceptedCard(move)
	}
	for _, team := range slices.Sorted(maps.Keys(byTeam)) {
		cards = append(cards, byTeam[team])
	}
	return cards
}

func (s *screen) adviceCard(move daily.Suggestion) fyne.CanvasObject {
	evenings := s.desk.Range.Evenings
	accept := parts.Primary(words.T("Accept"), theme.ConfirmIcon(), func() {
		s.decide(func(ctx context.Context) error { return evenings.Accept(ctx, move) })
	})
	refuse := parts.Button(words.T("Refuse"), theme.CancelIcon(), func() {
		s.decide(func(ctx context.Context) error { return evenings.Refuse(ctx, move) })
	})
	text := parts.Column(0,
		parts.Strong(words.T("{team}: move to {place}", move.TeamName(), naming.Segment(move.To))),
		parts.Text(move.Why()),
		parts.Caption(words.T("Now: {place}", naming.Segment(move.From))))
	content := card(
		parts.Beside(parts.Badge(words.ID(move.Team), theme.ColorNamePrimary), text, nil),
		parts.If(s.desk.Survey().IsOfficer(), parts.Even(accept, refuse)))
	return parts.Tappable(content, func() { s.lookAt(move.From, move.To) })
}

func (s *screen) acceptedCard(move advice.EveningMove) fyne.CanvasObject {
	share := parts.Primary(words.T("Tell the team"), theme.MailForwardIcon(), func() { rangeparts.ShareMove(s.desk, move) })
	takeBack := parts.Button(words.T("Take back"), theme.ContentUndoIcon(), func() {
		s.decide(func(ctx context.Context) error { return s.desk.Range.Evenings.TakeBack(ctx, move.Team) })
	})
	text := parts.Column(0,
		parts.Strong(words.T("Moved for tonight")),
		parts.Text(move.ShortText(words.InUse())),
		parts.Caption(arrivalOf(move)))
	for _, doubt := range s.day.Doubts(move) {
		text.Add(parts.ColouredText(doubt, theme.ColorNameError, theme.SizeNameText, true))
	}
	content := parts.On(look.Notice, parts.Inset(parts.Near+1, parts.Column(parts.Near,
		parts.Beside(rangeparts.MovedBadge(move.Team), text, nil),
		parts.If(s.desk.Survey().IsOfficer(), parts.Even(share, takeBack)))))
	return parts.Tappable(content, func() { s.lookAt(move.From, move.Stands) })
}

// arrivalOf says whether the team has got to its post for the night.
func arrivalOf(move advice.EveningMove) string {
	if move.Present.IsZero() {
		return words.T("The team has not yet said that it is there.")
	}
	return words.T("On post since {time}", move.Present.Format("15:04"))
}

// decide passes over the second half of a double tap, which would land on whatever
// button the first had brought under the finger.
func (s *screen) decide(change func(context.Context) error) {
	const doubleTap = 500 * time.Millisecond
	if since := calendar.Elapsed(s.decidedAt, s.desk.Shell.Clock()); since > 0 && since < doubleTap {
		return
	}
	s.desk.SaveThen(change, func(err error) {
		s.decidedAt = s.desk.Shell.Clock()
		if err != nil {
			s.desk.Refresh() // the advice may be out of date
			s.desk.Shell.Complain(err)
		}
	})
}
