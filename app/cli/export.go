package cli

import (
	"context"

	"github.com/spf13/cobra"

	"herds/app/internal/calendar"
	"herds/app/internal/maybe"
	"herds/app/internal/print/export"
	"herds/app/internal/service"
	"herds/app/internal/typed"
)

func (p *program) exportCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "export FILE",
		Short: "Write the reports as .xlsx, .csv, .tsv, .geojson, .kml, .gpx or .pdf",
		Long: "Writes the reports that stand, in the format that FILE's ending names. A .pdf is a report for the divisional office,\n" +
			"with totals, a map and charts. A night runs from noon to noon, and goes by the date of its evening.",
		Example: "  herds export reports.xlsx\n  herds export cycle-7.pdf --cycle 7 --language ml\n" +
			"  herds export season.pdf --from 01/06/2026 --to 30/11/2026\n  herds export segments.geojson --segments",
		Args: cobra.ExactArgs(1),
	}
	var request service.Export
	flags := command.Flags()
	cycle := flags.Int("cycle", 0, "only the cycle with this `number`")
	flags.Var(dateFlag{&request.Period.From}, "from", "only from the night of this `date` on")
	flags.Var(dateFlag{&request.Period.To}, "to", "only up to the night of this `date`")
	flags.BoolVar(&request.Segments, "segments", false, "write the segments with their estimates instead, as .geojson")
	flags.BoolVar(&request.Claimants, "claimants", false, "include claimants' names, phone numbers, addresses and references")
	flags.StringVar(&request.Language, "language", "en", languageHelp)
	command.MarkFlagsMutuallyExclusive("cycle", "from")
	command.MarkFlagsMutuallyExclusive("cycle", "to")
	command.MarkFlagsMutuallyExclusive("segments", "claimants")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) (err error) {
		request.Survey, err = r.Survey(ctx)
		if err != nil {
			return err
		}
		if flags.Changed("cycle") {
			request.Period, err = export.Cycle(request.Survey, *cycle)
			if err != nil {
				return err
			}
		}
		written, err := r.Export(ctx, request, args[0])
		p.out.warn(written.Warnings...)
		if err != nil {
			return err
		}
		result(p.out, map[string]int{"exported": written.Count}, func() { p.out.line(written.Summary) })
		return nil
	})
	return command
}

// A dateFlag leaves its date unknown unless it is given.
type dateFlag struct{ date *maybe.Value[calendar.Date] }

func (f dateFlag) Set(text string) error {
	date, err := typed.Date(text)
	*f.date = maybe.Of(date)
	return err
}

func (dateFlag) Type() string   { return "date" }
func (dateFlag) String() string { return "" }
