package cli

import (
	"cmp"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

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

func (p *program) onServer(do func(ctx context.Context, s *server.Server, args []string) error) runner {
	return p.run(func(ctx context.Context, args []string) error {
		config, err := p.serverConfig()
		if err != nil {
			return err
		}
		if patrol.IsIn(folders.Range(config.Folder)) && config.Postgres == "" {
			return fmt.Errorf("%s holds a range: give the server a folder of its own, with --data", config.Folder)
		}
		s, err := server.Open(ctx, config)
		if err != nil {
			return fmt.Errorf("the server's database cannot be opened: %w", err)
		}
		return errors.Join(do(ctx, s, args), s.Close())
	})
}

const usualListen = ":8443"

// serveFlags are those flags of `herds serve` that are not in [server.Config].
type serveFlags struct {
	listen, url, certificate, key, metrics string
	plain                                  bool
}

func (p *program) serveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "serve --listen ADDR",
		Short:   "Run the server",
		Long:    "Runs a server for any number of ranges. It makes its own database and certificate, and needs no domain name.",
		Example: "  herds serve --data /var/lib/herds --listen :8443 --url https://192.168.1.10:8443",
		Args:    cobra.NoArgs,
	}
	var o serveFlags
	flags := command.Flags()
	flags.StringVar(&o.listen, "listen", usualListen, "the `address` to listen on")
	flags.StringVar(&o.url, "url", "", "the `URL` that devices use (default: this machine's address)")
	flags.StringVar(&o.certificate, "cert", "", "a PEM `file` with a certificate that devices trust, in place of the server's own")
	flags.StringVar(&o.key, "key", "", "the PEM `file` with that certificate's key")
	flags.BoolVar(&p.server.BehindProxy, "behind-proxy", false, "speak plain HTTP to a proxy that does the TLS, and trust its X-Forwarded-For")
	flags.StringVar(&o.metrics, "metrics", "", "serve Prometheus metrics on this `address` (default: off)")
	flags.IntVar(&p.server.RequestsAMinute, "rate", 6000, "the `requests` a minute that one address may make")
	command.MarkFlagsRequiredTogether("cert", "key")
	command.MarkFlagsMutuallyExclusive("cert", "behind-proxy")
	serve := p.onServer(func(ctx context.Context, s *server.Server, _ []string) error { return p.serve(ctx, s, o) })
	command.RunE = func(command *cobra.Command, args []string) error {
		if p.server.RequestsAMinute < 1 {
			return errors.New("--rate must be 1 or more")
		}
		p.server.Log = slog.New(slog.NewJSONHandler(os.Stderr, nil))
		o.plain = p.server.BehindProxy || strings.HasPrefix(o.url, "http://")
		return serve(command, args)
	}
	return p.addDatabaseFlag(command)
}

func (o serveFlags) certificateOf(s *server.Server) (*tls.Certificate, error) {
	if o.plain {
		return nil, nil
	}
	certificate, err := s.Certificate()
	if o.certificate != "" {
		certificate, err = tls.LoadX509KeyPair(o.certificate, o.key)
	}
	return &certificate, err
}

func (p *program) serve(ctx context.Context, s *server.Server, o serveFlags) error {
	certificate, err := o.certificateOf(s)
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", o.listen)
	if err != nil {
		return err
	}
	url := cmp.Or(o.url, server.URLOf(listener.Addr(), !o.plain))
	if err := s.Publish(ctx, url, !o.plain && o.certificate == ""); err != nil {
		return errors.Join(err, listener.Close())
	}
	if strings.HasPrefix(url, "http://") {
		p.server.Log.Warn("the URL is plain HTTP, so anyone on the way can read the reports")
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return s.Serve(ctx, listener, s.Handler(), certificate) })
	if o.metrics != "" {
		group.Go(func() error {
			listener, err := new(net.ListenConfig).Listen(ctx, "tcp", o.metrics)
			if err != nil {
				return err
			}
			return s.Serve(ctx, listener, s.Metrics(), nil)
		})
	}
	p.server.Log.Info("serving", "listen", listener.Addr().String(), "url", url)
	return group.Wait()
}

func (p *program) admitCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "admit",
		Short:   "On the server: print a code that lets one range register",
		Example: "  herds admit --data /var/lib/herds",
		Args:    cobra.NoArgs,
	}
	url := command.Flags().String("url", "", "the `URL` that devices use (default: the one that serve last had)")
	command.RunE = p.onServer(func(ctx context.Context, s *server.Server, _ []string) error {
		code, err := s.Admit(ctx, *url)
		if errors.Is(err, server.ErrNoURL) {
			return errors.New("the server has never been started here: start it, or give its address with --url")
		}
		if err != nil {
			return err
		}
		p.printCode(code.String())
		return nil
	})
	return p.addDatabaseFlag(command)
}

func (p *program) auditCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "audit",
		Short:   "On the server: list sign-ins and refusals, newest first",
		Example: "  herds audit --data /var/lib/herds",
		Args:    cobra.NoArgs,
	}
	last := command.Flags().Uint16("last", 100, "the `number` of entries")
	command.RunE = p.onServer(func(ctx context.Context, s *server.Server, _ []string) error {
		entries, err := s.AuditTrail(ctx, int(*last))
		list := make([]map[string]string, len(entries))
		rows := [][]string{{"Time", "Outcome", "Address", "Range", "Device"}}
		for i, entry := range entries {
			err = errors.Join(err, json.Unmarshal([]byte(entry), &list[i]))
			rows = append(rows, []string{list[i]["at"], list[i]["outcome"], list[i]["address"], list[i]["range"], list[i]["device"]})
		}
		if err != nil {
			return err
		}
		result(p.out, list, func() { p.out.table(rows) })
		return nil
	})
	return p.addDatabaseFlag(command)
}
