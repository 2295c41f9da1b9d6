package nearby

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"net"
	"net/netip"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"
)

// A question is repeated, because Wi-Fi often loses a broadcast.
const (
	tries       = 4
	waitEachTry = 400 * time.Millisecond
)

// A Route chooses the network for a socket that is about to send to an address.
type Route = func(network, address string, socket syscall.RawConn) error

// Search asks every local network for the server with a pin, and gives the hosts that answer.
// It takes under two seconds. A network that cannot be asked gives none. The route may be nil.
func Search(ctx context.Context, lastKnown netip.AddrPort, pin []byte, route Route) (found []netip.AddrPort) {
	targets := broadcastAddresses(lastKnown.Addr())
	answered := make([][]netip.AddrPort, len(targets))
	var asking sync.WaitGroup
	for i, target := range targets {
		asking.Go(func() { answered[i] = ask(ctx, netip.AddrPortFrom(target, lastKnown.Port()), pin, route) })
	}
	asking.Wait()
	found = slices.Concat(answered...)
	slices.SortFunc(found, netip.AddrPort.Compare)
	return slices.Compact(found)
}

// broadcastAddresses lists that of each local network that this device is on. In case the
// system will not say which those are, it adds the one that reaches the default network,
// and a guess from where the server last was.
func broadcastAddresses(lastKnown netip.Addr) []netip.Addr {
	targets := []netip.Addr{netip.AddrFrom4([4]byte{255, 255, 255, 255})}
	networks, err := ownNetworks()
	if err != nil && lastKnown.IsPrivate() {
		networks = []netip.Prefix{netip.PrefixFrom(lastKnown, 24)}
	}
	const narrowest = 30 // a longer prefix leaves no address for broadcasts
	for _, network := range networks {
		if network.Addr().Is4() && IsLocal(network.Addr()) && network.Bits() <= narrowest {
			host := network.Addr().As4()
			binary.BigEndian.PutUint32(host[:], binary.BigEndian.Uint32(host[:])|^uint32(0)>>network.Bits())
			targets = append(targets, netip.AddrFrom4(host))
		}
	}
	return targets
}

// ask has a socket of its own, because a route ties a socket to one network.
func ask(ctx context.Context, target netip.AddrPort, pin []byte, route Route) (answered []netip.AddrPort) {
	var config net.ListenConfig
	if route != nil {
		config.Control = func(network, _ string, socket syscall.RawConn) error { return route(network, target.String(), socket) }
	}
	socket, err := config.ListenPacket(ctx, "udp4", ":0")
	if err != nil {
		return nil
	}
	defer func() { _ = socket.Close() }() // nothing waits to be written
	question := newQuestion(pin)
	for try := 0; try < tries && len(answered) == 0 && ctx.Err() == nil; try++ {
		_, err := socket.WriteTo(question, net.UDPAddrFromAddrPort(target))
		if err != nil {
			return nil
		}
		answered = listen(socket, answerTo(question, pin))
	}
	return answered
}

// listen waits out a whole try, so that a false answer cannot hide the true one by coming first.
func listen(socket net.PacketConn, want []byte) (answered []netip.AddrPort) {
	const most = 8
	if socket.SetReadDeadline(time.Now().Add(waitEachTry)) != nil {
		return nil
	}
	packet := make([]byte, len(want)+1)
	for len(answered) < most {
		size, from, err := socket.ReadFrom(packet)
		if errors.Is(err, os.ErrDeadlineExceeded) {
			break
		}
		if err != nil || !bytes.Equal(packet[:size], want) {
			continue
		}
		host, err := netip.ParseAddrPort(from.String())
		if err == nil && !slices.Contains(answered, host) {
			answered = append(answered, host)
		}
	}
	return answered
}
