package cli

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/sync/member"
)

func (p *program) syncCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "sync",
		Short:   "Exchange records with the server",
		Example: "  herds sync",
		Args:    cobra.NoArgs,
		RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
			synced, err := r.Server.Sync(ctx)
			p.out.warn(synced.Warnings...)
			if err != nil {
				return err
			}
			result(p.out, map[string]int{"sent": synced.Sent, "received": synced.Received}, func() { p.out.line(synced.Summary()) })
			return nil
		}),
	}
}

func (p *program) bundleCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "bundle",
		Short:   "Sync by file",
		Example: "  herds bundle write /media/usb/konni.herds-bundle",
		Args:    cobra.NoArgs,
		RunE:    func(*cobra.Command, []string) error { return errors.New("say `bundle write` or `bundle read`") },
	}
	command.AddCommand(&cobra.Command{
		Use:     "write FILE",
		Short:   "Write all that this device holds, for the range's devices alone",
		Example: command.Example,
		Args:    cobra.ExactArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
			records, err := r.WriteBundle(ctx, args[0])
			if err != nil {
				return err
			}
			result(p.out, map[string]int{"sent": records}, func() { p.out.line(service.BundleSummary(args[0], records)) })
			return nil
		}),
	}, &cobra.Command{
		Use:     "read FILE",
		Short:   "Take in another device's bundle",
		Example: "  herds bundle read /media/usb/konni.herds-bundle",
		Args:    cobra.ExactArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
			synced, err := r.ReadBundle(ctx, args[0])
			p.out.warn(synced.Warnings...)
			if err != nil {
				return err
			}
			result(p.out, map[string]int{"received": synced.Received}, func() { p.out.line(synced.Summary()) })
			return nil
		}),
	})
	return command
}

func (p *program) connectCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "connect CODE",
		Short:   "Tie this range to a server",
		Long:    "Takes the code that `herds admit` printed on the server. From an officer, the whole range follows; from another device, only that one.",
		Example: "  herds connect 0CT5-…",
		Args:    cobra.MinimumNArgs(1),
		RunE: p.change("Connected. Next, run `herds sync`.", func(ctx context.Context, r *service.Range, args []string) error {
			return r.Server.Connect(ctx, strings.Join(args, ""), true)
		}),
	}
}

func (p *program) joinCommand() *cobra.Command {
	return p.enrolCommand("join", "Enrol this device with an officer's invitation; it needs no network", member.ToJoin,
		"Joined. You can file reports now. The range arrives with `herds sync`, or `herds bundle read`.")
}

func (p *program) recoverCommand() *cobra.Command {
	return p.enrolCommand("recover", "Enrol this device as an officer, with the code that init printed", member.ToRecover,
		"Recovered. Bring the range back with `herds bundle read`, or `herds connect` and `herds sync`. This device then issues the rosters; revoke the lost one.")
}

func (p *program) enrolCommand(name, short string, purpose member.Purpose, sentence string) *cobra.Command {
	return &cobra.Command{
		Use:     name + " CODE",
		Short:   short,
		Example: "  herds " + name + " 0A3F-…",
		Args:    cobra.MinimumNArgs(1),
		RunE: p.run(func(ctx context.Context, args []string) error {
			folder, err := p.folder()
			if err != nil {
				return err
			}
			err = patrol.Join(ctx, folder.OwnRange(), strings.Join(args, ""), p.now.clock, purpose)
			if err != nil {
				return err
			}
			p.out.done(sentence)
			return nil
		}),
	}
}
