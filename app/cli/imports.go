package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

func (p *program) importsCommand() *cobra.Command {
	type importJSON struct {
		ID      string `json:"id"`
		At      string `json:"at"`
		File    string `json:"file"`
		Reports int    `json:"reports"`
		Undone  bool   `json:"undone"`
		// Corrected is the part of Reports that were in the range before.
		Corrected int `json:"corrected"`
	}
	command := &cobra.Command{
		Use:     "imports",
		Short:   "List the registers that were imported, or undo one",
		Example: "  herds imports\n  herds imports undo",
		Args:    cobra.NoArgs,
		RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
			book, err := r.Book(ctx)
			if err != nil {
				return err
			}
			list := []importJSON{}
			rows := [][]string{{"ID", "When", "File", "Reports", "", ""}}
			for _, i := range patrol.PastImports(book) {
				list = append(list, importJSON{i.ID.String(), i.At.Format(time.RFC3339), i.File, i.Reports, i.Undone, i.Corrected})
				var state, corrected string
				if i.Corrected > 0 {
					corrected = words.Int(i.Corrected) + " corrected"
				}
				if i.Undone {
					state = "undone"
				}
				rows = append(rows, []string{naming.ShortID(i.ID), words.Time(i.At), i.File, words.Int(i.Reports), state, corrected})
			}
			result(p.out, list, func() { p.out.table(rows) })
			return nil
		}),
	}
	command.AddCommand(
		p.undoCommand("undo", "Take out an import's reports and corrections (default: the latest import)", "Undid", true),
		p.undoCommand("redo", "Bring back an import that was undone (default: the latest)", "Brought back", false))
	return command
}

func (p *program) undoCommand(name, short, action string, undone bool) *cobra.Command {
	return &cobra.Command{
		Use:     name + " [ID]",
		Short:   short,
		Example: "  herds imports " + name + " 3fa9c1d20b7e",
		Args:    cobra.MaximumNArgs(1),
		RunE: p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
			past, err := r.Imports.Undo(ctx, strings.Join(args, ""), undone)
			if err != nil {
				return err
			}
			p.out.done(fmt.Sprintf("%s the import of %s: %s.", action, words.Quote(past.File), words.N(past.Reports, "{n} report", "{n} reports")))
			return p.remarkOnRoster(ctx, r)
		}),
	}
}

func (p *program) tieCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "tie [NAME]",
		Short:   "Say where a village or beat lies, or list the names",
		Long:    "Places every report that has only that name, past and to come. With no name, lists the ties and the names that wait for one.",
		Example: "  herds tie\n  herds tie Kottamon --segment 12\n  herds tie Kottamon --lat 9.33 --lon 76.98",
		Args:    cobra.MaximumNArgs(1),
	}
	var place typed.Form
	flags := command.Flags()
	flags.StringVar(&place.Segment, "segment", "", "the segment's `number`")
	flags.StringVar(&place.Latitude, "lat", "", "the latitude, in `degrees`")
	flags.StringVar(&place.Longitude, "lon", "", "the longitude, in `degrees`")
	remove := flags.Bool("remove", false, "forget where it lies")
	command.MarkFlagsRequiredTogether("lat", "lon")
	command.MarkFlagsMutuallyExclusive("segment", "lat", "remove")
	command.PreRunE = func(_ *cobra.Command, args []string) error {
		hasName := len(args) == 1
		hasAction := *remove || place != typed.Form{}
		if hasName != hasAction {
			return errors.New("give a name together with --segment, --lat and --lon, or --remove")
		}
		return nil
	}
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		switch {
		case len(args) == 0:
			return p.listTies(ctx, r)
		case *remove:
			err := r.Places.Untie(ctx, args[0])
			if err != nil {
				return err
			}
			p.out.done(args[0] + " is no longer tied to a place.")
			return nil
		}
		segment, err := r.Places.Tie(ctx, args[0], place)
		if err != nil {
			return err
		}
		p.out.done(fmt.Sprintf("%s now stands for segment %d.", args[0], segment.Number))
		return nil
	})
	return command
}

func (p *program) listTies(ctx context.Context, r *service.Range) error {
	type nameJSON struct {
		Name    string           `json:"name"`
		Segment maybe.Value[int] `json:"segment"`
		Reports int              `json:"reports"`
	}
	s, err := r.Survey(ctx)
	if err != nil {
		return err
	}
	list := []nameJSON{}
	rows := [][]string{{"Name", "Segment", "Reports"}}
	for _, name := range s.PlaceNames() {
		entry := nameJSON{Name: name.Name, Reports: name.Reports}
		if segment := s.Locate(name.Name); segment != nil {
			entry.Segment = maybe.Of(segment.Number)
		}
		list = append(list, entry)
		rows = append(rows, []string{name.Name, cmp.Or(entry.Segment.Text(words.ID), "not tied"), words.Int(name.Reports)})
	}
	result(p.out, list, func() { p.out.table(rows) })
	return nil
}

func (p *program) warnOfUntied(untied []report.PlaceName) {
	if len(untied) > 0 {
		p.out.warn(report.UntiedWarning(untied) + "; say where each lies with `herds tie NAME --segment N`")
	}
}
