package ui

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func positionText(p orb.Point) string { return words.Position(p.Lat(), p.Lon()) }

// dotted puts on one line the phrases that are not empty.
func dotted(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(text string) bool { return text == "" }), " · ")
}

func summaryOf(i *report.Report) string {
	return dotted(naming.Kind(i.Kind), i.When(), i.Where(), i.Details())
}

// fact is a labelled value, or nil if there is no value.
func fact(label, value string) fyne.CanvasObject {
	return parts.If(value != "", parts.Column(0, parts.Caption(label), parts.Text(value)))
}

func (s *reportsScreen) detail(incident *report.Report, isWithdrawn bool) fyne.CanvasObject {
	setWithdrawn := func() {
		s.save(func(ctx context.Context) error {
			_, err := s.r.Reports.Withdraw(ctx, incident.ID.String(), !isWithdrawn)
			return err
		})
	}
	actions := parts.Even(parts.Primary(words.T("Correct"), theme.DocumentCreateIcon(), func() {
		s.form = newReportForm(s, incident, report.FormOf(s.survey.Book, incident.Report))
		s.showPanel()
	}), parts.Button(words.T("Withdraw"), theme.DeleteIcon(), setWithdrawn))
	twin := s.twins[incident]
	return parts.Under(parts.If(!s.phone, parts.Row(parts.Quiet(words.T("All reports"), theme.NavigateBackIcon(), func() { s.open(nil) }))), parts.Scroll(parts.Column(parts.Near,
		parts.If(isWithdrawn, parts.Notice(words.T("This report is withdrawn, and counts for nothing."), parts.Button(words.T("Reinstate"), theme.ContentUndoIcon(), setWithdrawn))),
		parts.If(incident.Doubtful, parts.Notice(words.T("The time is doubtful: the clock may have been wrong. Correct it if so."))),
		parts.If(incident.Contested, parts.Notice(words.T("This report was changed on two devices. See its history, and correct it to settle the matter."))),
		parts.If(twin != nil, parts.Notice(words.T("Another report is very like this one. If they are the same, withdraw one."), parts.Button(words.T("See it"), nil, func() { s.open(twin) }))),
		parts.Card(
			parts.Beside(widget.NewIcon(symbolOf(incident.Kind).Icon()), parts.Heading(naming.Kind(incident.Kind)), nil),
			parts.Even(fact(words.T("When"), incident.When()), fact(words.T("Cycle"), words.ID(incident.Cycle))),
			parts.Even(fact(words.T("Where"), incident.Where()), fact(words.T("Position"), incident.Position.Text(positionText))),
			fact(words.T("What"), incident.Details()),
			fact(words.T("Note"), incident.Note),
			parts.If(incident.By != s.survey.Self.Key, fact(words.T("From"), naming.Device(s.survey.Roll.Device(incident.By)))),
			parts.If(s.phone || s.syncState.Server != "", s.whereaboutsOf(incident)),
			parts.If(!isWithdrawn, actions),
		),
		s.enclosuresCard(incident),
		s.historyCard(incident),
	)))
}

func (s *reportsScreen) historyCard(incident *report.Report) fyne.CanvasObject {
	revisions, err := s.r.Reports.Revisions(s.ctx, incident.ID.String())
	if err != nil {
		return parts.Alarm(explanation(err))
	}
	rows := []fyne.CanvasObject{parts.Heading(words.T("History of this report"))}
	for _, v := range slices.Backward(revisions) {
		said := dotted(summaryOf(&v.Report), words.Shorten(v.Report.Note, 200))
		rows = append(rows, parts.Column(0, parts.Strong(v.Action+" · "+words.Time(v.Recorded)), parts.If(!v.Withdrawn, parts.Muted(said))))
	}
	return parts.Card(append(rows, parts.Caption(words.T("Report {id}", naming.ShortID(incident.ID))))...)
}
