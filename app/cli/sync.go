package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/service"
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
