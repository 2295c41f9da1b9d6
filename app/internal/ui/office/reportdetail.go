package office

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/scenes"
	"herds/app/internal/words"
)

func (s *reportsScreen) detail(filed *report.Report, isWithdrawn bool) fyne.CanvasObject {
	setWithdrawn := func() {
		s.desk.SaveInField(func(ctx context.Context) error {
			_, err := s.desk.Range.Reports.Withdraw(ctx, filed.ID.String(), !isWithdrawn)
			return err
		})
	}
	correct := parts.Primary(words.T("Correct"), theme.DocumentCreateIcon(), func() {
		s.form = newReportForm(s, filed, report.FormOf(s.desk.Survey().Book, filed.Report))
		s.showPanel()
	})
	actions := parts.Even(correct, parts.Button(words.T("Withdraw"), theme.DeleteIcon(), setWithdrawn))
	twin := s.twins[filed]
	back := parts.Quiet(words.T("All reports"), theme.NavigateBackIcon(), func() { s.open(nil) })
	reinstate := parts.Button(words.T("Reinstate"), theme.ContentUndoIcon(), setWithdrawn)
	seeTwin := parts.Button(words.T("See it"), nil, func() { s.open(twin) })
	survey := s.desk.Survey()
	facts := parts.Card(
		parts.Beside(widget.NewIcon(scenes.SymbolOf(filed.Kind).Icon()), parts.Heading(naming.Kind(filed.Kind)), nil),
		parts.Even(parts.Fact(words.T("When"), filed.When()), parts.Fact(words.T("Cycle"), words.ID(filed.Cycle))),
		parts.Even(parts.Fact(words.T("Where"), filed.Where()), parts.Fact(words.T("Position"), filed.Position.Text(rangeparts.PositionText))),
		parts.Fact(words.T("What"), filed.Summary()),
		parts.Fact(words.T("Note"), filed.Note),
		parts.If(filed.By != survey.Self.Key, parts.Fact(words.T("From"), naming.Device(survey.Roll.Device(filed.By)))),
		parts.If(s.shell.Phone || s.desk.View().Sync.Server != "", rangeparts.Whereabouts(s.desk, filed)),
		parts.If(!isWithdrawn, actions),
	)
	cards := parts.Column(parts.Near,
		parts.If(isWithdrawn, parts.Notice(words.T("This report is withdrawn, and counts for nothing."), reinstate)),
		parts.If(filed.Doubtful, parts.Notice(words.T("The time is doubtful: the clock may have been wrong. Correct it if so."))),
		parts.If(filed.Contested, parts.Notice(words.T("This report was changed on two devices. See its history, and correct it to settle the matter."))),
		parts.If(twin != nil, parts.Notice(words.T("Another report is very like this one. If they are the same, withdraw one."), seeTwin)),
		parts.If(filed.PartsExceedTotal(), parts.Notice(words.T("The bulls, cows and calves come to more than the total. Correct one or the other."))),
		rangeparts.OfferToMove(s.desk, filed),
		facts,
		parts.If(!isWithdrawn, rangeparts.PassOnButtons(s.desk, filed)),
		rangeparts.WarningsSent(s.desk, filed),
		parts.If(s.shell.Phone && !isWithdrawn, rangeparts.DetailButtons(s.desk, filed)),
		s.attachmentsCard(filed),
		s.historyCard(filed),
	)
	return parts.Under(parts.If(!s.shell.Phone, parts.Row(back)), parts.Scroll(cards))
}

func (s *reportsScreen) historyCard(filed *report.Report) fyne.CanvasObject {
	revisions, err := s.desk.Range.Reports.Revisions(s.shell.Context(), filed.ID.String())
	if err != nil {
		return parts.Alarm(words.Explanation(err))
	}
	rows := []fyne.CanvasObject{parts.Heading(words.T("History of this report"))}
	for _, revision := range slices.Backward(revisions) {
		said := words.Dotted(rangeparts.Summary(&revision.Report), words.Shorten(revision.Report.Note, 200))
		rows = append(rows, parts.Column(0, parts.Strong(revision.Action+" · "+words.Time(revision.Recorded)), parts.If(!revision.Withdrawn, parts.Muted(said))))
	}
	return parts.Card(append(rows, parts.Caption(words.T("Report {id}", naming.ShortID(filed.ID))))...)
}
