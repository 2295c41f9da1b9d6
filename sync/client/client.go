// Package client syncs a device with a server.
package client

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"
	"syscall"
	"time"

	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/internal/wire"
	"herds/sync/member"
)

// The reasons for which a sync fails, besides [exchange.ErrRevoked], [exchange.ErrStranger]
// and [exchange.ErrTooLarge]. Test for them with [errors.Is].
var (
	ErrUnreachable  = errors.New("the server cannot be reached")
	ErrCertificate  = errors.New("the server's certificate is not the one expected")
	ErrNotServer    = errors.New("something other than a HERDS server answered")
	ErrUnregistered = errors.New("the server does not have this range")
	ErrBusy         = errors.New("the server is busy or failing")
)

// Two kinds of [ErrUnregistered].
var (
	ErrRemoved   = fmt.Errorf("%w: it was removed", ErrUnregistered)
	ErrWithdrawn = fmt.Errorf("%w: its code was withdrawn", ErrUnregistered)
)

// ErrInterrupted is the [ErrUnreachable] of a sync that moved something before its link broke.
var ErrInterrupted = errors.New("the sync was interrupted")

// errFailing is the server's own word that it could not carry out a request.
var errFailing = fmt.Errorf("%w: %w", ErrBusy, exchange.ErrPeerFailed)

// A Client is one device's link to a server. It is not safe for concurrent use.
type Client struct {
	// Token is the last one granted. Keep it between runs to save signing in.
	Token string
	// Ticket registers the range if the server does not have it.
	Ticket []byte
	// ClockAhead is how far the device's clock was ahead of the server's.
	ClockAhead time.Duration
	// BeforeGiving, if set, is called before each request that hands the server
	// records or a piece of an attachment. Its error ends the sync.
	BeforeGiving func(context.Context) error

	dialer  *net.Dialer
	replica *exchange.Replica
	url     string
	http    *http.Client
	watch   *watch
	// sentAtSignIn counts the membership records that the server took at sign-in.
	// The next sync reports them as sent.
	sentAtSignIn int
}

// New returns a client. It makes no connection yet.
func New(replica *exchange.Replica, address member.Address) *Client {
	const connect, whole = 20 * time.Second, 3 * time.Minute // a large record must fit through a 2G link
	dialer := &net.Dialer{Timeout: connect}
	watch := &watch{patience: connect}
	return &Client{dialer: dialer, watch: watch, replica: replica, url: strings.TrimRight(address.URL, "/"), http: &http.Client{
		Timeout:       whole,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport: &http.Transport{
			Proxy: http.ProxyFromEnvironment, DialContext: watch.over(dialOr(dialer.DialContext)), TLSHandshakeTimeout: connect,
			TLSClientConfig: tlsConfigFor(address.Pin), DisableCompression: true, IdleConnTimeout: time.Minute,
		},
	}}
}

// RouteBy has each socket passed to control before it connects, as a [net.Dialer]
// does. A phone uses that to choose the network. Call it before the first request.
func (c *Client) RouteBy(control func(network, address string, socket syscall.RawConn) error) {
	c.dialer.Control = control
}

// Close drops the connection.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// Sync makes the device and the server hold the same records.
func (c *Client) Sync(ctx context.Context) (exchange.Result, error) {
	result, err := c.replica.Sync(ctx, c.ask)
	result.Sent += c.sentAtSignIn
	result.Progressed = result.Progressed || c.sentAtSignIn > 0
	c.sentAtSignIn = 0
	if result.Progressed && errors.Is(err, ErrUnreachable) {
		err = fmt.Errorf("%w: %w", ErrInterrupted, err)
	}
	return result, err
}

// ask sends one request, and signs in first if it has no token that the server takes.
func (c *Client) ask(ctx context.Context, request exchange.Request) (reply exchange.Reply, err error) {
	if c.BeforeGiving != nil && request.Gives() {
		if err := c.BeforeGiving(ctx); err != nil {
			return reply, err
		}
	}
	if c.Token != "" {
		reply, err = c.exchange(ctx, request)
		if !isRefusal(err, wire.Unproven, wire.Stranger, wire.Revoked) {
			return reply, publicError(err)
		}
	}
	if _, err := c.SignIn(ctx); err != nil {
		return reply, err
	}
	reply, err = c.exchange(ctx, request)
	return reply, publicError(err)
}

// exchange gives what it can of a reply that is cut short, with the error.
func (c *Client) exchange(ctx context.Context, request exchange.Request) (exchange.Reply, error) {
	reply, err := post[exchange.Reply](ctx, c, wire.ExchangeRoute, request, sizingOf(request))
	if cut, ok := errors.AsType[cutReply](err); ok {
		return exchange.Salvage(cut.start), cut.error
	}
	return reply, err
}

// sizingOf knows that a single record cannot be made smaller for a server of version 0.1.
func sizingOf(request exchange.Request) sizing {
	if len(request.Push) == 1 {
		return asItComes
	}
	return fitted
}

// SignIn gets a token, and returns the key with which the server signs records.
func (c *Client) SignIn(ctx context.Context) (record.Author, error) {
	c.Token = ""
	challenge, err := post[wire.Challenge](ctx, c, wire.ChallengeRoute, struct{}{}, fitted)
	if err != nil {
		return record.Author{}, publicError(err)
	}
	r := c.replica
	signIn := wire.SignIn{Range: r.Range, Device: r.Author(), Nonce: challenge.Nonce, Signature: ed25519.Sign(r.SigningKey(), challenge.Text(r.Range))}
	grant, err := post[wire.Grant](ctx, c, wire.SignInRoute, signIn, fitted)
	if isRefusal(err, wire.Unregistered, wire.Stranger, wire.Revoked) {
		grant, err = c.showPapers(ctx, signIn)
	}
	c.Token = grant.Token
	c.sentAtSignIn += grant.Added
	return challenge.Server, publicError(err)
}

func isRefusal(err error, reasons ...wire.Reason) bool {
	refusal, ok := errors.AsType[wire.Refusal](err)
	return ok && (slices.Contains(reasons, refusal.Reason) || slices.Contains(reasons, refusal.Detail))
}

// publicError turns a refusal or a garbled reply into an error that callers can test for.
func publicError(err error) error {
	switch {
	case isRefusal(err, wire.Revoked):
		return exchange.ErrRevoked
	case isRefusal(err, wire.Stranger):
		return exchange.ErrStranger
	case isRefusal(err, wire.Removed):
		return ErrRemoved
	case isRefusal(err, wire.Withdrawn):
		return ErrWithdrawn
	case isRefusal(err, wire.Unregistered):
		return ErrUnregistered
	case isRefusal(err, wire.Busy):
		return ErrBusy
	case isRefusal(err, wire.Failed):
		return errFailing
	case isRefusal(err, wire.Malformed): // the request reached it cut short
		return fmt.Errorf("%w: %w", ErrUnreachable, err)
	case isRefusal(err, wire.Forbidden):
		return exchange.ErrForbidden
	case errors.Is(err, exchange.ErrMalformed):
		return fmt.Errorf("%w: %w", ErrNotServer, err)
	}
	return err
}
