// Package client syncs a device with a server.
package client

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"strings"
	"syscall"
	"time"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/exchange"
	"herds/sync/internal/wire"
	"herds/sync/member"
)

// The reasons for which a sync fails, besides [exchange.ErrRevoked] and
// [exchange.ErrStranger]. Test for them with [errors.Is].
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
	// sentAtSignIn counts the membership records that the server took at sign-in.
	// The next sync reports them as sent.
	sentAtSignIn int
}

// New returns a client. It makes no connection yet.
func New(replica *exchange.Replica, address member.Address) *Client {
	const connect, whole = 20 * time.Second, 3 * time.Minute // a batch must fit through a 2G link
	dialer := &net.Dialer{Timeout: connect}
	return &Client{dialer: dialer, replica: replica, url: strings.TrimRight(address.URL, "/"), http: &http.Client{
		Timeout:       whole,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport: &http.Transport{
			Proxy: http.ProxyFromEnvironment, DialContext: dialOr(dialer.DialContext), TLSHandshakeTimeout: connect,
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
	c.sentAtSignIn = 0
	return result, err
}

// ask sends one request, and signs in first if it has no token that the server takes.
func (c *Client) ask(ctx context.Context, request exchange.Request) (reply exchange.Reply, err error) {
	if c.BeforeGiving != nil && (len(request.Push) > 0 || request.Put != nil) {
		if err := c.BeforeGiving(ctx); err != nil {
			return reply, err
		}
	}
	if c.Token != "" {
		reply, err = post[exchange.Reply](ctx, c, wire.ExchangeRoute, request)
		if !isRefusal(err, wire.Unproven, wire.Stranger, wire.Revoked) {
			return reply, publicError(err)
		}
	}
	if _, err := c.SignIn(ctx); err != nil {
		return reply, err
	}
	reply, err = post[exchange.Reply](ctx, c, wire.ExchangeRoute, request)
	return reply, publicError(err)
}

// SignIn gets a token, and returns the key with which the server signs records.
func (c *Client) SignIn(ctx context.Context) (record.Author, error) {
	c.Token = ""
	challenge, err := post[wire.Challenge](ctx, c, wire.ChallengeRoute, struct{}{})
	if err != nil {
		return record.Author{}, publicError(err)
	}
	r := c.replica
	signIn := wire.SignIn{Range: r.Range, Device: r.Author(), Nonce: challenge.Nonce, Signature: ed25519.Sign(r.SigningKey(), challenge.Text(r.Range))}
	grant, err := post[wire.Grant](ctx, c, wire.SignInRoute, signIn)
	if isRefusal(err, wire.Unregistered, wire.Stranger, wire.Revoked) {
		signIn.Papers, err = c.readPapers(ctx)
		if err != nil {
			return record.Author{}, err
		}
		signIn.Ticket = c.Ticket
		grant, err = post[wire.Grant](ctx, c, wire.SignInRoute, signIn)
	}
	c.Token = grant.Token
	c.sentAtSignIn += grant.Added
	return challenge.Server, publicError(err)
}

// readPapers returns the membership records that show the server who the device is,
// as many as fit in one message. The smallest go first, because the large ones are
// acceptances, which mostly list reports.
func (c *Client) readPapers(ctx context.Context) (papers [][]byte, err error) {
	err = c.replica.Store.View(ctx, func(tx *storage.Tx) error {
		for r, err := range tx.Records(c.replica.Range, member.Kind) {
			if err != nil {
				return err
			}
			papers = append(papers, r.Bytes())
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(papers, func(a, b []byte) int { return len(a) - len(b) })
	size := 0
	for i, paper := range papers {
		size += len(paper)
		if size > record.MaxSize {
			return papers[:i], nil
		}
	}
	return papers, nil
}

func post[Reply, Request any](ctx context.Context, c *Client, route string, message Request) (reply Reply, err error) {
	packed, err := exchange.Pack(message)
	if err != nil {
		return reply, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.url+route, bytes.NewReader(packed))
	if err != nil {
		return reply, fmt.Errorf("%w: %w", ErrUnreachable, err)
	}
	request.Header = http.Header{"Content-Type": {wire.MediaType}, "User-Agent": nil, "Idempotency-Key": nil} // safe to retry on a stale connection
	if route == wire.ExchangeRoute {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	body, status, err := c.send(request)
	if err != nil {
		return reply, err
	}
	if status == http.StatusOK {
		return exchange.Unpack[Reply](body)
	}
	refusal, err := exchange.Unpack[wire.Refusal](body)
	if err != nil {
		return reply, err
	}
	return reply, refusal
}

func (c *Client) send(request *http.Request) (body []byte, status int, err error) {
	response, err := c.http.Do(request)
	if err == nil {
		body, err = io.ReadAll(io.LimitReader(response.Body, exchange.MaxMessage))
		err = errors.Join(err, response.Body.Close())
	}
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	switch {
	case request.Context().Err() != nil:
		return nil, 0, request.Context().Err()
	case untrusted || errors.Is(err, ErrCertificate):
		return nil, 0, ErrCertificate
	case errors.Is(err, http.ErrSchemeMismatch):
		return nil, 0, ErrNotServer
	case err != nil:
		return nil, 0, fmt.Errorf("%w: %w", ErrUnreachable, err)
	}
	if response.Header.Get("Content-Type") != wire.MediaType {
		return nil, 0, foreignReplyError(response.StatusCode)
	}
	theirs, err := http.ParseTime(response.Header.Get("Date"))
	if err == nil {
		c.ClockAhead = c.replica.Clock().Sub(theirs)
	}
	return body, response.StatusCode, nil
}

// foreignReplyError explains a reply that no HERDS server wrote. A 5xx status is a
// proxy's word that the server is down, except for 511, which is a Wi-Fi sign-in page.
func foreignReplyError(status int) error {
	if status >= http.StatusInternalServerError && status != http.StatusNetworkAuthenticationRequired {
		return ErrBusy
	}
	return ErrNotServer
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
	case isRefusal(err, wire.Busy, wire.Failed):
		return ErrBusy
	case errors.Is(err, exchange.ErrMalformed):
		return fmt.Errorf("%w: %w", ErrNotServer, err)
	}
	return err
}
