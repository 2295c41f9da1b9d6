package server

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"herds/storage"
	"herds/sync/internal/wire"
	"herds/sync/member"
)

// A server with a given certificate keeps showing its own to the devices that pin it.
// A device of this version says in its handshake whether it holds a pin. One of version
// 0.1.0 does not, so it is told by the name that it asks for: a name that was ever in a
// code with a pin keeps the server's own certificate, and later codes for it keep the pin.
const (
	// pinnedPrefix and a name, as [serverNameOf] gives it, mark that name as pinned.
	pinnedPrefix = "pinned name "
	// localPinsNoted is set once the names in the codes of version 0.1.0 have been marked.
	localPinsNoted = "server pins noted"
)

// A showing says which certificate is met at a server's URL. It is the value of [localUnpinned].
type showing string

const (
	showingOwn   showing = ""
	showingOther showing = "yes"
	showingBoth  showing = "both"
)

// serverNameOf is the name that a device asks for in its handshake with a URL. It is empty
// for every IP address, since none is sent then.
func serverNameOf(address string) string {
	parsed, err := url.Parse(address)
	if err != nil {
		return ""
	}
	if _, err := netip.ParseAddr(parsed.Hostname()); err == nil {
		return ""
	}
	return strings.ToLower(strings.TrimRight(parsed.Hostname(), "."))
}

func markPinned(tx *storage.Tx, address string) error {
	marked, err := isPinned(tx, address)
	if err != nil || marked {
		return err
	}
	return tx.SetLocal(pinnedPrefix+serverNameOf(address), []byte("pinned"))
}

func isPinned(tx *storage.Tx, address string) (bool, error) {
	mark, err := tx.Local(pinnedPrefix + serverNameOf(address))
	return mark != nil, err
}

// needsPin reports whether a code for an address must carry the pin.
func needsPin(tx *storage.Tx, address string) (bool, error) {
	shown, err := tx.Local(localUnpinned)
	if err != nil || !strings.HasPrefix(address, "https:") {
		return false, err
	}
	if showing(shown) == showingBoth {
		return isPinned(tx, address)
	}
	return showing(shown) == showingOwn, nil
}

// noteEarlierPins marks, once, the names that version 0.1.0 put in codes with a pin. It
// kept no list, so they are taken from its last URL and from each range's record of its server.
func noteEarlierPins(tx *storage.Tx, pin []byte) error {
	noted, notedErr := tx.Local(localPinsNoted)
	shown, shownErr := tx.Local(localUnpinned)
	published, publishedErr := tx.Local(localURL)
	if err := errors.Join(notedErr, shownErr, publishedErr); err != nil || noted != nil {
		return err
	}
	if err := tx.SetLocal(localPinsNoted, []byte("noted")); err != nil || showing(shown) != showingOwn {
		return err
	}
	addresses, err := pinnedAddressesOfRanges(tx, pin)
	if published != nil {
		addresses = append(addresses, string(published))
	}
	for _, address := range addresses {
		err = errors.Join(err, markPinned(tx, address))
	}
	return err
}

func pinnedAddressesOfRanges(tx *storage.Tx, pin []byte) (addresses []string, err error) {
	ranges, err := tx.Ranges()
	if err != nil {
		return nil, err
	}
	for _, of := range ranges {
		roll, err := member.Read(tx, of)
		switch {
		case errors.Is(err, storage.ErrDamaged): // one range's damage must not keep the server from starting
		case err != nil:
			return nil, err
		case bytes.Equal(roll.Server.Address.Pin, pin):
			addresses = append(addresses, roll.Server.Address.URL)
		}
	}
	return addresses, nil
}

// warnOfLockOut logs it if devices will fail on the certificate that they now meet at an address.
func (s *Server) warnOfLockOut(address string, shown showing, pinned bool) {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Scheme != "https" {
		return
	}
	switch {
	case shown == showingOther && pinned:
		s.config.Log.Warn("earlier codes for this URL pin the server's own certificate, which a proxy cannot show: those devices must connect with a new code", "url", address)
	case shown == showingBoth && !pinned && s.given.current().Leaf.VerifyHostname(parsed.Hostname()) != nil:
		s.config.Log.Warn("the certificate does not name this URL's host, so devices with a new code will refuse it: set --url", "url", address)
	}
}

// tlsConfig shows the server's own certificate or, if there is a given one, whichever the caller trusts.
func (s *Server) tlsConfig(ctx context.Context, own *tls.Certificate) (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12, SessionTicketsDisabled: true}
	if s.given == nil {
		config.Certificates = []tls.Certificate{*own}
		return config, nil
	}
	var pinnedNames map[string][]byte
	err := s.store.View(ctx, func(tx *storage.Tx) (err error) {
		pinnedNames, err = tx.Locals(pinnedPrefix)
		return err
	})
	config.GetCertificate = func(hello *tls.ClientHelloInfo) (*tls.Certificate, error) {
		if slices.Contains(hello.SupportedProtos, wire.PinProtocol) {
			return own, nil
		}
		given := s.given.current()
		_, pinned := pinnedNames[strings.ToLower(hello.ServerName)]
		if isFirstVersion(hello) && (pinned || !mayName(given, hello.ServerName)) {
			return own, nil
		}
		return given, nil
	}
	return config, err
}

// isFirstVersion tells a device of version 0.1.0 from a browser or a monitor: it names
// no protocol, and offers just these two curves.
func isFirstVersion(hello *tls.ClientHelloInfo) bool {
	curves := slices.Sorted(slices.Values(hello.SupportedCurves))
	return len(hello.SupportedProtos) == 0 && slices.Equal(curves, []tls.CurveID{tls.CurveP256, tls.X25519})
}

// mayName reports whether a caller who asked for a name could accept the certificate.
func mayName(certificate *tls.Certificate, serverName string) bool {
	if serverName == "" {
		return len(certificate.Leaf.IPAddresses) > 0
	}
	return certificate.Leaf.VerifyHostname(serverName) == nil
}
