package server

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"time"
)

// expiryNotice is how long before its end a certificate is warned of. Automatic
// renewal usually comes with 30 days left, so by then it has been failing for a while.
const expiryNotice = 21 * 24 * time.Hour

// A givenCertificate is one from the server's keeper, which follows its two files.
type givenCertificate struct {
	chainPath, keyPath string
	log                *slog.Logger
	clock              func() time.Time

	mutex sync.Mutex
	inUse *tls.Certificate
	// chain and key are what the files held when inUse was read from them.
	chain, key []byte
	// fault says why the files are not in use, if they are not.
	fault error
}

// UseCertificate has [Server.Serve] show the certificate in two PEM files to all but the
// devices that pin the server's own. The files are read again whenever they change, and
// while they are bad the last good certificate stays in use. Call it before [Server.Publish].
func (s *Server) UseCertificate(chainPath, keyPath string) error {
	given := &givenCertificate{chainPath: chainPath, keyPath: keyPath, log: s.config.Log, clock: s.config.Clock}
	if err := given.load(); err != nil {
		return fmt.Errorf("the certificate in %s and %s cannot be used: %w", chainPath, keyPath, err)
	}
	s.given = given
	return s.metrics.addCertificateExpiry(func() time.Time { return given.current().Leaf.NotAfter })
}

// load takes the files into use, if they have changed and are sound.
func (g *givenCertificate) load() error {
	chain, chainErr := os.ReadFile(g.chainPath)
	key, keyErr := os.ReadFile(g.keyPath)
	if err := errors.Join(chainErr, keyErr); err != nil {
		return err
	}
	if g.inUse != nil && bytes.Equal(chain, g.chain) && bytes.Equal(key, g.key) {
		return nil
	}
	next, err := tls.X509KeyPair(chain, key)
	switch {
	case err != nil:
		return err
	case bytes.Count(chain, []byte("-----BEGIN CERTIFICATE")) != len(next.Certificate): // the parser passes over a broken one
		return errors.New("the chain is cut short")
	case g.inUse != nil && g.isValid(g.inUse) && !g.isValid(&next):
		return errors.New("it has expired, or is not valid yet")
	}
	g.inUse = &next
	g.chain = chain
	g.key = key
	return nil
}

func (g *givenCertificate) isValid(certificate *tls.Certificate) bool {
	now := g.clock()
	return !now.Before(certificate.Leaf.NotBefore) && !now.After(certificate.Leaf.NotAfter)
}

// current returns the certificate to show. Reading two small files costs far less than
// the handshake that asks for it.
func (g *givenCertificate) current() *tls.Certificate {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	before := g.inUse
	err := g.load()
	switch {
	case err != nil && g.fault == nil:
		g.log.Error("the certificate's files cannot be used, so the old one is kept", "error", err)
	case g.inUse != before:
		g.log.Info("the certificate was reloaded", "expires", g.inUse.Leaf.NotAfter)
	}
	g.fault = err
	return g.inUse
}

// warnings say what the keeper must soon see to. They are public, so they name no file.
func (g *givenCertificate) warnings() (warnings []string) {
	if g == nil {
		return nil
	}
	end := g.current().Leaf.NotAfter
	date := end.UTC().Format(time.RFC3339)
	switch left := end.Sub(g.clock()); {
	case left < 0:
		warnings = append(warnings, "the certificate expired at "+date)
	case left < expiryNotice:
		warnings = append(warnings, "the certificate expires at "+date)
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.fault != nil {
		warnings = append(warnings, "the certificate's files cannot be used, so the old one is kept")
	}
	return warnings
}

func (g *givenCertificate) logWarnings() {
	for _, warning := range g.warnings() {
		g.log.Warn(warning)
	}
}

// watch logs the warnings at once, and then twice a day until the context ends.
func (g *givenCertificate) watch(ctx context.Context) {
	ticker := time.NewTicker(12 * time.Hour)
	defer ticker.Stop()
	for {
		g.logWarnings()
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}
