package cli

import (
	"context"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/print/order"
	"herds/app/internal/service"
)

const languageHelp = "the `language`: en, ml, kn, ta or hi"

func (p *program) orderCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "order FILE",
		Short:   "Write the duty order as .pdf, .txt, .gpx or .kml",
		Long:    "Writes the roster in force, with any moves: a page to print and sign, a message for WhatsApp or SMS, or the posts for a GPS unit.",
		Example: "  herds order order.pdf --language ml\n  herds order team-2.txt --team 2",
		Args:    cobra.ExactArgs(1),
	}
	language := command.Flags().String("language", "en", languageHelp)
	team := command.Flags().Int("team", order.AllTeams, "write it for the one team with this `number`")
	cycle := command.Flags().Int("cycle", 0, "write the order of the cycle with this `number`")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		chosen, err := r.Language(*language)
		if err != nil {
			return err
		}
		survey, err := r.Survey(ctx)
		if err != nil {
			return err
		}
		var roster *advice.Roster
		if command.Flags().Changed("cycle") {
			roster, err = advice.RosterOfCycleAt(survey.Book, *cycle, r.Now())
		} else {
			roster, err = p.inForce(survey.Book, r.Now())
		}
		if err != nil {
			return err
		}
		o := r.NewOrder(survey, roster)
		o.Team = *team
		o.Language = chosen
		warnings, err := r.WriteOrder(o, args[0])
		p.out.warn(warnings...)
		if err != nil {
			return err
		}
		p.out.done(order.Summary(args[0]))
		return nil
	})
	return command
}
