//go:build unix

package mixedversions

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"math/big"
	"net"
	"testing"
	"time"
)

// A released officer does not tell the old server of a move, so the officer runs today's program.
func TestPhonesOfBothVersionsFollowAMove(t *testing.T) {
	for _, from := range []version{released, today} {
		t.Run("from a "+string(from)+" server", func(t *testing.T) {
			t.Parallel()
			abandoned, hub := newServer(t, from), newServer(t, from.other())
			laptop := newRange(t, today)
			laptop.connectTo(abandoned)
			old := laptop.invite(released, "field", "Old")
			current := laptop.invite(today, "field", "Current")
			byNetwork(laptop, old, current)
			stranded := old.fileClaim("Given to the old server")
			old.run("sync")

			laptop.connectTo(hub)
			byNetwork(laptop, old, current)
			abandoned.stop()
			fromOld, fromCurrent := old.fileClaim("The first farmer"), current.fileClaim("The second farmer")
			byNetwork(laptop, old, current)
			agree(3, laptop, old, current)
			laptop.holds(stranded, fromOld, fromCurrent)
		})
	}
}

// certificateFiles writes a self-signed certificate for loopback, and its key.
func (m *machine) certificateFiles() (chain, key string) {
	private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	m.must(err)
	template := &x509.Certificate{
		SerialNumber: big.NewInt(2), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().AddDate(1, 0, 0),
	}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, private.Public(), private)
	m.must(err)
	encodedKey, err := x509.MarshalPKCS8PrivateKey(private)
	m.must(err)
	chain = m.file("chain.pem", pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}))
	return chain, m.file("key.pem", pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: encodedKey}))
}

func TestAGivenCertificateLocksOutNoDeviceThatPinnedTheServersOwn(t *testing.T) {
	t.Parallel()
	hub := newServer(t, released)
	laptop := newRange(t, released)
	laptop.connectTo(hub)
	phone := laptop.invite(today, "field", "North beat")
	byNetwork(laptop, phone)

	hub.stop()
	hub.version = today
	chain, key := hub.certificateFiles()
	hub.start("--cert", chain, "--key", key)
	filed := phone.fileClaim("The farmer")
	byNetwork(laptop, phone)
	agree(1, laptop, phone)
	laptop.holds(filed)
}
