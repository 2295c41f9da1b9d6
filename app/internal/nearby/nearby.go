// Package nearby finds a server on the local network, whatever its address today.
//
// A device broadcasts a question to the UDP port that has the number of the server's TCP
// port, and the server answers that device alone, so a phone needs no multicast lock.
// Neither message holds a secret, names a range or shows the pin. An answer is only a hint
// of where to connect: the pin is what proves the server there.
package nearby

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
)

// A question is the prefix, a nonce, and a tag by which the server knows that it is meant.
// An answer is the prefix and another tag. It is the shorter, so nobody can use the server
// to multiply traffic.
const (
	questionPrefix, answerPrefix = "HERDS?1", "HERDS!1"
	nonceSize, tagSize           = 16, 16
	questionSize                 = len(questionPrefix) + nonceSize + tagSize
)

func tag(pin []byte, prefix string, nonce []byte) []byte {
	mac := hmac.New(sha256.New, pin)
	mac.Write(slices.Concat([]byte(prefix), nonce))
	return mac.Sum(nil)[:tagSize]
}

func newQuestion(pin []byte) []byte { return questionWith(pin, []byte(rand.Text()[:nonceSize])) }

func questionWith(pin, nonce []byte) []byte {
	return slices.Concat([]byte(questionPrefix), nonce, tag(pin, questionPrefix, nonce))
}

// answerTo gives nil for anything but a question for the server with the pin.
func answerTo(question, pin []byte) []byte {
	if len(question) != questionSize {
		return nil
	}
	nonce := question[len(questionPrefix):][:nonceSize]
	if !bytes.Equal(question, questionWith(pin, nonce)) {
		return nil
	}
	return slices.Concat([]byte(answerPrefix), tag(pin, answerPrefix, nonce))
}

// HostOf gives the host and port of an HTTPS URL. It is invalid unless the host is in digits and the port is stated.
func HostOf(address string) netip.AddrPort {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Scheme != "https" {
		return netip.AddrPort{}
	}
	host, hostErr := netip.ParseAddr(parsed.Hostname())
	port, portErr := strconv.ParseUint(parsed.Port(), 10, 16)
	if hostErr != nil || portErr != nil {
		return netip.AddrPort{}
	}
	return netip.AddrPortFrom(host, uint16(port))
}

// URLOf is the reverse of [HostOf].
func URLOf(host netip.AddrPort) string { return "https://" + host.String() }

// sharedAddresses are those that carriers and some VPNs hand out.
var sharedAddresses = netip.MustParsePrefix("100.64.0.0/10")

// IsLocal reports whether a host is on some local network, or is 0.0.0.0, which a server
// gives as its address while it is on none. Loopback is not a network.
func IsLocal(host netip.Addr) bool {
	return host.IsPrivate() || host.IsLinkLocalUnicast() || host.IsUnspecified() || sharedAddresses.Contains(host)
}
