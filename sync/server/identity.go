package server

import (
	"bytes"
	"cmp"
	"context"
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"errors"
	"fmt"
	"math/big"
	"net/url"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

const (
	localSecret = "server secret"
	localURL    = "server url"
	// localUnpinned holds a [showing].
	localUnpinned = "server unpinned"
)

// An identity is the one secret from which all of a server's keys are derived.
type identity struct{ secret []byte }

func (i *identity) loadOrCreate(tx *storage.Tx) (err error) {
	if err := lockServer(tx); err != nil { // two instances may start together
		return err
	}
	i.secret, err = tx.Local(localSecret)
	if err != nil || i.secret != nil {
		return err
	}
	i.secret = []byte(rand.Text() + rand.Text())
	return tx.SetLocal(localSecret, i.secret)
}

func (i identity) derive(purpose string, from ...byte) []byte {
	mac := hmac.New(sha256.New, i.secret)
	mac.Write(append([]byte(purpose+"\n"), from...))
	return mac.Sum(nil)
}

// withMAC appends a MAC, by which the server can later tell that it made the bytes
// without having stored them.
func (i identity) withMAC(purpose string, content []byte) []byte {
	return append(bytes.Clone(content), i.derive(purpose, content...)[:macSize]...)
}

const macSize = 16

func (i identity) hasValidMAC(purpose string, message []byte) bool {
	return len(message) > macSize && hmac.Equal(message, i.withMAC(purpose, message[:len(message)-macSize]))
}

// Certificate is the server's own. Devices pin its key, so it names no host and
// never expires.
func (s *Server) Certificate() (tls.Certificate, error) {
	key := ed25519.NewKeyFromSeed(s.identity.derive("tls"))
	template := &x509.Certificate{
		SerialNumber: big.NewInt(1), Subject: pkix.Name{CommonName: "HERDS"},
		NotBefore: time.Unix(0, 0), NotAfter: time.Date(9999, 12, 31, 23, 59, 59, 0, time.UTC),
	}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return tls.Certificate{}, err
	}
	leaf, err := x509.ParseCertificate(signed)
	return tls.Certificate{Certificate: [][]byte{signed}, PrivateKey: key, Leaf: leaf}, err
}

func checkURL(text string) error {
	const longest = 200
	u, err := url.Parse(text)
	isWebAddress := err == nil && (u.Scheme == "https" || u.Scheme == "http") && u.Hostname() != ""
	if !isWebAddress || u.User != nil || u.RawQuery != "" || len(text) > longest {
		return fmt.Errorf("%q is not an address like https://192.168.1.10:8443", text)
	}
	return nil
}

// Publish records the URL that devices use, and whether they meet only the server's
// own certificate there. Later codes go by both.
func (s *Server) Publish(ctx context.Context, url string, ownCertificate bool) error {
	pin, err := s.pin()
	if err := cmp.Or(err, checkURL(url)); err != nil {
		return err
	}
	shown := showingOther
	switch {
	case ownCertificate:
		shown = showingOwn
	case s.given != nil:
		shown = showingBoth
	}
	var pinned bool
	err = s.store.Update(ctx, func(tx *storage.Tx) (err error) {
		if err := lockServer(tx); err != nil {
			return err
		}
		if err := noteEarlierPins(tx, pin); err != nil {
			return err
		}
		pinned, err = isPinned(tx, url)
		if err != nil {
			return err
		}
		return errors.Join(tx.SetLocal(localURL, []byte(url)), tx.SetLocal(localUnpinned, []byte(shown)))
	})
	if err == nil {
		s.warnOfLockOut(url, shown, pinned)
	}
	return err
}

// ErrNoURL is the failure to make a code for a server that has never been published.
var ErrNoURL = errors.New("the server's address is not known")

// Admit makes a code that lets one range register. An empty url means the
// published one. The code proves itself, so it outlives a restore.
func (s *Server) Admit(ctx context.Context, url string) (code member.Code, err error) {
	serial := member.NewSecret()
	ticket := s.identity.withMAC("ticket", serial[:])
	code = member.Code{Purpose: member.ToConnect, Range: record.Range(ticket), Secret: member.Secret(ticket[len(serial):])}
	err = s.store.Update(ctx, func(tx *storage.Tx) (err error) {
		if err := lockServer(tx); err != nil {
			return err
		}
		code.Address, err = s.addressForCode(tx, url)
		if err != nil {
			return err
		}
		return letRemovedReturn(tx, ticket)
	})
	if err != nil {
		return member.Code{}, err
	}
	return code, nil
}

// addressForCode gives the address that a new code carries, and notes it if it has a pin.
func (s *Server) addressForCode(tx *storage.Tx, url string) (address member.Address, err error) {
	published, err := tx.Local(localURL)
	address.URL = cmp.Or(url, string(published))
	if err != nil || address.URL == "" {
		return address, cmp.Or(err, ErrNoURL)
	}
	if err := checkURL(address.URL); err != nil {
		return address, err
	}
	pinned, err := needsPin(tx, address.URL)
	if err != nil || !pinned {
		return address, err
	}
	address.Pin, err = s.pin()
	if err != nil {
		return address, err
	}
	return address, markPinned(tx, address.URL)
}

// pin is that of the server's own certificate.
func (s *Server) pin() ([]byte, error) {
	certificate, err := s.Certificate()
	if err != nil {
		return nil, err
	}
	return member.PinOf(certificate.Leaf.RawSubjectPublicKeyInfo), nil
}
