package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A review is what an officer can do about moves that phones have made.
type review struct {
	name, short string
	do          func(patrol.Rosters, context.Context, []advice.Move) error
	// outcome says where a team stands afterwards.
	outcome func(advice.Move) string
}

func (p *program) undoMovesCommand() *cobra.Command {
	return p.reviewCommand(review{
		name: "undo", short: "Put teams back that a field phone or a revoked device moved", do: patrol.Rosters.UndoMoves,
		outcome: func(move advice.Move) string {
			if move.Before == nil {
				return "is off duty again"
			}
			return "is back at " + naming.Segment(move.Before)
		},
	})
}

func (p *program) keepMovesCommand() *cobra.Command {
	return p.reviewCommand(review{
		name: "keep", short: "Let such moves stand, and stop warning of them on this device", do: patrol.Rosters.KeepMoves,
		outcome: func(move advice.Move) string {
			if move.To == nil {
				return "stays off duty"
			}
			return "stays at " + naming.Segment(move.To)
		},
	})
}

func (p *program) reviewCommand(review review) *cobra.Command {
	var team int
	command := &cobra.Command{
		Use:     review.name + " [TEAM]",
		Short:   review.short,
		Long:    review.short + ". With no team and no device, it takes all those moves.",
		Example: "  herds move " + review.name + " 2\n  herds move " + review.name + " --by 7c1d09e2ab44",
		Args: cobra.MatchAll(cobra.MaximumNArgs(1), func(_ *cobra.Command, args []string) (err error) {
			if len(args) == 0 {
				return nil
			}
			team, err = typed.Whole(args[0])
			if err == nil && team < 1 {
				return errors.New("teams are numbered from 1")
			}
			return err
		}),
	}
	by := command.Flags().String("by", "", "only the moves of the device with this `ID`")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
		if command.Flags().Changed("by") && *by == "" {
			return errors.New("--by needs an ID from the list of devices")
		}
		moves, err := r.Rosters.FieldMoves(ctx, team, *by)
		if err != nil {
			return err
		}
		if err := review.do(r.Rosters, ctx, moves); err != nil {
			return err
		}
		p.out.warn(r.StorageWarnings()...)
		p.printReviewed(moves, review.outcome)
		return nil
	})
	return command
}

func (p *program) printReviewed(moves []advice.Move, outcome func(advice.Move) string) {
	teams := []int{} // JSON shows it as a list even when it is empty
	for _, move := range moves {
		teams = append(teams, move.Team)
	}
	result(p.out, map[string][]int{"teams": teams}, func() {
		if len(moves) == 0 {
			p.out.line("No such move is in force. An officer's own move is changed with `herds move TEAM SEGMENT`.")
		}
		for _, move := range moves {
			p.out.line("Team " + words.ID(move.Team) + " " + outcome(move) + ".")
		}
	})
}

// warnOfMoves tells an officer who has moved teams, and what can be done about it.
func (p *program) warnOfMoves(groups []service.DeviceMoves) {
	for _, moves := range groups {
		p.out.warn(moves.Summary() + ": `herds move undo --by " + naming.DeviceID(moves[0].By.Key) + "` takes that back, and `herds move keep` lets it stand")
	}
}
