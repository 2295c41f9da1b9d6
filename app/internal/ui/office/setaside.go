package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/words"
	"herds/storage/record"
)

func (s *syncScreen) asideCard(survey *advice.Survey, attachments patrol.AttachmentTally) fyne.CanvasObject {
	var senders []record.Author
	byDevice := map[record.Author][]*report.Report{}
	for _, filed := range survey.Aside {
		byDevice[filed.By] = append(byDevice[filed.By], filed)
		if len(byDevice[filed.By]) == 1 {
			senders = append(senders, filed.By)
		}
	}
	rows := []fyne.CanvasObject{parts.Heading(words.T("Set aside")), parts.Muted(words.T("These come from devices that do not belong to the range. They count for nothing until you accept them."))}
	headingRows := len(rows)
	for _, sender := range senders[:min(len(senders), mostShown)] {
		waiting := byDevice[sender]
		acceptReports := parts.Button(words.N(len(waiting), "Accept {n} report", "Accept {n} reports"), theme.ConfirmIcon(), func() { s.accept(sender, false) })
		rows = append(rows, parts.Beside(nil, parts.Middle(parts.Strong(naming.Device(survey.Roll.Device(sender)))), acceptReports))
		for _, filed := range waiting[:min(len(waiting), mostShown)] {
			rows = append(rows, parts.Text(rangeparts.Summary(filed)))
		}
		if count := attachments.ByDevice[sender]; count.Total() > 0 {
			rows = append(rows, parts.Muted(words.T("With {attachments}", count.String())))
		}
	}
	for _, sender := range devicesIn(survey, attachments) {
		if len(byDevice[sender.Key]) == 0 {
			accept := parts.Button(words.T("Accept them"), theme.ConfirmIcon(), func() { s.accept(sender.Key, false) })
			rows = append(rows, parts.Beside(nil, parts.Middle(parts.Text(attachmentsFrom(sender, attachments))), accept))
		}
	}
	for _, device := range survey.Roll.Devices() {
		if count := len(survey.ChangesAside[device.Key]); count > 0 {
			acceptChanges := parts.Button(words.N(count, "Accept {n} change", "Accept {n} changes"), nil, func() {
				s.desk.Save(func(ctx context.Context) error {
					_, err := s.desk.Range.Devices.AcceptChanges(ctx, naming.DeviceID(device.Key))
					return err
				})
			})
			rows = append(rows, parts.Beside(nil, parts.Middle(parts.Text(words.T("Moves, rosters or settings from {device}", naming.Device(device)))),
				acceptChanges))
		}
	}
	return parts.If(len(rows) > headingRows, parts.Card(rows...))
}

func (s *syncScreen) contestedCard(survey *advice.Survey) fyne.CanvasObject {
	rows := []fyne.CanvasObject{parts.Heading(words.T("Corrected in two ways"))}
	for _, filed := range survey.Reports {
		if filed.Contested && len(rows) <= mostShown {
			compare := parts.Button(words.T("Compare"), nil, func() { s.desk.Nav.OpenReport(filed.ID) })
			rows = append(rows, parts.Beside(nil, parts.Middle(parts.Text(rangeparts.Summary(filed))), compare))
		}
	}
	return parts.If(len(rows) > 1, parts.Card(rows...))
}
