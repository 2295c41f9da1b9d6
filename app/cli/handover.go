package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"herds/app/internal/naming"
	"herds/app/internal/service"
)

func (p *program) handoverCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "handover",
		Short: "Pass the range to another officer, step by step",
		Long: "The officer who leaves starts it, and the successor finishes it. The old device is revoked only once the\n" +
			"new one holds all its records, photos and claimants. Alone, the command prints the steps that are left.",
		Example: "  herds handover start --name \"New laptop\"\n  herds handover\n  herds handover finish",
		Args:    cobra.NoArgs,
		RunE:    p.onRange(func(ctx context.Context, r *service.Range, _ []string) error { return p.printHandover(ctx, r, "") }),
	}
	command.AddCommand(p.startHandoverCommand(),
		&cobra.Command{
			Use:     "finish",
			Short:   "On the successor's device: check that it holds everything, and revoke the old one",
			Example: "  herds handover finish",
			Args:    cobra.NoArgs,
			RunE: p.onRange(func(ctx context.Context, r *service.Range, _ []string) error {
				warnings, err := r.FinishHandover(ctx)
				if err != nil {
					return err
				}
				p.out.warn(warnings...)
				p.out.done(service.HandoverSummary())
				return nil
			}),
		},
		&cobra.Command{
			Use:     "cancel",
			Short:   "Call the hand-over off",
			Example: "  herds handover cancel",
			Args:    cobra.NoArgs,
			RunE: p.change("The hand-over is called off. A successor that has joined stays an officer until it is revoked.", func(ctx context.Context, r *service.Range, _ []string) error {
				return r.Devices.Handover().Cancel(ctx)
			}),
		},
	)
	return command
}

func (p *program) startHandoverCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "start (--name NAME | --to ID)",
		Short:   "On the device that is leaving: name the successor, and list what it must hold",
		Example: "  herds handover start --name \"New laptop\"\n  herds handover start --to 7c1d09e2ab44",
		Args:    cobra.NoArgs,
	}
	name := command.Flags().String("name", "", "invite a new device of this `name` as an officer")
	to := command.Flags().String("to", "", "the `ID` of an officer's device that has joined already")
	command.MarkFlagsOneRequired("name", "to")
	command.MarkFlagsMutuallyExclusive("name", "to")
	command.RunE = p.onRange(func(ctx context.Context, r *service.Range, _ []string) (err error) {
		var code string
		if command.Flags().Changed("to") {
			err = r.Devices.Handover().StartWith(ctx, *to)
		} else {
			code, err = r.Devices.Handover().StartWithInvitation(ctx, *name)
		}
		if err != nil {
			return err
		}
		return p.printHandover(ctx, r, code)
	})
	return command
}

type handoverJSON struct {
	UnderWay bool     `json:"under_way"`
	From     string   `json:"from,omitempty"`
	To       string   `json:"to,omitempty"`
	Code     string   `json:"code,omitempty"`
	Steps    []string `json:"steps,omitempty"`
}

// printHandover prints the steps that are left, after the successor's invitation if one was just made.
func (p *program) printHandover(ctx context.Context, r *service.Range, code string) error {
	book, err := r.Book(ctx)
	if err != nil {
		return err
	}
	state, err := r.Server.State(ctx)
	if err != nil {
		return err
	}
	open, isOpen := book.OpenHandover()
	if !isOpen {
		result(p.out, handoverJSON{}, func() { p.out.line("No hand-over is under way. `herds handover start` begins one.") })
		return nil
	}
	steps := service.HandoverSteps(book, state, open)
	result(p.out, handoverJSON{true, naming.Device(open.From), naming.Device(open.Successor), code, steps}, func() {
		p.out.line(service.HandoverHeading(open) + ".")
		if code != "" {
			p.out.line("Invitation: " + code)
		}
		for i, step := range steps {
			p.out.line(fmt.Sprintf("%d. %s", i+1, step))
		}
		p.out.line("The command that finishes it is `herds handover finish`.")
	})
	return nil
}
