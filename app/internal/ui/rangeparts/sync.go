package rangeparts

import (
	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// DemoCard warns that all is invented, and offers a way out unless the demo is in the user's own
// folder.
func DemoCard(d *desk.Desk) fyne.CanvasObject {
	return parts.On(look.Notice, parts.Inset(parts.Near+2, parts.Column(parts.Near,
		parts.Strong(words.T("Demo")),
		parts.Text(words.T("The edge and all reports are invented.")),
		parts.If(d.Range.Folder() != d.Shell.Folder.OwnRange(), parts.Primary(words.T("Leave the demo"), nil, d.Nav.OpenOwnRange)),
	)))
}

// SyncSummary says how sync stands, and what will happen next or what the user can do.
func SyncSummary(survey *advice.Survey, state patrol.SyncState) (heading, detail string) {
	heading = words.T("Everything from this device has reached the server")
	detail = words.T("It last worked on {time}. HERDS syncs by itself after each save, and every few minutes.", words.Time(state.Worked))
	if state.OnlyHere > 0 {
		heading = words.N(state.OnlyHere, "{n} change is still only on this device", "{n} changes are still only on this device")
	} else if state.Unsent > 0 {
		heading = words.N(state.Unsent, "{n} change is in a bundle, but not yet on the server", "{n} changes are in a bundle, but not yet on the server")
	}
	switch {
	case !survey.Arrived():
		heading = words.T("Waiting for the range")
		detail = words.T("You can file reports already. The map and the roster come with the first sync, or with a bundle from another device.")
	case state.Server == "":
		heading = words.T("This range has no server")
		detail = words.T("Connect to your department's server, make this device the office's, or carry bundles by hand.")
	case state.Worked.IsZero():
		detail = words.T("It has not synced yet. It will by itself, when there is a network.")
	}
	return heading, detail
}
