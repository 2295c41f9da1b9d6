package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/typed"
)

// saveReport files a report. On a device with several ranges it names the one that took
// the report, and points out a position that lies by another.
func (p *program) saveReport(ctx context.Context, r *service.Range, form typed.Form) (patrol.Saved, error) {
	saved, err := r.Reports.Save(ctx, form)
	if len(r.Folder().Device().Ranges()) < 2 {
		return saved, err
	}
	p.ranges.List(ctx)
	elsewhere := p.ranges.ElsewhereFor(r, form)
	switch {
	case err != nil && elsewhere != nil:
		return saved, fmt.Errorf("%w; %s: to file it there, give --data %s", err, elsewhere.Warning(), elsewhere.There.Folder.Absolute())
	case err != nil:
		return saved, err
	case elsewhere != nil && elsewhere.MayFile():
		p.out.warn(fmt.Sprintf("%s: to move the report there, run `herds ranges refile %s --data %s`", elsewhere.Warning(), naming.ShortID(saved.Report.ID), r.Folder().Absolute()))
	case elsewhere != nil:
		p.out.warn(elsewhere.Warning())
	}
	p.out.remark("The report is filed in " + p.ranges.LabelAmongSeveral(r.Folder()) + ".")
	return saved, nil
}

func (p *program) refileCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "refile ID",
		Short:   "Move a report to the range of this device that its position lies by",
		Long:    "Files the report in the other range, with its photos and claimant, and withdraws it here.",
		Example: "  herds ranges refile 3fa9c1d20b7e",
		Args:    cobra.ExactArgs(1),
		RunE:    p.onRange(p.refile),
	}
}

func (p *program) refile(ctx context.Context, r *service.Range, args []string) error {
	revisions, err := r.Reports.Revisions(ctx, args[0])
	if err != nil {
		return err
	}
	book, err := r.Book(ctx)
	if err != nil {
		return err
	}
	current := revisions[len(revisions)-1]
	if current.Withdrawn {
		return fmt.Errorf("report %s has been withdrawn, and may have been moved already", args[0])
	}
	p.ranges.List(ctx)
	elsewhere := p.ranges.ElsewhereFor(r, report.FormOf(book, current.Report.Report))
	if elsewhere == nil {
		return fmt.Errorf("report %s lies by no other range of this device", args[0])
	}
	saved, err := elsewhere.Move(ctx, &current.Report)
	if err != nil {
		return err
	}
	p.printSaved("Moved to "+elsewhere.There.Label+" as", saved)
	return nil
}
