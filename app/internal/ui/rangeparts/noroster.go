package rangeparts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// NoRoster stands where the roster would. It lets an officer draw one, and leads anyone else to Sync.
func NoRoster(d *desk.Desk) fyne.CanvasObject {
	survey := d.Survey()
	if !survey.Arrived() || !survey.IsOfficer() {
		return parts.Empty(words.T("No roster yet"), words.T("You can file reports already. The map and the roster come with the first sync, or with a bundle from another device."),
			parts.Primary(words.T("Sync"), theme.ViewRefreshIcon(), func() { d.Nav.GoTo(desk.SyncPage) }))
	}
	return parts.Empty(words.T("No roster yet"), words.T("The first roster is drawn from the reports so far."), parts.Primary(words.T("Draw the roster"), nil, d.Reissue))
}
