package rangeparts

import (
	"herds/app/internal/diagnosis"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// ReportFault is [OfferDiagnosis] for the range on the desk.
func ReportFault(d *desk.Desk) {
	view := d.View()
	OfferDiagnosis(d.Shell, diagnosis.Facts{Survey: d.Survey(), Sync: view.Sync, Failure: view.LastSync.Failure})
}

// OfferDiagnosis shows all that would be sent, so that the user need not take our word for it.
func OfferDiagnosis(sh *shell.Shell, facts diagnosis.Facts) {
	facts.Data = sh.Folder
	facts.Version = sh.Version
	facts.Device = sh.Device.Describe()
	facts.Now = sh.Clock()
	text := facts.Text()
	sh.Offer(words.T("Report a fault"), parts.Column(parts.Near,
		parts.Text(words.T("Send this to whoever looks after HERDS. It holds no positions, names or keys.")),
		sh.ShareTextButton(func() string { return text }),
		parts.Card(parts.Caption(text))))
}
