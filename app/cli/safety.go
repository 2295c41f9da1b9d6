package cli

import (
	"context"

	"github.com/spf13/cobra"

	"herds/app/internal/patrol"
)

func (p *program) backupCommand() *cobra.Command {
	return &cobra.Command{
		Use: "backup FILE", Short: "Save the whole range to one file", Example: "  herds backup /media/usb/konni.herds-backup", Args: cobra.ExactArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *patrol.Range, args []string) error {
			err := r.Backup(ctx, args[0])
			if err == nil {
				p.out.done(patrol.BackupSummary(args[0]))
			}
			return err
		}),
	}
}

func (p *program) restoreCommand() *cobra.Command {
	return &cobra.Command{
		Use: "restore FILE", Short: "Bring a range back from a backup",
		Long: "Brings a backup into an empty folder, or into the same range's folder, where newer reports are kept.\n" +
			"A damaged database is set aside, and whatever can still be read from it is kept too.",
		Example: "  herds restore /media/usb/konni.herds-backup", Args: cobra.ExactArgs(1),
		RunE: p.run(func(ctx context.Context, args []string) error {
			folder, err := p.folder()
			if err != nil {
				return err
			}
			restored, err := patrol.Restore(ctx, folder, args[0])
			if err == nil {
				result(p.out, map[string]int{"added": restored.Added, "salvaged": restored.Salvaged}, func() { p.out.line(restored.Summary()) })
			}
			return err
		}),
	}
}

func (p *program) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use: "check", Short: "Verify the database and every signature", Example: "  herds check", Args: cobra.NoArgs,
		RunE: p.onRange(func(ctx context.Context, r *patrol.Range, _ []string) error {
			checked, err := r.Check(ctx)
			if err == nil {
				result(p.out, struct {
					Records int  `json:"records"`
					Rebuilt bool `json:"rebuilt"`
				}(checked), func() { p.out.line(checked.Summary()) })
			}
			return err
		}),
	}
}
