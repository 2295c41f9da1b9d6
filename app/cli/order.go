package cli

import (
	"context"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/patrol"
	"herds/app/internal/print/order"
)

const languageHelp = "the `language`: en, ml, kn, ta or hi"

func (p *program) orderCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "order FILE", Short: "Write the duty order as .pdf, .txt, .gpx or .kml",
		Long:    "Writes the roster in force, with any moves: a page to print and sign, a message for WhatsApp or SMS, or the posts for a GPS unit.",
		Example: "  herds order order.pdf --language ml\n  herds order team-2.txt --team 2", Args: cobra.ExactArgs(1),
	}
	language := command.Flags().String("language", "en", languageHelp)
	team := command.Flags().Int("team", order.AllTeams, "write it for the one team with this `number`")
	cycle := command.Flags().Int("cycle", 0, "write the order of the cycle with this `number`")
	command.RunE = p.onRange(func(ctx context.Context, r *patrol.Range, args []string) (err error) {
		o := order.Order{Team: *team, Made: r.Now(), Folder: r.Folder()}
		if o.Language, err = p.language(*language); err != nil {
			return err
		}
		if o.Book, err = r.Book(ctx); err != nil {
			return err
		}
		if command.Flags().Changed("cycle") {
			o.Roster, err = advice.RosterOfCycle(o.Book, *cycle)
		} else {
			o.Roster, err = p.inForce(o.Book, o.Made)
		}
		if err != nil {
			return err
		}
		if err := r.CheckTarget(args[0]); err != nil {
			return err
		}
		warnings, err := o.Write(args[0])
		if p.out.warn(warnings...); err == nil {
			p.out.done(order.Summary(args[0]))
		}
		return err
	})
	return command
}
