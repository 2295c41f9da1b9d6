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
	"herds/sync/upkeep"
)

func (p *program) repairCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "repair",
		Short: "Mend a damaged database, with no backup",
		Long: "Keeps all that can still be read, and says what could not be recovered. A file whose pages are broken is made anew,\n" +
			"and the old one is kept beside it; close the app or stop the server first.",
		Example: "  herds repair",
		Args:    cobra.NoArgs,
		RunE: p.onService(func(ctx context.Context, ranges *service.Service, folder folders.Device, _ []string) error {
			repaired, err := ranges.Repair(ctx, folder.OwnRange())
			if err != nil {
				return err
			}
			p.out.warn(repaired.Warnings()...)
			p.printRepaired(repaired.Rebuilt, repaired.Gone.Lost, repaired.Summary())
			return nil
		}),
	}
	return p.orOnServer(command, p.run(p.repairServer))
}

func (p *program) repairServer(ctx context.Context, _ []string) error {
	config, err := p.serverConfig()
	if err != nil {
		return err
	}
	repaired, err := server.Repair(ctx, config)
	if errors.Is(err, storage.ErrInUse) {
		return fmt.Errorf("stop the server first, since its file must be made anew: %w", err)
	}
	if err != nil {
		return err
	}
	if lost := repaired.Lost; lost != (upkeep.Lost{}) {
		p.out.warn(fmt.Sprintf("could not be recovered here (records: %d, photos or claimants: %d); devices that hold them bring them when they sync", lost.Records, lost.Attachments))
	}
	summary := "The server's database is sound."
	if repaired.Rebuilt {
		summary += " It was rebuilt, and the damaged file is kept beside it."
	}
	p.printRepaired(repaired.Rebuilt, repaired.Lost, summary)
	return nil
}

func (p *program) printRepaired(rebuilt bool, lost upkeep.Lost, summary string) {
	result(p.out, struct {
		Rebuilt         bool `json:"rebuilt"`
		LostRecords     int  `json:"lost_records"`
		LostAttachments int  `json:"lost_attachments"`
	}{rebuilt, lost.Records, lost.Attachments}, func() { p.out.line(summary) })
}

// warnOfDamage follows every command on a range. failure is the command's own, which may have said the same.
func (p *program) warnOfDamage(ctx context.Context, r *service.Range, failure error) {
	damage, err := r.Damage(ctx)
	if err != nil { // the command has met that too, or had no need to
		return
	}
	_, isCheck := errors.AsType[patrol.DamageError](failure)
	saidAlready := isCheck || damage.Broken && errors.Is(failure, storage.ErrDamaged)
	if !saidAlready {
		p.out.warn(damage.Warning() + repairHint(damage))
	}
	if damage.Untold {
		_ = r.NoteDamageTold(ctx) // if this fails, the user is told twice
	}
}

func (p *program) warnOfServerLosses(ctx context.Context, s *server.Server) {
	if lost, err := s.Lost(ctx); err == nil && lost != (upkeep.Lost{}) {
		p.out.warn("the database was damaged: " + server.LostError(lost).Error())
	}
}

// explainServerDamage names the cure for damage that the server cannot mend while it is open.
func explainServerDamage(err error) error {
	_, isSetAside := errors.AsType[server.LostError](err)
	if !errors.Is(err, storage.ErrDamaged) || isSetAside || errors.Is(err, server.ErrMended) {
		return err
	}
	return fmt.Errorf("%w; stop the server and run `herds repair`", err)
}

// repairHint names the command, where the window has a button.
func repairHint(damage patrol.Damage) string {
	if !damage.NeedsRepair() {
		return ""
	}
	return " (`herds repair`)"
}

// syncOwnRange syncs, mends whatever damage it can on the way, and tells of that.
func (p *program) syncOwnRange(ctx context.Context, ranges *service.Service, folder folders.Device) (patrol.Synced, error) {
	synced, err := ranges.SyncMending(ctx, folder.OwnRange())
	if r, openErr := ranges.Open(ctx, folder.OwnRange()); openErr == nil {
		p.warnOfDamage(ctx, r, err)
	}
	return synced, err
}

// mendingServerFirst runs a command once the server's file has been mended, which for
// broken pages cannot be done while it is open.
func (p *program) mendingServerFirst(run runner) runner {
	mend := p.run(func(ctx context.Context, _ []string) error {
		config, err := p.serverConfig()
		if err != nil {
			return err
		}
		return server.MendBeforeStart(ctx, config)
	})
	return func(command *cobra.Command, args []string) error {
		if err := mend(command, args); err != nil {
			return err
		}
		return run(command, args)
	}
}
