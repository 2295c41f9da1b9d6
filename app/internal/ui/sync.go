package ui

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/advice"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func newSyncScreen(d *desk) screen {
	p := newPage(d.syncPage)
	p.root = parts.Under(d.header(words.T("Sync"), ""), p.root)
	return p
}

func (d *desk) syncPage(survey *advice.Survey) []fyne.CanvasObject {
	if d.isDemo() {
		return []fyne.CanvasObject{parts.Empty(words.T("The demo does not sync"), words.T("In a real range, this is where you connect to a server, invite phones, and carry reports by file."))}
	}
	state := d.syncState
	cards := append(notices(survey.Attention()), d.stateCard(survey, state))
	if survey.IsOfficer() {
		cards = append(cards, d.asideCard(survey), d.rivalsCard(survey))
	}
	return append(cards, parts.If(survey.Arrived(), d.devicesCard(survey, state)), d.bundleCard(), parts.If(survey.Arrived() && survey.IsOfficer(), d.officeCard()))
}

func syncSummary(survey *advice.Survey, state patrol.SyncState) (heading, advice string) {
	heading, advice = words.T("Everything from this device has reached the server"), words.T("It last worked on {time}. HERDS syncs by itself after each save, and every few minutes.", words.Time(state.Worked))
	if state.OnlyHere > 0 {
		heading = words.N(state.OnlyHere, "{n} change is still only on this device", "{n} changes are still only on this device")
	} else if state.Unsent > 0 {
		heading = words.N(state.Unsent, "{n} change is in a bundle, but not yet on the server", "{n} changes are in a bundle, but not yet on the server")
	}
	switch {
	case !survey.Arrived():
		heading, advice = words.T("Waiting for the range"), words.T("You can file reports already. The map and the roster come with the first sync, or with a bundle from another device.")
	case state.Server == "":
		heading, advice = words.T("This range has no server"), words.T("Connect to your department's server, make this device the office's, or carry bundles by hand.")
	case state.Worked.IsZero():
		advice = words.T("It has not synced yet. It will by itself, when there is a network.")
	}
	return heading, advice
}

func (d *desk) stateCard(survey *advice.Survey, state patrol.SyncState) fyne.CanvasObject {
	heading, advice := syncSummary(survey, state)
	rows := append([]fyne.CanvasObject{parts.Heading(heading), parts.Muted(advice)}, notices(d.syncWarnings)...)
	if d.syncFailure != nil {
		rows = append(rows, parts.Alarm(explanation(d.syncFailure)))
	}
	return parts.Card(append(rows, parts.Even(
		parts.If(state.Server != "", parts.Primary(words.T("Sync now"), theme.ViewRefreshIcon(), d.syncNow)),
		parts.Button(words.T("Connect to a server"), theme.StorageIcon(), d.askForServer),
	), parts.If(state.Server != "", parts.Caption(words.T("Server: {url}", state.Server))))...)
}

// codeField takes a code that is typed or pasted, or a photo of its QR code.
func (a *App) codeField(use pictureUse) (*widget.Entry, fyne.CanvasObject) {
	entry := widget.NewMultiLineEntry()
	entry.Wrapping = fyne.TextWrapBreak
	return entry, parts.Column(parts.Near, a.pictureButtons(use, words.T("Photograph the QR code"), words.T("Read a picture of it")),
		parts.Labelled(words.T("Code"), entry),
		parts.Button(words.T("Paste"), theme.ContentPasteIcon(), func() { entry.SetText(a.fyne.Clipboard().Content()) }))
}

func (d *desk) askForServer() {
	code, field := d.codeField(forConnecting)
	d.edit(words.T("Connect to a server"), parts.Column(parts.Near,
		parts.Text(words.T("Paste the code from whoever runs the server. This needs a network.")), field,
	), func(ctx context.Context) error { return d.r.Server.Connect(ctx, code.Text, true) })
}

func (d *desk) officeCard() fyne.CanvasObject {
	office := d.office
	serve := parts.Tick(words.T("Let phones sync with this device"), office != nil, d.setOffice)
	if office == nil {
		return parts.Card(parts.Heading(words.T("The office's server")), serve, parts.Muted(words.T("Phones on the same Wi-Fi or hotspot then sync while this app is open.")))
	}
	return parts.Card(parts.Heading(words.T("The office's server")), serve, parts.Beside(nil, parts.Middle(parts.Muted(words.T("Serving at {url}", office.URL))),
		parts.Button(words.T("Show its code"), nil, func() {
			d.showCode(words.T("The office's server"), words.T("A device that cannot find this one can connect with this code."), office.Code)
		})))
}
