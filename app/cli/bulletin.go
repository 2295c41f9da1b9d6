package cli

import (
	"context"

	"github.com/spf13/cobra"

	"herds/app/internal/calendar"
	"herds/app/internal/maybe"
	"herds/app/internal/print/bulletin"
	"herds/app/internal/service"
	"herds/app/internal/words"
)

func (p *program) bulletinCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "bulletin FILE",
		Short: "Write the day's position as .txt or a one-page .pdf",
		Long: "Writes where elephants were and what they did in the last 24 hours, with the all-clears, the warnings and the posts.\n" +
			"With an earlier --date it covers that date from midnight to midnight. It holds no coordinates, notes or claimants.",
		Example: "  herds bulletin today.pdf --language hi\n  herds bulletin monday.txt --date 03/08/2026",
		Args:    cobra.ExactArgs(1),
	}
	var date maybe.Value[calendar.Date]
	command.Flags().Var(dateFlag{&date}, "date", "write the bulletin of this `date`")
	language := command.Flags().String("language", "en", languageHelp)
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		chosen, err := r.Language(*language)
		if err != nil {
			return err
		}
		if err := r.CheckTarget(args[0]); err != nil {
			return err
		}
		s, err := p.survey(ctx, r)
		if err != nil {
			return err
		}
		b, err := bulletin.Of(s, date, chosen, s.Now)
		if err != nil {
			return err
		}
		warnings, err := b.Write(args[0])
		p.out.warn(warnings...)
		if err != nil {
			return err
		}
		p.out.done(bulletin.Summary(args[0]))
		return nil
	})
	return command
}

func (p *program) shareCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "share ID",
		Short:   "Write one report as a message, without its note or claimant",
		Example: "  herds share 3fa9c1d20b7e --language kn",
		Args:    cobra.ExactArgs(1),
	}
	language := command.Flags().String("language", "en", languageHelp)
	position := command.Flags().Bool("position", false, "include the latitude and longitude")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		chosen, err := r.Language(*language)
		if err != nil {
			return err
		}
		found, err := standingVersion(ctx, r, args[0])
		if err != nil {
			return err
		}
		if found.Withdrawn {
			return words.Error("the report has been withdrawn")
		}
		book, err := r.Book(ctx)
		if err != nil {
			return err
		}
		text := bulletin.SharedReport{Book: book, Report: &found.Report, Language: chosen, WithPosition: *position}.Text()
		result(p.out, map[string]string{"text": text}, func() { p.printMessage(text) })
		return nil
	})
	return command
}
