package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A syncScreen shows how this device stands with the others.
type syncScreen struct {
	shell *shell.Shell
	desk  *desk.Desk
}

// Sync is the screen for the server, the devices and bundles.
func Sync(d *desk.Desk) desk.Screen {
	s := &syncScreen{shell: d.Shell, desk: d}
	return desk.NewCardScreen(d.Header(words.T("Sync"), ""), s.cards)
}

func (s *syncScreen) cards(survey *advice.Survey) []fyne.CanvasObject {
	view := s.desk.View()
	if view.IsDemo() {
		return []fyne.CanvasObject{parts.Empty(words.T("The demo does not sync"), words.T("In a real range, this is where you connect to a server, invite phones, and carry reports by file."))}
	}
	state := view.Sync
	cards := append(parts.Notices(view.Notices(service.SetAside, service.OtherDevices)), s.stateCard(survey, state), s.handoverCard(survey, state), awaitedCard(survey, state.Awaited))
	if survey.IsOfficer() {
		cards = append(cards, s.asideCard(survey, state.AttachmentsAside), s.contestedCard(survey))
	}
	return append(cards,
		parts.If(survey.Arrived(), s.devicesCard(survey, state)),
		s.bundleCard(),
		parts.If(survey.Arrived() && survey.IsOfficer(), s.officeCard()),
		s.peopleCard(survey))
}

func (s *syncScreen) stateCard(survey *advice.Survey, state patrol.SyncState) fyne.CanvasObject {
	lastSync := s.desk.View().LastSync
	heading, detail := rangeparts.SyncSummary(survey, state)
	rows := append([]fyne.CanvasObject{parts.Heading(heading), parts.Muted(detail)}, parts.Notices(lastSync.Warnings)...)
	if lastSync.Failure != nil {
		rows = append(rows, parts.Alarm(words.Explanation(lastSync.Failure)))
	}
	rows = append(rows, parts.If(s.desk.View().IsShutOut(), rangeparts.RejoinButton(s.desk)))
	buttons := parts.Even(
		parts.If(state.Server != "", parts.Primary(words.T("Sync now"), theme.ViewRefreshIcon(), s.desk.SyncNow)),
		parts.Button(words.T("Connect to a server"), theme.StorageIcon(), s.askForServer),
	)
	return parts.Card(append(rows, buttons, s.forgetButton(), parts.If(state.Server != "", parts.Caption(words.T("Server: {url}", state.Server))))...)
}

func (s *syncScreen) askForServer() {
	code, field := s.shell.Pictures.CodeField(shell.ForConnecting)
	s.desk.Edit(words.T("Connect to a server"), parts.Column(parts.Near,
		parts.Text(words.T("Paste the code from whoever runs the server. This needs a network.")), field,
	), func(ctx context.Context) error { return s.desk.Range.Server.Connect(ctx, code.Text, true) })
}
