package office

import (
	"context"
	"slices"

	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/sync/member"
)

// An invitationForm says how the dialog for an invitation starts out.
type invitationForm struct {
	title, name, note string
	role              member.Role
	// returning is the ID of a device that has the range already, or empty.
	returning string
}

func (s *syncScreen) invite() {
	s.askForInvitation(invitationForm{title: words.T("Invite a device"), role: member.Field})
}

func (s *syncScreen) askForInvitation(form invitationForm) {
	name := parts.Entry(form.name, words.T("such as North beat phone"))
	content := parts.Column(parts.Near,
		parts.If(form.note != "", parts.Text(form.note)),
		parts.Labelled(words.T("Name"), name),
		parts.Switches(roleNames(), slices.Index(member.Roles(), form.role), func(i int) { form.role = member.Roles()[i] }),
		parts.Muted(words.T("An officer can do everything. A field device files reports and moves. A viewer only reads.")),
	)
	s.shell.Ask(form.title, words.T("Make the code"), content, func(dialog *shell.Dialog) {
		var code string
		s.desk.SaveThen(func(ctx context.Context) (err error) {
			if form.returning == "" {
				code, err = s.desk.Range.Devices.Invite(ctx, form.role, name.Text)
			} else {
				code, err = s.desk.Range.Devices.InviteAgain(ctx, form.returning, form.role, name.Text)
			}
			return err
		}, func(err error) {
			if dialog.Finish(err) {
				s.showInvitation(name.Text, code, form.returning != "")
			}
		})
	})
	s.shell.Focus(name)
}

func (s *syncScreen) showInvitation(name, code string, isReturning bool) {
	instruction := words.T("On the new device, choose Join a range and give this code. It works once, within 30 days. Anyone who has it can join, so hand it over with care.")
	if isReturning {
		instruction = words.T("On that device, open Sync, choose Join again and give this code. It works once, within 30 days. Anyone who has it can join, so hand it over with care.")
	}
	s.shell.ShowCode(words.T("Invitation for {name}", name), instruction, code)
}
