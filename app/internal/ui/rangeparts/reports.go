// Package rangeparts holds the pieces and dialogs that the office's screens and the field's
// share. Those that know nothing of a range are in package parts.
package rangeparts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// Whereabouts says how far a report has got on its way to the server.
func Whereabouts(d *desk.Desk, filed *report.Report) fyne.CanvasObject {
	whereabouts := d.View().Sync.Whereabouts(filed)
	icon := theme.NewColoredResource(theme.ConfirmIcon(), theme.ColorNamePrimary)
	switch whereabouts {
	case patrol.OnlyHere:
		icon = theme.NewWarningThemedResource(theme.UploadIcon())
	case patrol.InBundle:
		icon = theme.NewThemedResource(theme.MailForwardIcon())
	}
	return parts.Beside(parts.Icon(icon, 16), parts.Caption(whereabouts.String()), nil)
}

// PositionText writes a point as people read it, with the latitude first.
func PositionText(p orb.Point) string { return words.Position(p.Lat(), p.Lon()) }

// Summary is a report in one line: its kind, time, place and details.
func Summary(filed *report.Report) string {
	return words.Dotted(naming.Kind(filed.Kind), filed.When(), filed.Where(), filed.Summary())
}

// KindNames are in the language in use, and in the order of [ledger.Kinds].
func KindNames() (names []string) {
	for _, kind := range ledger.Kinds() {
		names = append(names, naming.Kind(kind))
	}
	return names
}

// Stamp gives a form the time now.
func Stamp(d *desk.Desk, form *typed.Form) {
	now := d.Range.Now().In(d.Survey().Calendar.Zone)
	form.Date = now.Format(TypedDate)
	form.Time = now.Format("15:04")
}

// TypedDate is how a date is put in a box for the user to change.
const TypedDate = "02/01/2006"

// NotSaved tells why the report in a form could not be saved.
func NotSaved(why error) fyne.CanvasObject {
	return parts.Alarm(words.T("Not saved yet. {why}", words.Explanation(why)))
}
