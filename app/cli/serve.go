package cli

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"herds/sync/server"
)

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
	serve := p.onNewServer(func(ctx context.Context, s *server.Server, _ []string) error { return p.serve(ctx, s, o) })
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
