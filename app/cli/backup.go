package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/storage"
	"herds/sync/server"
)

func (p *program) backupCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "backup FILE",
		Short:   "Save the whole range to one file",
		Example: "  herds backup /media/usb/konni.herds-backup",
		Args:    cobra.ExactArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
			err := r.Backup(ctx, args[0])
			if err != nil {
				return err
			}
			p.out.done(patrol.BackupSummary(args[0]))
			return nil
		}),
	}
	return p.orOnServer(command, p.onServer(func(ctx context.Context, s *server.Server, args []string) error {
		err := s.Backup(ctx, args[0])
		switch {
		case errors.Is(err, storage.ErrWouldLose), errors.Is(err, server.ErrKeysDiffer):
			return fmt.Errorf("%s was left as it is: %w; restore it first, which takes nothing away, or choose another name", args[0], err)
		case err != nil:
			return explainServerDamage(err)
		}
		p.warnOfServerLosses(ctx, s)
		p.out.done("The server is backed up to " + args[0] + ". The file holds every range and the server's keys, so keep it safe.")
		return nil
	}))
}

func (p *program) restoreCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "restore FILE",
		Short: "Bring a range back from a backup",
		Long: "Brings a backup into an empty folder, or into the same range's folder, where newer reports are kept.\n" +
			"A damaged database is set aside, and whatever can still be read from it is kept too.",
		Example: "  herds restore /media/usb/konni.herds-backup",
		Args:    cobra.ExactArgs(1),
		RunE: p.onService(func(ctx context.Context, ranges *service.Service, folder folders.Device, args []string) error {
			restored, err := ranges.Restore(ctx, folder.OwnRange(), args[0])
			if errors.Is(err, patrol.ErrNoDevice) && !patrol.IsIn(folder.OwnRange()) {
				return p.restoreServer(ctx, args)
			}
			if err != nil {
				return err
			}
			result(p.out, map[string]int{"added": restored.Added, "salvaged": restored.Salvaged}, func() { p.out.line(restored.Summary()) })
			if r, err := ranges.Open(ctx, folder.OwnRange()); err == nil {
				p.warnOfDamage(ctx, r, nil)
			}
			return nil
		}),
	}
	return p.orOnServer(command, p.run(p.restoreServer))
}

func (p *program) checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "check",
		Short:   "Verify the database and every signature",
		Long:    "Verifies every record, photo and claimant. Whatever is damaged is set aside, so that the next sync fetches a good copy.",
		Example: "  herds check",
		Args:    cobra.NoArgs,
		RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
			checked, err := r.Check(ctx)
			if found, ok := errors.AsType[patrol.DamageError](err); ok {
				return fmt.Errorf("%w%s", err, repairHint(found.Damage))
			}
			if err != nil {
				return err
			}
			p.printChecked(checked)
			return nil
		}),
	}
	return p.orOnServer(command, p.onServer(func(ctx context.Context, s *server.Server, _ []string) error {
		records, err := s.Check(ctx)
		if err != nil {
			return explainServerDamage(err)
		}
		p.printChecked(patrol.Checked{Records: records})
		return nil
	}))
}

func (p *program) printChecked(checked patrol.Checked) {
	result(p.out, struct {
		Records int  `json:"records"`
		Rebuilt bool `json:"rebuilt"`
	}(checked), func() { p.out.line(checked.Summary()) })
}
