package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/sync/server"
)

// addDatabaseFlag lets a command work on a server whose data is in PostgreSQL.
func (p *program) addDatabaseFlag(command *cobra.Command) *cobra.Command {
	command.Flags().StringVar(&p.server.Postgres, "db", "", "keep the server's data in PostgreSQL, at this `URL`")
	return command
}

func (p *program) serverConfig() (config server.Config, err error) {
	config = p.server
	config.Clock = p.now.clock
	folder, err := p.folder()
	config.Folder = string(folder)
	return config, err
}

// isServer reports whether the folder, or --db, names a server's data.
func (p *program) isServer() bool {
	folder, _ := p.folder() // the command that then runs reports this error
	_, err := os.Stat(server.DatabaseIn(string(folder)))
	hasServer := err == nil
	return p.server.Postgres != "" || (hasServer && !patrol.IsIn(folder.OwnRange()))
}

// A serverJob is what a command does with an open server.
type serverJob = func(ctx context.Context, s *server.Server, args []string) error

// onServer runs a command on a server that exists.
func (p *program) onServer(do serverJob) runner { return p.onServerFrom(server.OpenExisting, do) }

// onNewServer runs a command on a server, which is made if there is none.
func (p *program) onNewServer(do serverJob) runner { return p.onServerFrom(server.Open, do) }

func (p *program) onServerFrom(open func(context.Context, server.Config) (*server.Server, error), do serverJob) runner {
	return p.run(func(ctx context.Context, args []string) error {
		config, err := p.serverConfig()
		if err != nil {
			return err
		}
		if patrol.IsIn(folders.Range(config.Folder)) && config.Postgres == "" {
			return fmt.Errorf("%s holds a range: give the server a folder of its own, with --data", config.Folder)
		}
		s, err := open(ctx, config)
		switch {
		case errors.Is(err, server.ErrNoServer) && config.Postgres != "":
			return fmt.Errorf("%w in that PostgreSQL database: check --db, or start one with `herds serve`", err)
		case errors.Is(err, server.ErrNoServer):
			return fmt.Errorf("%w in %s: check --data, or start one with `herds serve`", err, config.Folder)
		case err != nil:
			return fmt.Errorf("the server's database cannot be opened: %w", err)
		}
		return errors.Join(files.Explain(do(ctx, s, args)), s.Close())
	})
}
