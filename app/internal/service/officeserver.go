package service

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"strconv"
	"time"

	"golang.org/x/sync/errgroup"

	"herds/app/internal/folders"
	"herds/app/internal/nearby"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/sync/member"
	"herds/sync/server"
)

// An officeServer is the running server of an [Office].
type officeServer struct {
	hub       *server.Server
	listening *net.TCPAddr
	// unsearchable says why it cannot answer searches, or is nil.
	unsearchable error
	// stop closes the hub too.
	stop func() error
}

// startOfficeServer starts a server that outlasts ctx.
func startOfficeServer(ctx context.Context, r *Range) (*officeServer, error) {
	config := server.Config{Folder: patrol.OfficeFolder(r.Folder()), Clock: r.Now}
	if err := server.MendBeforeStart(ctx, config); err != nil {
		return nil, patrol.Explain(err, r.Folder())
	}
	hub, err := server.Open(ctx, config)
	if err != nil {
		return nil, patrol.Explain(err, r.Folder())
	}
	s := &officeServer{hub: hub}
	if err := s.listen(ctx, officeAddress(r.service.config.OfficeAddress, r.Folder()), r.promptSync); err != nil {
		return nil, errors.Join(words.Error("the office's server cannot start: {why}", err.Error()), hub.Close())
	}
	return s, nil
}

// officeAddress gives each of a device's ranges a port of its own, counting up from the first
// range's. It goes by the folder, so that it never changes: phones search only the port they know.
func officeAddress(first string, folder folders.Range) string {
	host, digits, splitErr := net.SplitHostPort(first)
	port, portErr := strconv.Atoi(digits)
	if splitErr != nil || portErr != nil || port == 0 {
		return first
	}
	return net.JoinHostPort(host, strconv.Itoa(port+folder.Number()-1))
}

// listen serves phones, answers their searches, and calls moved whenever this device's address changes.
func (s *officeServer) listen(ctx context.Context, address string, moved func()) error {
	certificate, err := s.hub.Certificate()
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return err
	}
	stopAnswering, err := nearby.Answer(ctx, listener.Addr(), member.PinOf(certificate.Leaf.RawSubjectPublicKeyInfo))
	if err != nil { // phones that know its address can sync all the same
		s.unsearchable = err
		stopAnswering = func() error { return nil }
	}
	s.listening = listener.Addr().(*net.TCPAddr)
	serving, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var group errgroup.Group
	group.Go(func() error { return s.hub.Serve(serving, listener, s.hub.Handler(), &certificate) })
	group.Go(func() error {
		s.watchAddress(serving, moved)
		return nil
	})
	s.stop = func() error {
		cancel()
		return errors.Join(stopAnswering(), group.Wait(), s.hub.Close())
	}
	return nil
}

func (s *officeServer) watchAddress(ctx context.Context, moved func()) {
	looks := time.Tick(15 * time.Second)
	last := s.url()
	for {
		select {
		case <-ctx.Done():
			return
		case <-looks:
		}
		if now := s.url(); now != last {
			last = now
			moved()
		}
	}
}

// url is the address that phones use today. On no network it has the host 0.0.0.0, which
// tells a phone to search. Loopback would send each phone to itself.
func (s *officeServer) url() string {
	url := server.URLOf(s.listening, true)
	if host := nearby.HostOf(url); s.listening.IP.IsUnspecified() && host.Addr().IsLoopback() {
		return nearby.URLOf(netip.AddrPortFrom(netip.IPv4Unspecified(), host.Port()))
	}
	return url
}

// innerURL reaches the server from this device, whatever its network.
func (s *officeServer) innerURL() string {
	inner := *s.listening
	if inner.IP.IsUnspecified() {
		inner.IP = net.IPv4(127, 0, 0, 1)
	}
	return server.URLOf(&inner, true)
}
