package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/naming"
	"herds/app/internal/service"
	"herds/app/internal/words"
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

func (p *program) devicesCommand() *cobra.Command {
	type deviceJSON struct {
		ID      string      `json:"id"`
		Name    string      `json:"name"`
		Role    member.Role `json:"role"`
		Revoked bool        `json:"revoked"`
		Waiting bool        `json:"waiting,omitempty"`
		Self    bool        `json:"self,omitempty"`
		Heard   time.Time   `json:"heard,omitzero"`
	}
	return &cobra.Command{
		Use:     "devices",
		Short:   "List the range's devices, and its open invitations",
		Example: "  herds devices",
		Args:    cobra.NoArgs,
		RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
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
				list = append(list, deviceJSON{naming.DeviceID(d.Key), naming.Device(d), d.Role, d.Revoked, d.Waiting, d.Key == book.Self.Key, state.Heard[d.Key]})
				rows = append(rows, []string{naming.DeviceID(d.Key), naming.Device(d), string(d.Role), state.Of(book, d)})
			}
			for _, i := range book.Roll.Invitations() {
				if i.IsOpen(r.Now()) {
					rows = append(rows, []string{naming.DeviceID(i.Key), i.Name, string(i.Role), "Invited, until " + words.Date(i.Expires)})
				}
			}
			result(p.out, list, func() { p.out.table(rows) })
			return nil
		}),
	}
}

func (p *program) revokeCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "revoke ID",
		Short:   "Shut a device out, or cancel an invitation",
		Long:    "What this device holds of the other's records still stands, and the rest is set aside. So sync first, and again afterwards.",
		Example: "  herds revoke 7c1d09e2ab44",
		Args:    cobra.ExactArgs(1),
		RunE: p.change("Revoked. The server refuses it once this device has synced.", func(ctx context.Context, r *service.Range, args []string) error {
			return r.Devices.Revoke(ctx, args[0])
		}),
	}
}

func (p *program) acceptCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "accept DEVICE",
		Short:   "Count a device's reports that were set aside",
		Example: "  herds incidents --aside\n  herds accept 7c1d09e2ab44",
		Args:    cobra.ExactArgs(1),
	}
	admit := command.Flags().Bool("admit", false, "also let in a device whose invitation was used twice, or late")
	changes := command.Flags().Bool("changes", false, "also accept its moves, rosters and settings")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		accepted, err := r.Devices.Accept(ctx, args[0], *admit)
		if err != nil {
			return err
		}
		if *changes {
			more, err := r.Devices.AcceptChanges(ctx, args[0])
			if err != nil {
				return err
			}
			accepted += more
		}
		result(p.out, map[string]int{"accepted": accepted}, func() { p.out.line("Records accepted: " + words.Int(accepted) + ".") })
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
