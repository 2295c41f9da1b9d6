package rangeparts

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/villages"
	"herds/app/internal/words"
)

// MayWarn reports whether a report that stands is ground for a warning now.
func MayWarn(d *desk.Desk, filed *report.Report) bool {
	return villages.Check(d.Survey().Book, filed, d.Range.Now()) == nil
}

// WarnButton opens [WarnVillages].
func WarnButton(d *desk.Desk, filed *report.Report) fyne.CanvasObject {
	return parts.Button(words.T("Warn the villages"), theme.VolumeUpIcon(), func() { WarnVillages(d, filed) })
}

// WarnedLine tells of the latest warning that stands for a fresh report. It is nil if there is none.
func WarnedLine(d *desk.Desk, filed *report.Report) fyne.CanvasObject {
	sent := villages.SentFor(d.Survey().Book, filed, d.Range.Now())
	if len(sent) == 0 {
		return nil
	}
	return parts.Beside(parts.Icon(theme.NewPrimaryThemedResource(theme.ConfirmIcon()), 16), parts.Caption(sentText(sent[0])), nil)
}

func sentText(sent villages.Sent) string {
	const longest = 120
	names := make([]string, len(sent.Places))
	for i, place := range sent.Places {
		names[i] = place.Name
	}
	return sent.Text() + ": " + words.Shorten(strings.Join(names, ", "), longest)
}

// PassOnButtons warn the villages of a report, and share it. The first is there for a
// stale report too, and then says why it warns nobody.
func PassOnButtons(d *desk.Desk, filed *report.Report) fyne.CanvasObject {
	return parts.Even(WarnButton(d, filed), ShareReportButton(d, filed))
}

// WarningsSent lists the warnings that were sent of a report, each with a way to take back
// one that was recorded by mistake. It is nil if there are none.
func WarningsSent(d *desk.Desk, filed *report.Report) fyne.CanvasObject {
	book := d.Survey().Book
	var rows []fyne.CanvasObject
	for _, sent := range slices.Backward(villages.SentOf(book, filed.ID)) {
		undo := parts.Quiet(words.T("Mark as not sent"), theme.ContentUndoIcon(), func() {
			d.SaveInField(func(ctx context.Context) error { return d.Range.Reports.WithdrawWarning(ctx, sent.ID) })
		})
		mayUndo := MayWarn(d, filed) && patrol.MayWithdrawWarning(book, sent.By.Key)
		rows = append(rows, parts.Beside(nil, parts.Middle(parts.Muted(sentText(sent))), parts.If(mayUndo, parts.Middle(undo))))
	}
	if len(rows) == 0 {
		return nil
	}
	return parts.Card(rows...)
}
