package nearby

import (
	"context"
	"errors"
	"net"
	"net/netip"
)

// Answer tells devices where a server is, until stop is called. It does nothing for a
// server that listens on one address only, since that one cannot change while it runs.
func Answer(ctx context.Context, listening net.Addr, pin []byte) (stop func() error, err error) {
	host, err := netip.ParseAddrPort(listening.String())
	if err != nil || !host.Addr().IsUnspecified() {
		return func() error { return nil }, err
	}
	socket, err := new(net.ListenConfig).ListenPacket(ctx, "udp4", netip.AddrPortFrom(netip.IPv4Unspecified(), host.Port()).String())
	if err != nil {
		return nil, err
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		answerAll(socket, pin)
	}()
	return func() error {
		err := socket.Close()
		<-done
		return err
	}, nil
}

// answerAll goes on past any failure but the socket's closing: Windows fails a read for
// a packet that is too long, or because an earlier answer was not delivered.
func answerAll(socket net.PacketConn, pin []byte) {
	packet := make([]byte, questionSize+1)
	for {
		size, asker, err := socket.ReadFrom(packet)
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if answer := answerTo(packet[:size], pin); err == nil && answer != nil {
			_, _ = socket.WriteTo(answer, asker) // a device that hears nothing asks again
		}
	}
}
