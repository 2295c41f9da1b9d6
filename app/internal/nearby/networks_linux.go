package nearby

import (
	"encoding/binary"
	"errors"
	"net/netip"
	"syscall"
)

// ownNetworks lists this device's IPv4 addresses, each with the length of its network's prefix.
//
// From Android 11, an app may neither bind a netlink socket nor ask it for links, and package
// net does both. Asking an unbound socket for addresses alone is still allowed.
func ownNetworks() (networks []netip.Prefix, err error) {
	socket, err := syscall.Socket(syscall.AF_NETLINK, syscall.SOCK_RAW|syscall.SOCK_CLOEXEC, syscall.NETLINK_ROUTE)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, syscall.Close(socket)) }()
	request, err := binary.Append(nil, binary.NativeEndian, addressRequest{
		Header: syscall.NlMsghdr{
			Len: syscall.SizeofNlMsghdr + syscall.SizeofIfAddrmsg, Type: syscall.RTM_GETADDR, Flags: syscall.NLM_F_REQUEST | syscall.NLM_F_DUMP,
		},
		Wanted: syscall.IfAddrmsg{Family: syscall.AF_INET},
	})
	if err != nil {
		return nil, err
	}
	if err := syscall.Sendto(socket, request, 0, &syscall.SockaddrNetlink{Family: syscall.AF_NETLINK}); err != nil {
		return nil, err
	}
	return readAddresses(socket)
}

type addressRequest struct {
	Header syscall.NlMsghdr
	Wanted syscall.IfAddrmsg
}

func readAddresses(socket int) (networks []netip.Prefix, err error) {
	packet := make([]byte, 32<<10)
	for {
		size, _, err := syscall.Recvfrom(socket, packet, 0)
		if err != nil {
			return nil, err
		}
		messages, err := syscall.ParseNetlinkMessage(packet[:size])
		if err != nil {
			return nil, err
		}
		for _, message := range messages {
			switch message.Header.Type {
			case syscall.NLMSG_DONE:
				return networks, nil
			case syscall.NLMSG_ERROR:
				return nil, errors.New("the system would not list its addresses")
			case syscall.RTM_NEWADDR:
				networks = append(networks, networksIn(message)...)
			}
		}
	}
}

func networksIn(message syscall.NetlinkMessage) (networks []netip.Prefix) {
	var header syscall.IfAddrmsg
	_, headerErr := binary.Decode(message.Data, binary.NativeEndian, &header)
	if headerErr != nil {
		return nil
	}
	attributes, _ := syscall.ParseNetlinkRouteAttr(&message) // one that cannot be read has no addresses
	for _, attribute := range attributes {
		host, isAddress := netip.AddrFromSlice(attribute.Value)
		if attribute.Attr.Type == syscall.IFA_LOCAL && isAddress {
			networks = append(networks, netip.PrefixFrom(host, int(header.Prefixlen)))
		}
	}
	return networks
}
