package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"herds/sync/server"
)

// orOnServer gives a range's command a second meaning in a server's folder.
func (p *program) orOnServer(command *cobra.Command, onServer runner) *cobra.Command {
	onRange := command.RunE
	command.RunE = func(command *cobra.Command, args []string) error {
		if p.isServer() {
			return onServer(command, args)
		}
		return onRange(command, args)
	}
	return p.addDatabaseFlag(command)
}

func (p *program) restoreServer(ctx context.Context, args []string) error {
	config, err := p.serverConfig()
	if err != nil {
		return err
	}
	added, err := server.Restore(ctx, config, args[0])
	if err != nil {
		return fmt.Errorf("%s was not restored, and nothing was changed: %w", args[0], err)
	}
	result(p.out, map[string]int{"added": added}, func() {
		p.out.line(fmt.Sprintf("The server is restored, and %d records were new to it. Devices will bring whatever the backup lacked.", added))
	})
	return nil
}
