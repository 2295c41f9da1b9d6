package rangeparts

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// RangeLine says which range a report is in. It is nil on a device that has only one.
func RangeLine(d *desk.Desk) fyne.CanvasObject {
	label := d.Label()
	return parts.If(label != "", parts.Strong(words.T("Range: {range}", label)))
}

// ElsewhereAlarm points out a position that lies by another of the device's ranges. It has a
// button, unless this device may only read that range.
func ElsewhereAlarm(elsewhere *service.Elsewhere, button string, putRight func()) fyne.CanvasObject {
	return parts.Column(parts.Tight,
		parts.Alarm(words.Sentence(elsewhere.Warning())),
		parts.If(elsewhere.MayFile(), parts.Primary(button, nil, putRight)))
}

// OfferToMove is nil unless a report that stands lies by another of the device's ranges.
func OfferToMove(d *desk.Desk, filed *report.Report) fyne.CanvasObject {
	survey := d.Survey()
	elsewhere := d.Ranges.ElsewhereFor(d.Range, report.FormOf(survey.Book, filed.Report))
	isWithdrawn := slices.ContainsFunc(survey.Withdrawn, func(other *report.Report) bool { return other.ID == filed.ID })
	if elsewhere == nil || isWithdrawn || !survey.IsOfficer() && !survey.Self.ActsFor(filed.By) {
		return nil
	}
	return ElsewhereAlarm(elsewhere, words.T("Move it to {range}", elsewhere.There.Label), func() {
		var saved patrol.Saved
		d.SaveThen(func(ctx context.Context) (err error) {
			saved, err = elsewhere.Move(ctx, filed)
			return err
		}, func(err error) {
			if err != nil {
				d.Shell.Complain(err)
				return
			}
			FollowReport(d, elsewhere, saved)
		})
	})
}

// FollowReport switches to the range in which a report has just been saved, since the next is likely to belong there too.
func FollowReport(d *desk.Desk, elsewhere *service.Elsewhere, saved patrol.Saved) {
	d.Nav.OpenRange(elsewhere.There.Folder, func() {
		told := []fyne.CanvasObject{parts.Text(Summary(&saved.Report)), parts.Muted(words.T("That range is now on the screen."))}
		d.Shell.Tell(words.T("Saved in {range}", elsewhere.There.Label), append(told, parts.Notices(saved.Warnings)...)...)
	})
}
