//go:build unix

package mixedversions

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"net"
	"strings"
	"testing"
	"time"
)

// trustedCertificate gives the flags of a certificate for 127.0.0.1 and localhost, which every
// program that the test starts from now on trusts.
func (m *machine) trustedCertificate() []string {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	m.must(err)
	template := &x509.Certificate{
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().AddDate(0, 3, 0),
		DNSNames: []string{"localhost"}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
	}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	m.must(err)
	private, err := x509.MarshalPKCS8PrivateKey(key)
	m.must(err)
	chain := m.file("chain.pem", pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}))
	m.t.Setenv("SSL_CERT_FILE", chain)
	return []string{"--cert", chain, "--key", m.file("key.pem", pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}))}
}

func TestACertificateReplacesThePinnedOneAndLocksNoVersionOut(t *testing.T) {
	for pinnedHost, newHost := range map[string]string{"127.0.0.1": "localhost", "localhost": "127.0.0.1"} {
		t.Run(pinnedHost, func(t *testing.T) {
			hub := newServer(t, released)
			urlOf := func(host string) string { return "https://" + strings.Replace(hub.address, "127.0.0.1", host, 1) }
			laptop := newRange(t, released)
			laptop.run("connect", hub.run("admit", "--url", urlOf(pinnedHost)))
			phone := laptop.invite(today, "field", "North beat")
			byNetwork(laptop, phone)

			hub.stop()
			hub.version = today
			hub.start(hub.trustedCertificate()...)
			phone.fileRaid("after the change")
			byNetwork(phone, laptop)
			agree(1, laptop, phone)

			for _, v := range []version{released, today} {
				for _, host := range []string{pinnedHost, newHost} {
					newcomer := newRange(t, v)
					newcomer.run("connect", hub.run("admit", "--url", urlOf(host)))
					newcomer.run("sync")
				}
			}
		})
	}
}

func TestAReleasedDeviceIsToldThatItsRangeIsRemoved(t *testing.T) {
	hub := newServer(t, today)
	laptop := newRange(t, released)
	laptop.connectTo(hub)
	laptop.run("sync")
	hub.run("hosted", "remove", ask[[]struct{ ID string }](hub.machine, "hosted")[0].ID, "--yes")
	laptop.fails("an officer must connect with a new code", "sync")
	laptop.connectTo(hub)
	laptop.run("sync")
}
