package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/calendar"
	"herds/app/internal/diagnosis"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (d *desk) reportFault() {
	d.offerDiagnosis(diagnosis.Facts{Survey: d.survey, Sync: d.syncState, Failure: d.syncFailure})
}

// offerDiagnosis shows all that would be sent, so that the user need not take our word for it.
func (a *App) offerDiagnosis(facts diagnosis.Facts) {
	facts.Data, facts.Version, facts.Device, facts.Now = a.Folder, a.Version, a.device.Describe(), a.Clock()
	text := facts.Text()
	a.offer(words.T("Report a fault"), parts.Column(parts.Near,
		parts.Text(words.T("Send this to whoever looks after HERDS. It holds no positions, names or keys.")),
		a.shareTextButton(func() string { return text }),
		parts.Card(parts.Caption(text))))
}

// crashNotice is nil unless there has been a crash in the last week.
func (d *desk) crashNotice() fyne.CanvasObject {
	const week = 7 * 24 * time.Hour
	crashes := diagnosis.Crashes(d.Folder)
	if len(crashes) == 0 || calendar.Elapsed(crashes[0].At, d.Clock()) > week {
		return nil
	}
	when := words.Time(crashes[0].At.In(d.survey.Calendar.Zone))
	return parts.Notice(words.T("HERDS stopped by a fault on {time}. What was saved is safe.", when),
		parts.Button(words.T("Report a fault"), theme.MailForwardIcon(), d.reportFault))
}
