package cli

import (
	"context"

	"github.com/spf13/cobra"

	"herds/app/internal/service"
)

func (p *program) allClearCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "all-clear",
		Short:   "Say that this device's beat has no elephants today",
		Long:    "Says that this device's beat has no elephants today. A later report of elephants from this device, or near the beat, outdates it.",
		Example: "  herds all-clear\n  herds all-clear --team 2 --segment 14",
		Args:    cobra.NoArgs,
	}
	team := command.Flags().Int("team", 0, "the `number` of the team that says so (default: the one chosen on this device)")
	segment := command.Flags().Int("segment", 0, "the `number` of a segment in the beat (default: the team's post)")
	command.RunE = p.change("The all-clear is saved.", func(ctx context.Context, r *service.Range, _ []string) (err error) {
		if !command.Flags().Changed("team") {
			*team, err = service.ChosenTeam(ctx, r)
			if err != nil {
				return err
			}
		}
		warnings, err := r.Evenings.SayAllClear(ctx, *team, *segment)
		p.out.warn(warnings...)
		return err
	})
	return command
}
