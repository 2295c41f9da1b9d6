package server

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"herds/storage"
	"herds/sync/internal/wire"
	"herds/sync/member"
)

const day = 24 * time.Hour

// An issued certificate is for 127.0.0.1, localhost and herds.example, as its two files hold it.
type issued struct{ chain, key, pin []byte }

func issue(t *testing.T, end time.Time) issued {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(t, err)
	template := &x509.Certificate{
		NotBefore: end.Add(-100 * day), NotAfter: end,
		DNSNames: []string{"localhost", "herds.example"}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
	}
	signed, signErr := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	private, privateErr := x509.MarshalPKCS8PrivateKey(key)
	public, publicErr := x509.MarshalPKIXPublicKey(key.Public())
	must(t, errors.Join(signErr, privateErr, publicErr))
	return issued{
		chain: pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}),
		key:   pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}),
		pin:   member.PinOf(public),
	}
}

func (c issued) install(t *testing.T, folder string) (files []string) {
	files = []string{filepath.Join(folder, "chain.pem"), filepath.Join(folder, "key.pem")}
	must(t, errors.Join(os.WriteFile(files[0], c.chain, 0o600), os.WriteFile(files[1], c.key, 0o600)))
	return files
}

// A caller is the part of a handshake by which the server tells who it is talking to.
type caller struct {
	name   string
	curves []tls.CurveID
}

func monitor(name string) caller { return caller{name: name} }

// firstVersion is a device of version 0.1.0, with or without a pin.
func firstVersion(name string) caller { return caller{name, []tls.CurveID{tls.X25519, tls.CurveP256}} }

func (h *host) shows(to caller, pin []byte) {
	h.t.Helper()
	dialer := tls.Dialer{Config: &tls.Config{ServerName: to.name, CurvePreferences: to.curves, InsecureSkipVerify: true}} //nolint:gosec // the key is compared below
	conn, err := dialer.DialContext(h.t.Context(), "tcp", h.address)
	must(h.t, err)
	shown := conn.(*tls.Conn).ConnectionState().PeerCertificates[0]
	must(h.t, conn.Close())
	if !bytes.Equal(member.PinOf(shown.RawSubjectPublicKeyInfo), pin) {
		h.t.Errorf("%+v was shown the certificate of %q %q that ends at %v", to, shown.Subject, shown.DNSNames, shown.NotAfter)
	}
}

func TestACertificateIsRenewedWithNoRestartAndABadOneIsPassedOver(t *testing.T) {
	folder := t.TempDir()
	end := time.Now().Add(5 * day)
	old, renewed, expired := issue(t, end), issue(t, time.Now().Add(90*day)), issue(t, time.Now().Add(-day))
	h := startHost(t, Config{Folder: t.TempDir()}, "localhost", "127.0.0.1:0", old.install(t, folder)...)
	h.answers(wire.HealthRoute, http.StatusOK, "ok\nwarning: the certificate expires at "+end.UTC().Format(time.RFC3339))
	if metric := fmt.Sprint("herds_certificate_expiry_timestamp_seconds ", float64(end.Unix())); !strings.Contains(get(t, h.Metrics(), "/").Body.String(), metric) {
		t.Errorf("the metrics lack %s", metric)
	}

	for _, bad := range []issued{
		{chain: renewed.chain, key: old.key},
		{chain: renewed.chain[:100], key: renewed.key},
		{chain: slices.Concat(renewed.chain, old.chain[:100]), key: renewed.key},
		{},
		expired,
	} {
		bad.install(t, folder)
		h.shows(monitor("localhost"), old.pin)
		h.answers(wire.HealthRoute, http.StatusOK, "the old one is kept")
	}

	renewed.install(t, folder)
	h.shows(monitor("localhost"), renewed.pin)
	if text := get(t, h.Handler(), wire.HealthRoute).Body.String(); text != "ok\n" {
		t.Errorf("/health still says %q", text)
	}
	h.stop()
	for _, line := range []string{"the certificate expires at", "the old one is kept", "the certificate was reloaded"} {
		if !h.log.has(line) {
			t.Errorf("the log lacks %q", line)
		}
	}
}

func TestAGivenCertificateLocksOutNoDeviceThatHoldsThePin(t *testing.T) {
	for _, name := range []string{"127.0.0.1", "localhost"} {
		for _, begunByFirstVersion := range []bool{false, true} {
			config := Config{Folder: t.TempDir()}
			h := startHost(t, config, name, "127.0.0.1:0")
			first := h.code()
			phone := newTenant(t, first)
			phone.syncs(nil)
			if begunByFirstVersion {
				must(t, h.store.Update(t.Context(), func(tx *storage.Tx) error {
					return errors.Join(tx.DeleteLocal(localPinsNoted), tx.DeleteLocal(pinnedPrefix+serverNameOf(first.Address.URL)))
				}))
			}
			h.stop()

			given := issue(t, time.Now().Add(90*day))
			h = startHost(t, config, name, h.address, given.install(t, t.TempDir())...)
			phone.syncs(nil)
			h.shows(firstVersion(name), first.Address.Pin)
			h.shows(monitor(name), given.pin)
			if later := h.code(); !bytes.Equal(later.Address.Pin, first.Address.Pin) {
				t.Errorf("a later code for %s has no pin, so a device of version 0.1.0 could not use it", name)
			}

			fresh, err := h.Admit(t.Context(), "https://herds.example")
			if err != nil || len(fresh.Address.Pin) > 0 {
				t.Errorf("a code for a new name has the pin %x: %v", fresh.Address.Pin, err)
			}
			h.shows(firstVersion("herds.example"), given.pin)
		}
	}
}

func TestAServerThatAlwaysHadACertificateShowsItToEveryDevice(t *testing.T) {
	given := issue(t, time.Now().Add(90*day))
	for _, name := range []string{"127.0.0.1", "localhost"} {
		h := startHost(t, Config{Folder: t.TempDir()}, name, "127.0.0.1:0", given.install(t, t.TempDir())...)
		h.shows(firstVersion(name), given.pin)
		if pin := h.code().Address.Pin; len(pin) > 0 {
			t.Errorf("its code has the pin %x", pin)
		}
	}
}

func TestTheKeeperIsWarnedOfACertificateThatDevicesWillRefuse(t *testing.T) {
	given := issue(t, time.Now().Add(90*day))
	h := startHost(t, Config{Folder: t.TempDir()}, "other.example", "127.0.0.1:0", given.install(t, t.TempDir())...)
	if !h.log.has("does not name this URL's host") {
		t.Error("nothing was said of a certificate for another name")
	}
	h = newHost(t, Config{Folder: t.TempDir()})
	must(t, h.Publish(t.Context(), h.code().Address.URL, false))
	if !h.log.has("which a proxy cannot show") {
		t.Error("nothing was said of a proxy in front of devices that hold the pin")
	}
}
