package server

import (
	"net"
)

// URLOf guesses the URL by which devices on the same network reach a listener.
func URLOf(listening net.Addr, secure bool) string {
	host, port, _ := net.SplitHostPort(listening.String()) // a listener always has both
	if ip := net.ParseIP(host); ip != nil && ip.IsUnspecified() {
		host = ownHost()
	}
	if secure {
		return "https://" + net.JoinHostPort(host, port)
	}
	return "http://" + net.JoinHostPort(host, port)
}

func ownHost() string {
	addresses, _ := net.InterfaceAddrs() // with none, loopback is all there is
	for _, address := range addresses {
		if network, ok := address.(*net.IPNet); ok && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			return network.IP.String()
		}
	}
	return "127.0.0.1"
}
