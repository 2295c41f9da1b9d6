package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"herds/app/internal/service"
)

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
			written, err := r.WriteBundle(ctx, args[0])
			if err != nil {
				return err
			}
			p.out.warn(written.Warnings...)
			result(p.out, map[string]int{"sent": written.Records}, func() { p.out.line(service.BundleSummary(args[0], written.Records)) })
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
			p.lookForCasualties(ctx, r)
			result(p.out, map[string]int{"received": synced.Received}, func() { p.out.line(synced.Summary()) })
			return nil
		}),
	})
	return command
}
