package cli

import (
	"context"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/formats/register"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
)

func (p *program) importCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "import FILE",
		Short: "Read a register of reports",
		Long: "Reads a register from .xlsx, CSV or TSV, or an export of ODK Central, KoboToolbox, SMART, EarthRanger,\n" +
			"Epicollect5, iNaturalist, Gaj Rakshak or Eravat: all of its rows, or none.\n" +
			"Rows that the range holds already are passed over, and one that was edited corrects its report.\n" +
			"The columns are guessed from their titles and values; only a date is required.\n" +
			"--dry-run shows the guesses. The flags that correct them are remembered for files with the same header.",
		Example: "  herds import register.xlsx --dry-run\n  herds import register.xlsx --column date=\"Day of raid\" --kind raid=HEC",
		Args:    cobra.ExactArgs(1),
	}
	var options patrol.ImportOptions
	command.Flags().BoolVar(&options.SkipBad, "skip-bad", false, "save the good rows even if others are rejected")
	command.Flags().BoolVar(&options.DryRun, "dry-run", false, "say what would happen, and save nothing")
	flags := addMappingFlags(command)
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		restore := spareMemory(args[0])
		defer restore()
		file, err := register.Open(ctx, args[0], p.out.progress("Reading"))
		if err != nil {
			return err
		}
		reading, err := flags.read(ctx, r, file, p.out)
		if err != nil {
			return err
		}
		book, err := r.Book(ctx)
		if err != nil {
			return err
		}
		assumed := reading.Assumed(book.Calendar.Zone)
		sayAssumed(p.out, reading, assumed)
		options.Progress = p.out.progress("Importing")
		found := reading.Register
		found.Rows = nil // the report has no use for them, and they may be many
		imported, err := r.Import(ctx, reading, options)
		if err != nil {
			return err
		}
		if err := p.printImport(found, assumed, imported.Imported, options); err != nil {
			return err
		}
		if options.DryRun {
			return nil
		}
		p.out.warn(imported.MappingWarning)
		if imported.ID.IsZero() {
			return nil
		}
		p.lookForCasualties(ctx, r)
		return p.remarkOnRoster(ctx, r)
	})
	return command
}

// spareMemory has garbage collected sooner while a file is imported, since the heap would
// otherwise grow to twice what the rows take. That costs time, so the largest files get most of it.
func spareMemory(path string) (restore func()) {
	const largeBytes = 16 << 20
	growthPercent := 50
	if info, err := os.Stat(path); err == nil && info.Size() > largeBytes {
		growthPercent = 25
	}
	before := debug.SetGCPercent(growthPercent)
	return func() { debug.SetGCPercent(before) }
}

func (p *program) remarkOnRoster(ctx context.Context, r *service.Range) error {
	book, err := r.Book(ctx)
	if err == nil && advice.RosterInForce(book, r.Now()) != nil {
		p.out.remark("The roster in force was drawn before this change. To draw it again: herds cycle --reissue")
	}
	return err
}
