//go:build !linux

package nearby

import (
	"net"
	"net/netip"
)

// ownNetworks lists this device's addresses, each with the length of its network's prefix.
func ownNetworks() (networks []netip.Prefix, err error) {
	addresses, err := net.InterfaceAddrs()
	for _, address := range addresses {
		if network, err := netip.ParsePrefix(address.String()); err == nil {
			networks = append(networks, network)
		}
	}
	return networks, err
}
