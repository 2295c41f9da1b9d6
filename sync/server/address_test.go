package server

import (
	"net"
	"net/netip"
	"testing"
)

func TestARealAdapterIsPreferred(t *testing.T) {
	const connected = net.FlagUp | net.FlagRunning
	plain := func(name, host string, flags net.Flags) adapter {
		return adapter{net.Interface{Name: name, Flags: flags}, netip.MustParseAddr(host)}
	}
	wifi := plain("Wi-Fi", "192.168.1.10", connected)
	virtualBox := plain("Ethernet 2", "192.168.56.1", connected)
	virtualBox.HardwareAddr = net.HardwareAddr{0x0a, 0, 0x27, 0, 0, 1}
	loopback := plain("lo", "127.0.0.1", connected)
	for _, first := range []adapter{
		loopback, virtualBox, plain("vEthernet (WSL)", "172.20.0.1", connected), plain("docker0", "172.17.0.1", connected),
		plain("ppp0", "10.8.0.2", connected|net.FlagPointToPoint), plain("Ethernet", "10.0.0.5", net.FlagUp), plain("eth0", "169.254.3.4", connected),
	} {
		if got := likeliestHost([]adapter{first, wifi}); got != wifi.host {
			t.Errorf("beside %s, it chose %s", first.Name, got)
		}
	}
	if got := likeliestHost([]adapter{loopback, virtualBox}); got != virtualBox.host {
		t.Errorf("with only a virtual adapter, it chose %s", got)
	}
}
