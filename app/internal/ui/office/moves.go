package office

import (
	"cmp"
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (s *rosterScreen) askWhereTo(post advice.Post) {
	text := words.ID(cmp.Or(s.chosen, post.Drawn.Number))
	effect := widget.NewLabel("")
	effect.Wrapping = fyne.TextWrapWord
	effect.TextStyle.Bold = true
	var offDuty bool
	destination := func() (int, error) {
		if offDuty {
			return patrol.OffDuty, nil
		}
		return typed.Whole(text)
	}
	foresee := func() {
		effect.SetText("")
		number, err := destination()
		if err != nil {
			return
		}
		survey := s.desk.Survey()
		if segment := survey.Numbered(number); offDuty || segment != nil {
			effect.SetText(survey.EffectOfMove(post.Team, segment))
		}
	}
	foresee()
	form := parts.Column(parts.Near,
		parts.Text(words.T("HERDS learns from where teams really stand, so record every move.")),
		parts.Switches([]string{words.T("To a segment"), words.T("Off duty")}, 0, func(i int) {
			offDuty = i == 1
			foresee()
		}),
		parts.Labelled(words.T("Segment number"), parts.Bound(&text, "", foresee)), parts.Unpadded(effect),
	)
	s.desk.EditInField(words.T("Move {team}", post.TeamName()), form, func(ctx context.Context) error {
		number, err := destination()
		if err != nil {
			return err
		}
		return s.desk.Range.Rosters.Move(ctx, post.Team, number)
	})
}

func (s *rosterScreen) askWhichTeam(segment *ledger.Segment) {
	posts := s.desk.Survey().Roster.Posts
	options := make([]string, len(posts))
	for i, post := range posts {
		options[i] = words.T("{number}. {team}, now: {place}", words.ID(post.Team), post.TeamName(), post.Where())
	}
	effect := parts.NewSlot()
	foresee := func(i int) { effect.Set(parts.Strong(s.desk.Survey().EffectOfMove(posts[i].Team, segment))) }
	foresee(0)
	choice := parts.Choice(options, 0, foresee)
	teamForm := parts.Column(parts.Near, parts.Labelled(words.T("Team"), choice), effect.Container)
	s.desk.EditInField(words.T("Move a team to {segment}", naming.Segment(segment)), teamForm, func(ctx context.Context) error {
		return s.desk.Range.Rosters.Move(ctx, posts[choice.SelectedIndex()].Team, segment.Number)
	})
}

// reviewCard tells an officer what another device has done to the roster.
func (s *rosterScreen) reviewCard(moves service.DeviceMoves) fyne.CanvasObject {
	undo := parts.Button(words.T("Undo"), theme.ContentUndoIcon(), func() { s.undo(moves...) })
	keep := parts.Button(words.T("Let it stand"), nil, func() {
		s.desk.Save(func(ctx context.Context) error { return s.desk.Range.Rosters.KeepMoves(ctx, moves) })
	})
	return parts.On(look.Notice, parts.Inset(parts.Near+2, parts.Column(parts.Near,
		parts.Strong(words.Sentence(moves.Summary())), parts.Even(undo, keep))))
}

func (s *rosterScreen) undo(moves ...advice.Move) {
	s.desk.SaveInField(func(ctx context.Context) error { return s.desk.Range.Rosters.UndoMoves(ctx, moves) })
}

// undoButton is nil unless an officer may undo what moved the team.
func (s *rosterScreen) undoButton(post advice.Post) fyne.CanvasObject {
	if post.Move == nil || post.Move.ByOfficer() || !s.desk.Survey().IsOfficer() {
		return nil
	}
	return parts.Row(parts.Quiet(words.T("Undo this move"), theme.ContentUndoIcon(), func() { s.undo(*post.Move) }))
}

func pinButton(d *desk.Desk, segment *ledger.Segment) fyne.CanvasObject {
	label := words.T("Pin")
	meaning := words.T("It will have a team in every roster from the next on, until you unpin it.")
	if segment.Pinned {
		label = words.T("Unpin")
		meaning = words.T("From the next roster on, it has a team only when it is drawn.")
	}
	return parts.Button(label, nil, func() {
		d.Edit(label+": "+naming.Segment(segment), parts.Column(parts.Near, parts.Text(meaning), parts.Strong(d.Survey().EffectOfPin(segment))),
			func(ctx context.Context) error { return d.Range.Edge.Pin(ctx, segment.Number, !segment.Pinned) })
	})
}
