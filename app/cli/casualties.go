package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/words"
)

func (p *program) casualtiesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "casualties",
		Short:   "List the deaths and injuries that no officer has acknowledged",
		Example: "  herds casualties\n  herds casualties acknowledge 3fa9c1d20b7e",
		Args:    cobra.NoArgs,
		RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
			s, err := r.Survey(ctx)
			if err != nil {
				return err
			}
			waiting := s.Unacknowledged(s.Book)
			list := make([]reportJSON, len(waiting))
			for i, one := range waiting {
				list[i] = jsonOfReport(one)
			}
			result(p.out, list, func() { p.printCasualties(s, waiting) })
			return nil
		}),
	}
	command.AddCommand(p.acknowledgeCommand())
	return command
}

func (p *program) printCasualties(s *advice.Survey, waiting []*report.Report) {
	if len(waiting) == 0 {
		p.out.line("No death or injury waits to be acknowledged.")
		return
	}
	rows := [][]string{{"ID", "When", "Where", "Casualties", "From"}}
	for _, one := range waiting {
		from := naming.Device(s.Roll.Device(one.By))
		if s.IsAside(one) {
			from += " (set aside)"
		}
		rows = append(rows, []string{naming.ShortID(one.ID), one.When(), one.Where(), report.CasualtiesText(one.Gravest.Injured, one.Gravest.Killed), from})
	}
	p.out.table(rows)
}

func (p *program) acknowledgeCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "acknowledge ID | --all",
		Short:   "Say that an officer knows of a death or an injury",
		Example: "  herds casualties acknowledge 3fa9c1d20b7e",
	}
	all := command.Flags().Bool("all", false, "acknowledge every one that waits")
	command.Args = func(_ *cobra.Command, args []string) error {
		if *all && len(args) == 0 || !*all && len(args) == 1 {
			return nil
		}
		return errors.New("give one report's ID, or --all")
	}
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		s, err := r.Survey(ctx)
		if err != nil {
			return err
		}
		chosen := s.Unacknowledged(s.Book)
		if !*all {
			chosen, err = casualtyCalled(chosen, args[0])
			if err != nil {
				return err
			}
		}
		if err := r.Reports.Acknowledge(ctx, chosen...); err != nil {
			return err
		}
		result(p.out, map[string]int{"acknowledged": len(chosen)}, func() { p.out.line(fmt.Sprintf("Reports acknowledged: %d.", len(chosen))) })
		return nil
	})
	return command
}

// casualtyCalled keeps the one report whose ID starts with id.
func casualtyCalled(waiting []*report.Report, id string) ([]*report.Report, error) {
	const shortest = 6
	start := strings.ToLower(strings.TrimSpace(id))
	found := slices.DeleteFunc(waiting, func(one *report.Report) bool { return !strings.HasPrefix(one.ID.String(), start) })
	if len(start) < shortest || len(found) != 1 {
		return nil, fmt.Errorf("%s names no report that waits to be acknowledged: `herds casualties` lists them", words.Quote(id))
	}
	return found, nil
}

// warnOfCasualties tells of those that wait, if there are any.
func (p *program) warnOfCasualties(waiting []*report.Report) {
	if len(waiting) > 0 {
		p.out.warn(fmt.Sprintf("%s Acknowledge it with `herds casualties acknowledge %s`", service.CasualtyNews(waiting), naming.ShortID(waiting[0].ID)))
	}
}

// lookForCasualties follows a command that may have brought in reports. That command's work
// is done, so a failure here is only a warning.
func (p *program) lookForCasualties(ctx context.Context, r *service.Range) {
	waiting, err := r.ReadCasualties(ctx)
	if err != nil {
		p.out.warn("the reports could not be checked for deaths and injuries: " + err.Error())
	}
	p.warnOfCasualties(waiting)
}
