package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

func (p *program) printCode(code string) {
	result(p.out, map[string]string{"code": code}, func() { p.out.line(code) })
}

func (p *program) inviteCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "invite --role ROLE --name NAME",
		Short:   "Print a code by which one new device can join",
		Example: "  herds invite --role field --name \"North beat phone\"",
		Args:    cobra.NoArgs,
	}
	role := command.Flags().String("role", "", "the `role`: officer, field or viewer")
	name := command.Flags().String("name", "", "the device's `name`")
	require(command, "role", "name")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
		code, err := r.Devices.Invite(ctx, member.Role(*role), *name)
		if err != nil {
			return err
		}
		p.printCode(code)
		p.out.remark(fmt.Sprintf("The code is for one device, within %d days. It works with the server once this device has synced.", member.InvitationDays))
		return nil
	})
	return command
}

type deviceJSON struct {
	ID      string      `json:"id"`
	Name    string      `json:"name"`
	Role    member.Role `json:"role"`
	Revoked bool        `json:"revoked"`
	Waiting bool        `json:"waiting,omitempty"`
	Self    bool        `json:"self,omitempty"`
	Heard   time.Time   `json:"heard,omitzero"`
	Older   bool        `json:"older"`
	Edition int         `json:"edition"`
	Version string      `json:"version,omitempty"`
	// Formerly holds the IDs that the device had before new invitations, and
	// CorrectsFor those and the IDs of the devices whose place it has taken.
	Formerly    []string `json:"formerly,omitempty"`
	CorrectsFor []string `json:"corrects_for,omitempty"`
}

func deviceJSONOf(book *ledger.Book, state patrol.SyncState, d member.Device) deviceJSON {
	program := state.ProgramOf(d.Key)
	return deviceJSON{
		ID: naming.DeviceID(d.Key), Name: naming.Device(d), Role: d.Role, Revoked: d.Revoked, Waiting: d.Waiting,
		Self: d.Key == book.Self.Key, Heard: state.Heard[d.Key], Older: state.RunsOlder(d.Key), Edition: program.Edition, Version: program.Version,
		Formerly: deviceIDs(book.Roll.FormerKeys(d.Key)), CorrectsFor: deviceIDs(d.Predecessors()),
	}
}

func deviceIDs(keys []record.Author) (ids []string) {
	for _, key := range keys {
		ids = append(ids, naming.DeviceID(key))
	}
	return ids
}

func (p *program) devicesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "devices",
		Short:   "List the range's devices and its open invitations; rename one",
		Example: "  herds devices\n  herds devices rename 7c1d09e2ab44 \"South beat phone\"",
		Args:    cobra.NoArgs,
		RunE:    p.onRange(p.printDevices),
	}
	command.AddCommand(
		&cobra.Command{
			Use:     "rename ID NAME",
			Short:   "Give a device another name",
			Example: "  herds devices rename 7c1d09e2ab44 \"South beat phone\"",
			Args:    cobra.ExactArgs(2),
			RunE: p.change("The device is renamed. Devices that run an older version go on showing the old name.", func(ctx context.Context, r *service.Range, args []string) error {
				return r.Devices.Rename(ctx, args[0], args[1])
			}),
		},
		&cobra.Command{
			Use:     "replace OLD NEW",
			Short:   "Let a new phone correct an old one's reports",
			Long:    "The new phone also gets the old one's photos and claimants. The old one is not revoked by this.",
			Example: "  herds devices replace 7c1d09e2ab44 03be51f7c2d8",
			Args:    cobra.ExactArgs(2),
			RunE: p.change("The new phone can correct the old one's reports, once both this device and it have synced.", func(ctx context.Context, r *service.Range, args []string) error {
				err := r.Devices.Bequeath(ctx, args[0], args[1])
				if err == nil {
					p.out.warn(patrol.BequestLimit())
				}
				return err
			}),
		},
	)
	return command
}

func (p *program) printDevices(ctx context.Context, r *service.Range, _ []string) error {
	book, err := r.Book(ctx)
	if err != nil {
		return err
	}
	state, err := r.Server.State(ctx)
	if err != nil {
		return err
	}
	list := []deviceJSON{}
	rows := [][]string{{"ID", "Name", "Role", "State"}}
	for _, d := range book.Roll.Devices() {
		list = append(list, deviceJSONOf(book, state, d))
		rows = append(rows, []string{naming.DeviceID(d.Key), naming.Device(d), string(d.Role), service.DeviceState(book, state, d)})
	}
	for _, i := range book.Roll.Invitations() {
		if standing, isListed := service.InvitationState(i, r.Now()); isListed {
			rows = append(rows, []string{naming.DeviceID(i.Key), i.Name, string(i.Role), standing})
		}
	}
	result(p.out, list, func() { p.out.table(rows) })
	return nil
}

func (p *program) revokeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "revoke ID",
		Short: "Shut a device out, or cancel an invitation",
		Long: "What this device holds of the other's records still stands, and the rest is set aside. So sync first, and again afterwards.\n" +
			"A new invitation lets the device back in, in any role, with nothing wiped.",
		Example: "  herds revoke 7c1d09e2ab44",
		Args:    cobra.ExactArgs(1),
		RunE: p.change("Revoked. The server refuses it once this device has synced.", func(ctx context.Context, r *service.Range, args []string) error {
			warnings, err := r.Revoke(ctx, args[0])
			p.out.warn(warnings...)
			return err
		}),
	}
}

func (p *program) acceptCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "accept DEVICE",
		Short:   "Count a device's reports that were set aside",
		Long:    "Their photos and claimants count too. For a device that has joined again, give its new ID or its old one.",
		Example: "  herds incidents --aside\n  herds accept 7c1d09e2ab44",
		Args:    cobra.ExactArgs(1),
	}
	admit := command.Flags().Bool("admit", false, "also let in a device whose invitation was used twice, or late")
	changes := command.Flags().Bool("changes", false, "also accept its moves, rosters and settings")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		accepted, err := r.Devices.AcceptAside(ctx, args[0], patrol.Acceptance{Reports: true, Changes: *changes, Admit: *admit})
		if err != nil {
			return err
		}
		p.out.warn(accepted.Warnings...)
		attachments := accepted.Attachments
		result(p.out, map[string]int{"accepted": accepted.Records, "photos": attachments.Photos, "claimants": attachments.Claimants}, func() {
			p.out.line("Records accepted: " + words.Int(accepted.Records) + ".")
			if attachments.Total() > 0 {
				p.out.line("Also accepted: " + attachments.String() + ".")
			}
		})
		return nil
	})
	return command
}

func (p *program) takeOverCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "take-over",
		Short:   "Make this the device that issues the rosters",
		Example: "  herds take-over",
		Args:    cobra.NoArgs,
		RunE:    p.change("This device now issues the rosters, from a new secret.", func(ctx context.Context, r *service.Range, _ []string) error { return r.Devices.TakeOver(ctx) }),
	}
}
