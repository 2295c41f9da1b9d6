package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"herds/sync/member"
	"herds/sync/server"
)

func (p *program) admitCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "admit",
		Short:   "On the server: print a code that lets one range register, or withdraw one",
		Example: "  herds admit --data /var/lib/herds\n  herds admit --data /var/lib/herds --withdraw 0C7M-2K9D-…",
		Args:    cobra.NoArgs,
	}
	flags := command.Flags()
	url := flags.String("url", "", "the `URL` that devices use (default: the one that serve last had)")
	withdrawn := flags.String("withdraw", "", "take back this `code`, which no range has used yet")
	command.MarkFlagsMutuallyExclusive("url", "withdraw")
	admit := func(ctx context.Context, s *server.Server, _ []string) error { return p.admit(ctx, s, *url) }
	withdraw := func(ctx context.Context, s *server.Server, _ []string) error {
		return p.withdrawCode(ctx, s, *withdrawn)
	}
	command.RunE = func(command *cobra.Command, args []string) error {
		switch {
		case flags.Changed("withdraw"):
			return p.onServer(withdraw)(command, args)
		case *url != "":
			return p.onNewServer(admit)(command, args)
		}
		err := p.onServer(admit)(command, args)
		if errors.Is(err, server.ErrNoServer) || errors.Is(err, server.ErrNoURL) {
			return errors.New("the server has never been started here: start it, or give its address with --url")
		}
		return err
	}
	return p.addDatabaseFlag(command)
}

func (p *program) admit(ctx context.Context, s *server.Server, url string) error {
	code, err := s.Admit(ctx, url)
	if err != nil {
		return err
	}
	p.printCode(code.String())
	return nil
}

func (p *program) withdrawCode(ctx context.Context, s *server.Server, text string) error {
	code, err := member.ParseCode(text)
	if err != nil {
		return err
	}
	err = s.Withdraw(ctx, code)
	if errors.Is(err, server.ErrCodeUsed) {
		return fmt.Errorf("%w, so nothing was changed: to shut that range out, see `herds hosted remove --help`", err)
	}
	if err != nil {
		return err
	}
	p.out.done("The code is withdrawn. No range can register with it.")
	return nil
}
