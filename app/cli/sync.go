package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/folders"
	"herds/app/internal/service"
)

func (p *program) syncCommand() *cobra.Command {
	var forget, all bool
	command := &cobra.Command{
		Use:     "sync",
		Short:   "Exchange records with the server",
		Example: "  herds sync\n  herds sync --all",
		Args:    cobra.NoArgs,
		RunE: p.onService(func(ctx context.Context, ranges *service.Service, folder folders.Device, _ []string) error {
			if all {
				return p.syncAll(ctx, folder)
			}
			if forget {
				if err := forgetFormerServers(ctx, ranges, folder); err != nil {
					return err
				}
			}
			synced, err := p.syncOwnRange(ctx, ranges, folder)
			p.out.warn(synced.Warnings...)
			if err != nil {
				return err
			}
			r, err := ranges.Open(ctx, folder.OwnRange())
			if err != nil {
				return err
			}
			p.lookForCasualties(ctx, r)
			result(p.out, map[string]int{"sent": synced.Sent, "received": synced.Received}, func() { p.out.line(synced.Summary()) })
			return nil
		}),
	}
	command.Flags().BoolVar(&forget, "forget-old-servers", false, "stop calling the servers that the range has left, if they are gone for good")
	command.Flags().BoolVar(&all, "all", false, "sync every range of this device; one that fails is named, and holds up no other")
	command.MarkFlagsMutuallyExclusive("all", "forget-old-servers")
	return command
}

func forgetFormerServers(ctx context.Context, ranges *service.Service, folder folders.Device) error {
	r, err := ranges.Open(ctx, folder.OwnRange())
	if err != nil {
		return err
	}
	return r.Server.ForgetFormerServers(ctx)
}

func (p *program) connectCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "connect CODE",
		Short:   "Tie this range to a server",
		Long:    "Takes the code that `herds admit` printed on the server. From an officer, the whole range follows, and the old server is told; from another device, only that one.",
		Example: "  herds connect 0CT5-…",
		Args:    cobra.MinimumNArgs(1),
		RunE: p.change("Connected. Next, run `herds sync`.", func(ctx context.Context, r *service.Range, args []string) error {
			if err := r.Server.Connect(ctx, strings.Join(args, ""), true); err != nil {
				return err
			}
			warnings, err := r.Server.MoveWarnings(ctx)
			p.out.warn(warnings...)
			return err
		}),
	}
}
