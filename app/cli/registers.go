package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"herds/app/internal/patrol"
	"herds/app/internal/register"
	"herds/app/internal/words"
)

func (p *program) importCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "import FILE", Short: "Read a register of reports",
		Long: "Reads a CSV register: all of its rows, or none. Rows that the range holds already are passed over.\n" +
			"The columns are date, time, kind, latitude, longitude, segment, elephants, crop, quantity, unit and note.\n" +
			"Only the date is required.",
		Example: "  herds import register.csv --dry-run\n  herds import register.csv", Args: cobra.ExactArgs(1),
	}
	var options patrol.ImportOptions
	command.Flags().BoolVar(&options.SkipBad, "skip-bad", false, "save the good rows even if others are rejected")
	command.Flags().BoolVar(&options.DryRun, "dry-run", false, "say what would happen, and save nothing")
	command.RunE = p.onRange(func(ctx context.Context, r *patrol.Range, args []string) error {
		file, err := register.Read(args[0])
		if err != nil {
			return err
		}
		options.Progress = p.out.progress("Importing")
		imported, err := r.Import(ctx, file.Rows, options)
		if err != nil {
			return err
		}
		p.out.warn(append(file.Warnings, imported.Warnings...)...)
		if err := p.printImport(imported, options); err != nil || options.DryRun || imported.Added == 0 {
			return err
		}
		book, err := r.Book(ctx)
		if err == nil && patrol.RosterInForce(book, r.Now()) != nil {
			p.out.remark("The roster in force was drawn without these reports. To draw it again: herds cycle --reissue")
		}
		return err
	})
	return command
}

func (p *program) printImport(imported patrol.Imported, options patrol.ImportOptions) error {
	type rejectionJSON struct {
		Row int    `json:"row"`
		Why string `json:"why"`
	}
	const mostListed = 50
	rejected := make([]rejectionJSON, len(imported.Rejected))
	for i, rejection := range imported.Rejected {
		if rejected[i] = rejectionJSON(rejection); i < mostListed {
			p.out.remark(fmt.Sprintf("Row %d: %s", rejection.Row, rejection.Why))
		} else if i == mostListed {
			p.out.remark("More rows were rejected; --json lists them all.")
		}
	}
	refused := len(rejected) > 0 && !options.SkipBad
	result(p.out, struct {
		Added    int             `json:"added"`
		Already  int             `json:"already"`
		Rejected []rejectionJSON `json:"rejected"`
	}{imported.Added, imported.Already, rejected}, func() {
		counts := fmt.Sprintf("%s new, %s already in the range, %s rejected.", words.Int(imported.Added+imported.HeldBack), words.Int(imported.Already), words.Int(len(rejected)))
		if options.DryRun {
			p.out.line("A dry run, so nothing was saved. Rows: " + counts)
		} else if !refused {
			p.out.line("Imported. Rows: " + counts)
		}
	})
	if refused {
		return errors.New(words.N(len(rejected), "{n} row was rejected, so nothing was saved: correct it, or add --skip-bad",
			"{n} rows were rejected, so nothing was saved: correct them, or add --skip-bad"))
	}
	return nil
}
