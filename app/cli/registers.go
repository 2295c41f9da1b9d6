package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/formats/register"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

func (p *program) importCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "import FILE",
		Short: "Read a register of reports",
		Long: "Reads a register from .xlsx, CSV or TSV, or an export of ODK Central, KoboToolbox, SMART, EarthRanger,\n" +
			"Epicollect5, iNaturalist, Gaj Rakshak or Eravat: all of its rows, or none.\n" +
			"Rows that the range holds already are passed over. The columns are guessed from their titles and values; only a date is required.\n" +
			"--dry-run shows the guesses. The flags that correct them are remembered for files with the same header.",
		Example: "  herds import register.xlsx --dry-run\n  herds import register.xlsx --column date=\"Day of raid\" --kind raid=HEC",
		Args:    cobra.ExactArgs(1),
	}
	var options patrol.ImportOptions
	command.Flags().BoolVar(&options.SkipBad, "skip-bad", false, "save the good rows even if others are rejected")
	command.Flags().BoolVar(&options.DryRun, "dry-run", false, "say what would happen, and save nothing")
	flags := addMappingFlags(command)
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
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
		imported, err := r.Import(ctx, reading, options)
		if err != nil {
			return err
		}
		if err := p.printImport(reading.Register, assumed, imported.Imported, options); err != nil {
			return err
		}
		if options.DryRun {
			return nil
		}
		p.out.warn(imported.MappingWarning)
		if imported.Added == 0 {
			return nil
		}
		return p.remarkOnRoster(ctx, r)
	})
	return command
}

func (p *program) remarkOnRoster(ctx context.Context, r *service.Range) error {
	book, err := r.Book(ctx)
	if err == nil && advice.RosterInForce(book, r.Now()) != nil {
		p.out.remark("The roster in force was drawn before this change. To draw it again: herds cycle --reissue")
	}
	return err
}

type rejectionJSON struct {
	Row    int    `json:"row"`
	Why    string `json:"why"`
	Column string `json:"column,omitempty"`
	Sheet  string `json:"sheet,omitempty"`
}

func (p *program) listRejections(rejections []typed.Rejection) []rejectionJSON {
	const mostListed = 50
	list := make([]rejectionJSON, len(rejections))
	hints := map[string]bool{}
	for i, rejection := range rejections {
		list[i] = rejectionJSON{rejection.Row, rejection.Why(), rejection.Column, rejection.Sheet}
		if i < mostListed {
			p.out.remark(fmt.Sprintf("Row %d: %s", rejection.Row, list[i].Why))
		} else if i == mostListed {
			p.out.remark("More rows were rejected; --json lists them all.")
		}
		if errors.Is(rejection.Cause, typed.ErrNoZone) {
			hints["Give the zone with --utm-zone, such as --utm-zone 43N."] = true
		} else if rejection.IsIn(typed.KindField) {
			hints["Say what a kind means with --kind, such as --kind raid=HEC or --kind skip=Fire."] = true
		}
	}
	for _, hint := range slices.Sorted(maps.Keys(hints)) {
		p.out.remark(hint)
	}
	return list
}

func (p *program) printImport(found register.Register, assumed []string, imported patrol.Imported, options patrol.ImportOptions) error {
	p.out.warn(slices.Concat(found.Warnings, imported.Warnings)...)
	p.warnOfUntied(imported.Untied)
	rejected := p.listRejections(imported.Rejected)
	refused := len(rejected) > 0 && !options.SkipBad
	result(p.out, struct {
		Added        int             `json:"added"`
		Already      int             `json:"already"`
		Rejected     []rejectionJSON `json:"rejected"`
		OtherAnimals int             `json:"other_animals,omitempty"`
		Unused       []string        `json:"unused_columns,omitempty"`
		NilRows      int             `json:"nil_rows"`
		Assumed      []string        `json:"assumed"`
	}{imported.Added, imported.Already, rejected, found.OtherAnimals, found.Unused, found.NilRows, assumed}, func() {
		counts := fmt.Sprintf("%s new, %s already in the range, %s rejected.", words.Int(imported.Added+imported.HeldBack), words.Int(imported.Already), words.Int(len(rejected)))
		if options.DryRun {
			rows := [][]string{{"Column", "Read as", "Such as"}}
			for _, column := range found.Columns {
				rows = append(rows, []string{words.Shorten(column.Title, 40), string(column.Role), words.Shorten(column.Sample, 30)})
			}
			p.out.table(rows)
			p.out.line("A dry run, so nothing was saved. Rows: " + counts)
		} else if !refused {
			p.out.line("Imported. Rows: " + counts)
		}
		if !imported.ID.IsZero() {
			p.out.line("To undo it: herds imports undo " + naming.ShortID(imported.ID))
		}
	})
	if refused {
		return errors.New(words.N(len(rejected), "{n} row was rejected, so nothing was saved: correct it, or add --skip-bad",
			"{n} rows were rejected, so nothing was saved: correct them, or add --skip-bad"))
	}
	return nil
}
