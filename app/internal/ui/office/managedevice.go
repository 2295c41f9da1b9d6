package office

import (
	"context"
	"slices"

	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// manage offers the rarer things that an officer does to a device.
func (s *syncScreen) manage(device member.Device) {
	var dialog *shell.Dialog
	choice := func(label string, act func(member.Device)) *parts.Action {
		return parts.Button(label, nil, func() {
			dialog.Close()
			act(device)
		})
	}
	isSelf := device.Key == s.desk.Survey().Self.Key
	dialog = s.shell.Offer(naming.Device(device), parts.Column(parts.Near,
		parts.Caption(words.T("ID: {id}", naming.DeviceID(device.Key))),
		choice(words.T("Rename"), s.rename),
		parts.If(device.Revoked && device.ReplacedBy == record.Author{}, choice(words.T("Invite it again"), s.inviteAgain)),
		parts.If(!device.Revoked && !isSelf, choice(words.T("Change its role"), s.changeRole)),
		parts.If(len(s.possiblePredecessors(device)) > 0, choice(words.T("Take an old phone's place"), s.bequeath)),
	))
}

func (s *syncScreen) rename(device member.Device) {
	s.desk.Rename(words.T("Rename"), naming.Device(device), func(ctx context.Context, name string) error {
		return s.desk.Range.Devices.Rename(ctx, naming.DeviceID(device.Key), name)
	})
}

func (s *syncScreen) inviteAgain(device member.Device) {
	s.askForInvitation(invitationForm{title: words.T("Invite it again"), name: naming.Device(device), role: device.Role, returning: naming.DeviceID(device.Key)})
}

func (s *syncScreen) changeRole(device member.Device) {
	note := words.T("This revokes the device, and invites it again. It cannot sync until it has been given the new code.")
	s.askForInvitation(invitationForm{
		title: words.T("Change its role"), name: naming.Device(device), role: device.Role, returning: naming.DeviceID(device.Key),
		note: words.WithWarnings(note, s.revocationWarnings(device)),
	})
}

func (s *syncScreen) revocationWarnings(device member.Device) []string {
	view := s.desk.View()
	return service.RevocationWarnings(view.Book, view.Sync, view.Now, device.Key)
}

// possiblePredecessors lists the devices whose reports a field device cannot yet correct.
func (s *syncScreen) possiblePredecessors(heir member.Device) []member.Device {
	return slices.DeleteFunc(s.desk.Survey().Roll.Devices(), func(d member.Device) bool {
		return heir.Role != member.Field || !heir.Belongs() || d.Role != member.Field || heir.ActsFor(d.Key) || d.ReplacedBy != record.Author{}
	})
}

func (s *syncScreen) bequeath(heir member.Device) {
	candidates := s.possiblePredecessors(heir)
	old := parts.Choice(deviceLabels(candidates), max(slices.IndexFunc(candidates, func(d member.Device) bool { return d.Revoked }), 0), nil)
	s.desk.Edit(words.T("Take an old phone's place"), parts.Column(parts.Near,
		parts.Text(words.T("{device} can then correct the old phone's reports, and see their photos and claimants.", naming.Device(heir))),
		parts.Labelled(words.T("Old phone"), old),
		parts.Muted(words.Sentence(patrol.BequestLimit())),
	), func(ctx context.Context) error {
		return s.desk.Range.Devices.Bequeath(ctx, naming.DeviceID(candidates[old.SelectedIndex()].Key), naming.DeviceID(heir.Key))
	})
}

// deviceLabels gives each device's ID too, since two may share a name.
func deviceLabels(devices []member.Device) (labels []string) {
	for _, device := range devices {
		labels = append(labels, words.Dotted(naming.Device(device), naming.DeviceID(device.Key)))
	}
	return labels
}
