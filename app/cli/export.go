package cli

import (
	"context"

	"github.com/spf13/cobra"

	"herds/app/internal/export"
	"herds/app/internal/patrol"
)

func (p *program) exportCommand() *cobra.Command {
	return &cobra.Command{
		Use: "export FILE", Short: "Write the reports to a .csv or .tsv file", Example: "  herds export reports.csv", Args: cobra.ExactArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *patrol.Range, args []string) error {
			s, err := r.Survey(ctx)
			if err != nil {
				return err
			}
			if err := r.CheckTarget(args[0]); err != nil {
				return err
			}
			if err := export.Export(args[0], s.Book, s.Incidents); err != nil {
				return err
			}
			result(p.out, map[string]int{"exported": len(s.Incidents)}, func() {
				p.out.line(export.Summary(args[0], len(s.Incidents)))
			})
			return nil
		}),
	}
}
