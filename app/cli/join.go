package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/sync/member"
)

func (p *program) joinCommand() *cobra.Command {
	return p.enrolCommand("join", "Enrol this device with an officer's invitation; it needs no network", member.ToJoin,
		"Joined. You can file reports now. The range arrives with `herds sync`, or `herds bundle read`.")
}

func (p *program) recoverCommand() *cobra.Command {
	return p.enrolCommand("recover", "Enrol this device as an officer, with the code that init printed", member.ToRecover,
		"Recovered. Bring the range back with `herds bundle read`, or `herds connect` and `herds sync`. This device then issues the rosters; revoke the lost one, and replace the recovery code.")
}

func (p *program) enrolCommand(name, short string, purpose member.Purpose, sentence string) *cobra.Command {
	return &cobra.Command{
		Use:     name + " CODE",
		Short:   short,
		Long:    short + ".\nIn a folder that holds the range already, the device takes a new key and keeps all that it has.",
		Example: "  herds " + name + " 0A3F-…",
		Args:    cobra.MinimumNArgs(1),
		RunE: p.run(func(ctx context.Context, args []string) error {
			folder, err := p.folder()
			if err != nil {
				return err
			}
			isNew := !patrol.IsIn(folder.OwnRange())
			err = patrol.Join(ctx, folder.OwnRange(), strings.Join(args, ""), p.now.clock, purpose)
			if err != nil {
				return err
			}
			if isNew {
				p.out.done(sentence)
			} else {
				p.out.done(service.RejoinSummary(purpose))
			}
			return nil
		}),
	}
}
