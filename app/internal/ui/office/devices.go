package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// roleNames are in the order of [member.Roles].
func roleNames() (names []string) {
	for _, role := range member.Roles() {
		names = append(names, naming.Role(role))
	}
	return names
}

func (s *syncScreen) listedDevice(name string, role member.Role, state string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	title := name + " · " + naming.Role(role)
	description := parts.Column(0, parts.Strong(title), parts.Caption(state))
	if s.shell.Phone { // the buttons would leave no room beside them
		return parts.Surface(false, parts.Inset(parts.Near, parts.Column(0, description, parts.Trailing(actions...))))
	}
	return parts.Beside(nil, description, parts.Middle(parts.Row(actions...)))
}

func (s *syncScreen) devicesCard(survey *advice.Survey, state patrol.SyncState) fyne.CanvasObject {
	officer := survey.IsOfficer()
	invite := parts.Primary(words.T("Invite a device"), theme.ContentAddIcon(), s.invite)
	rows := []fyne.CanvasObject{parts.Beside(nil, parts.Middle(parts.Heading(words.T("Devices"))), parts.If(officer, invite))}
	revoke := func(key record.Author) func() {
		return func() {
			s.desk.Save(func(ctx context.Context) error { return s.desk.Range.Devices.Revoke(ctx, naming.DeviceID(key)) })
		}
	}
	for _, device := range survey.Roll.Devices() {
		name := naming.Device(device)
		isSelf := device.Key == survey.Self.Key
		admit := parts.Button(words.T("Let it in"), nil, func() { s.accept(device.Key, true) })
		takeOver := parts.Button(words.T("Issue the rosters here"), nil, func() { s.desk.Save(s.desk.Range.Devices.TakeOver) })
		askToRevoke := parts.Quiet(words.T("Revoke"), nil, func() {
			outcome := words.T("It cannot sync until it is given a new invitation. Its reports that are here still count, and any that come later wait for you to accept them.")
			s.shell.Confirm(words.T("Revoke {device}?", name), words.WithWarnings(outcome, s.revocationWarnings(device)), words.T("Revoke it"), revoke(device.Key))
		})
		manage := parts.Quiet(words.T("Manage"), nil, func() { s.manage(device) })
		rows = append(rows, s.listedDevice(name, device.Role, service.DeviceState(survey.Book, state, device),
			parts.If(officer && device.Waiting && !device.Revoked, admit),
			parts.If(officer && isSelf && survey.Settings().Issuer != device.Key, takeOver),
			parts.If(officer, manage),
			parts.If(officer && !isSelf && !device.Revoked, askToRevoke)))
	}
	for _, invitation := range survey.Roll.Invitations() {
		if standing, isListed := service.InvitationState(invitation, survey.Now); isListed {
			cancel := parts.Quiet(words.T("Cancel"), nil, revoke(invitation.Key))
			rows = append(rows, s.listedDevice(invitation.Name, invitation.Role, standing, parts.If(officer, cancel)))
		}
	}
	return parts.Card(rows...)
}

func (s *syncScreen) accept(device record.Author, admit bool) {
	s.desk.Save(func(ctx context.Context) error {
		_, err := s.desk.Range.Devices.Accept(ctx, naming.DeviceID(device), admit)
		return err
	})
}

// mostShown bounds the reports listed on a card.
const mostShown = 8
