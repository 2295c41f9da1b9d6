package office

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// roleNames are in the order of [member.Roles].
func roleNames() []string { return []string{words.T("Officer"), words.T("Field"), words.T("Viewer")} }

func listedDevice(name string, role member.Role, state string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	title := name + " · " + roleNames()[slices.Index(member.Roles(), role)]
	return parts.Beside(nil, parts.Column(0, parts.Strong(title), parts.Caption(state)), parts.Middle(parts.Row(actions...)))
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
			s.shell.Confirm(words.T("Revoke {device}?", name), words.T("It can never sync again. Its reports that are here still count, and any that come later wait for you to accept them."), words.T("Revoke it"), revoke(device.Key))
		})
		rows = append(rows, listedDevice(name, device.Role, state.Of(survey.Book, device),
			parts.If(officer && device.Waiting && !device.Revoked, admit),
			parts.If(officer && isSelf && survey.Settings().Issuer != device.Key, takeOver),
			parts.If(officer && !isSelf && !device.Revoked, askToRevoke)))
	}
	for _, invitation := range survey.Roll.Invitations() {
		if invitation.IsOpen(survey.Now) {
			cancel := parts.Quiet(words.T("Cancel"), nil, revoke(invitation.Key))
			rows = append(rows, listedDevice(invitation.Name, invitation.Role, words.T("Invited, until {date}", words.Date(invitation.Expires)), parts.If(officer, cancel)))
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

func (s *syncScreen) invite() {
	name := parts.Entry("", words.T("such as North beat phone"))
	role := member.Field
	form := parts.Column(parts.Near,
		parts.Labelled(words.T("Name"), name),
		parts.Switches(roleNames(), slices.Index(member.Roles(), role), func(i int) { role = member.Roles()[i] }),
		parts.Muted(words.T("An officer can do everything. A field device files reports and moves. A viewer only reads.")),
	)
	s.shell.Ask(words.T("Invite a device"), words.T("Make the code"), form, func(dialog *shell.Dialog) {
		var code string
		s.desk.SaveThen(func(ctx context.Context) (err error) {
			code, err = s.desk.Range.Devices.Invite(ctx, role, name.Text)
			return err
		}, func(err error) {
			if dialog.Finish(err) {
				s.shell.ShowCode(words.T("Invitation for {name}", name.Text), words.T("On the new device, choose Join a range and give this code. It works once, within 30 days. Anyone who has it can join, so hand it over with care."), code)
			}
		})
	})
	s.shell.Focus(name)
}
