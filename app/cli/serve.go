package cli

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"strings"
	"syscall"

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
	flags.StringVar(&o.certificate, "cert", "", "a PEM `file` with a certificate that devices trust; it is read again when it changes")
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
		return p.mendingServerFirst(serve)(command, args)
	}
	return p.addDatabaseFlag(command)
}

func (o serveFlags) certificateOf(s *server.Server) (*tls.Certificate, error) {
	if o.plain {
		return nil, nil
	}
	if o.certificate != "" {
		if err := s.UseCertificate(o.certificate, o.key); err != nil {
			return nil, err
		}
		signal.Ignore(syscall.SIGHUP) // renewal hooks often send it, and it would end the server
	}
	own, err := s.Certificate()
	return &own, err
}

// warnOfExposure logs what an operator may have opened to the network by mistake.
func (p *program) warnOfExposure(listening net.Addr, url string) {
	log := p.server.Log.With("listen", listening.String())
	if strings.HasPrefix(url, "http://") {
		log.Warn("the URL is plain HTTP, so anyone on the way can read the reports")
	}
	if tcp, ok := listening.(*net.TCPAddr); ok && p.server.BehindProxy && !tcp.IP.IsLoopback() {
		log.Warn("--behind-proxy listens on more than loopback, so whoever reaches this port passes the proxy's TLS and can forge X-Forwarded-For: " +
			"use --listen 127.0.0.1:PORT, or a firewall that admits only the proxy")
	}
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
	p.warnOfExposure(listener.Addr(), url)
	stopAnswering := p.answerSearches(ctx, s, listener.Addr(), url)
	defer stopAnswering()
	p.server.Log.Info("serving", "listen", listener.Addr().String(), "url", url)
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
	return group.Wait()
}
