package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"herds/app/internal/files"
	"herds/app/internal/service"
	"herds/sync/bundle"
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
			if errors.Is(err, bundle.ErrOtherRange) {
				return p.nameRangeOfBundle(ctx, args[0], err)
			}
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

// nameRangeOfBundle adds to the refusal of a bundle the way to read it, if its range is on this device.
func (p *program) nameRangeOfBundle(ctx context.Context, path string, refusal error) error {
	file, err := files.Open(path)
	if err != nil {
		return refusal
	}
	if held, isHeld := p.ranges.OfBundle(ctx, service.NewIncoming(file)); isHeld {
		refusal = fmt.Errorf("%w; it is for %s: read it with --data %s", refusal, held.Label, held.Folder.Absolute())
	}
	return errors.Join(refusal, file.Close())
}
