package client

import (
	"bytes"
	"crypto/tls"

	"herds/sync/internal/wire"
	"herds/sync/member"
)

// tlsConfigFor trusts only the pinned key or, with no pin, whatever the system trusts.
func tlsConfigFor(pin []byte) *tls.Config {
	// The hybrid key exchange would add 2 KB to every sync.
	config := &tls.Config{MinVersion: tls.VersionTLS12, CurvePreferences: []tls.CurveID{tls.X25519, tls.CurveP256}}
	// A server that has two certificates tells by the protocols which of them to show.
	config.NextProtos = []string{"http/1.1"}
	if len(pin) > 0 {
		config.NextProtos = append(config.NextProtos, wire.PinProtocol)
		config.MinVersion = tls.VersionTLS13 // only a HERDS server holds the key, so the older ciphers need not be listed
		config.InsecureSkipVerify = true     // the pin takes the place of names and dates, which a wrong clock would fail
		config.VerifyConnection = func(state tls.ConnectionState) error {
			if len(state.PeerCertificates) == 0 || !bytes.Equal(member.PinOf(state.PeerCertificates[0].RawSubjectPublicKeyInfo), pin) {
				return ErrCertificate
			}
			return nil
		}
	}
	return config
}
