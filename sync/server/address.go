package server

import (
	"bytes"
	"net"
	"net/netip"
	"slices"
	"strings"
)

// URLOf guesses the URL by which devices on the same network reach a listener.
func URLOf(listening net.Addr, secure bool) string {
	host, port, _ := net.SplitHostPort(listening.String()) // a listener always has both
	if ip := net.ParseIP(host); ip != nil && ip.IsUnspecified() {
		host = likeliestHost(ownAdapters()).String()
	}
	if secure {
		return "https://" + net.JoinHostPort(host, port)
	}
	return "http://" + net.JoinHostPort(host, port)
}

// An adapter is a network interface, with one of its IPv4 addresses.
type adapter struct {
	net.Interface
	host netip.Addr
}

func ownAdapters() (adapters []adapter) {
	interfaces, _ := net.Interfaces() // with none, loopback is all there is
	for _, one := range interfaces {
		addresses, _ := one.Addrs() // likewise
		for _, address := range addresses {
			network, err := netip.ParsePrefix(address.String())
			if err == nil && network.Addr().Is4() {
				adapters = append(adapters, adapter{one, network.Addr()})
			}
		}
	}
	return adapters
}

// likeliestHost chooses the address that a phone in the same room is most likely to reach.
func likeliestHost(adapters []adapter) netip.Addr {
	const connected = net.FlagUp | net.FlagRunning
	adapters = slices.DeleteFunc(adapters, func(a adapter) bool { return a.Flags&connected != connected || a.host.IsLoopback() })
	if len(adapters) == 0 {
		return netip.AddrFrom4([4]byte{127, 0, 0, 1})
	}
	return slices.MinFunc(adapters, func(a, b adapter) int { return a.unlikeliness() - b.unlikeliness() }).host
}

func (a adapter) unlikeliness() int {
	switch {
	case a.host.IsLinkLocalUnicast(): // no network has given it an address
		return 2
	case a.isVirtual():
		return 1
	}
	return 0
}

// Virtual machines, containers and VPNs give themselves away by the start of an adapter's
// name or of its hardware address.
var (
	virtualNames = []string{
		"br-", "bridge", "cni", "docker", "hamachi", "lxc", "lxd", "openvpn", "podman", "radmin", "tailscale", "tap", "tun", "utun",
		"vboxnet", "veth", "virbr", "virtualbox", "vmnet", "vmware", "wg", "zerotier", "zt",
	}
	virtualHardware = [][]byte{
		{0x0a, 0x00, 0x27},       // VirtualBox's host-only network
		{0x00, 0x50, 0x56, 0xc0}, // VMware's adapters on the host
	}
)

func (a adapter) isVirtual() bool {
	name := strings.ToLower(a.Name)
	return a.Flags&net.FlagPointToPoint != 0 ||
		slices.ContainsFunc(virtualNames, func(start string) bool { return strings.HasPrefix(name, start) }) ||
		slices.ContainsFunc(virtualHardware, func(start []byte) bool { return bytes.HasPrefix(a.HardwareAddr, start) })
}
