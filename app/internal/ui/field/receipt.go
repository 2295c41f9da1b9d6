package field

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
)

func (s *quickReport) receipt() fyne.CanvasObject {
	survey := s.desk.Survey()
	filed := &s.saved.Report
	if i := slices.IndexFunc(survey.Reports, func(other *report.Report) bool { return other.ID == filed.ID }); i >= 0 {
		filed = survey.Reports[i]
	}
	id := filed.ID.String()
	setUndone := func() {
		undone := !s.undone
		s.desk.SaveThen(func(ctx context.Context) error {
			_, err := s.desk.Range.Reports.Withdraw(ctx, id, undone)
			return err
		}, func(err error) {
			if err != nil {
				s.shell.Complain(err)
				return
			}
			s.undone = undone
			s.Show(s.desk.Survey())
			s.desk.WarnOfStorage()
		})
	}
	// Done alone lies under the thumb that saved, so that a second tap by mistake undoes nothing.
	done := parts.Sized(0, 56, parts.Primary(words.T("Done"), theme.ConfirmIcon(), func() {
		s.doneAt = s.shell.Clock()
		s.kit.GPS.want()
		s.GoBack()
	}))
	if s.undone {
		return parts.Above(done, parts.Empty(words.T("Undone"), words.T("This report is withdrawn, and counts for nothing."),
			parts.Button(words.T("Reinstate"), theme.ContentRedoIcon(), setUndone)))
	}
	amend := func(edit func(*typed.Form)) {
		s.desk.SaveThen(func(ctx context.Context) error {
			_, err := s.desk.Range.Reports.Amend(ctx, id, edit)
			return err
		}, s.shell.Complain)
	}
	placeButton := parts.Button(words.T("Change the place"), nil, func() {
		s.pickPlace(report.FormOf(s.desk.Survey().Book, filed.Report), func(at orb.Point) { amend(func(form *typed.Form) { form.SetPosition(at) }) })
	})
	if _, placed := filed.Place(); !placed {
		placeButton.Label = words.T("Pick the place")
		placeButton.Importance = widget.HighImportance
	}
	count := filed.Elephants.Or(1)
	tick := parts.Icon(theme.NewPrimaryThemedResource(theme.ConfirmIcon()), 44)
	undo := parts.Button(words.T("Undo"), theme.ContentUndoIcon(), setUndone)
	summary := parts.Card(parts.Beside(tick, parts.Middle(parts.Title(words.T("Saved"))),
		undo),
		rangeparts.RangeLine(s.desk),
		parts.Text(rangeparts.Summary(filed)), rangeparts.Whereabouts(s.desk, filed))
	stepper := parts.Stepper(words.Int(count), count, 1, func(n int) {
		amend(func(form *typed.Form) { form.Elephants = words.ID(n) })
	})
	addDetails := parts.Button(words.T("Add details"), nil, func() { s.desk.Nav.OpenReport(filed.ID) })
	cards := append(parts.Notices(s.receiptWarnings()),
		rangeparts.OfferToMove(s.desk, filed),
		summary,
		parts.If(filed.Kind == ledger.Interception, parts.Labelled(words.T("Elephants"), stepper)),
		parts.Even(parts.If(survey.Arrived(), placeButton), addDetails),
		rangeparts.DetailButtons(s.desk, filed),
		rangeparts.PassOnButtons(s.desk, filed),
		rangeparts.WarningsSent(s.desk, filed),
	)
	return parts.Above(done,
		parts.Scroll(parts.Column(parts.Near, cards...)))
}

// receiptWarnings are those of saving the report, and that of a disk which a correction has filled since.
func (s *quickReport) receiptWarnings() []string {
	warnings := slices.Clone(s.saved.Warnings)
	for _, warning := range s.desk.Range.StorageWarnings() {
		if !slices.Contains(warnings, warning) {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}
