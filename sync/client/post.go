package client

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"herds/sync/exchange"
	"herds/sync/internal/wire"
)

// A sizing says whether a request was made to fit the link, and so how long it may take to go.
type sizing int

const (
	fitted sizing = iota
	asItComes
)

// allowance is how long a request may lie in buffers, where its progress cannot be seen.
func (s sizing) allowance(size int) time.Duration {
	const slowest, longestFitted = 500, 15 * time.Second // bytes a second
	allowance := time.Duration(size) * time.Second / slowest
	if s == fitted {
		return min(allowance, longestFitted)
	}
	return allowance
}

// A cutReply is a failure after which some of the server's packed reply had come.
type cutReply struct {
	error
	start []byte
}

func (c cutReply) Unwrap() error { return c.error }

// post sends a message and reads the reply. It waits out a short pause if one is asked for.
func post[Reply, Request any](ctx context.Context, c *Client, route string, message Request, sizing sizing) (reply Reply, err error) {
	packed, err := exchange.Pack(message)
	if err != nil {
		return reply, err
	}
	var body []byte
	err = obeyingPauses(ctx, func() (err error) {
		body, err = c.send(ctx, route, packed, sizing)
		return err
	})
	if err != nil {
		return reply, err
	}
	return exchange.Unpack[Reply](body)
}

// send makes one request, and returns the body of a reply that is a success.
func (c *Client) send(ctx context.Context, route string, packed []byte, sizing sizing) ([]byte, error) {
	watched, stop := c.watch.start(ctx, sizing.allowance(len(packed)))
	defer stop()
	request, err := c.newRequest(watched, route, packed)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrUnreachable, err)
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, transportError(ctx, err)
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, exchange.MaxMessage))
	err = errors.Join(err, response.Body.Close())
	isOurs := response.Header.Get("Content-Type") == wire.MediaType
	switch status := response.StatusCode; {
	case status == http.StatusRequestEntityTooLarge:
		return nil, exchange.ErrTooLarge
	case status == http.StatusTooManyRequests, status == http.StatusServiceUnavailable && response.Header.Get("Retry-After") != "":
		return nil, pauseAskedBy(response.Header)
	case err != nil && isOurs && status == http.StatusOK:
		return nil, cutReply{transportError(ctx, err), body}
	case err != nil:
		return nil, transportError(ctx, err)
	case !isOurs:
		return nil, foreignReplyError(status)
	}
	if theirs, err := http.ParseTime(response.Header.Get("Date")); err == nil {
		c.ClockAhead = c.replica.Clock().Sub(theirs)
	}
	if response.StatusCode == http.StatusOK {
		return body, nil
	}
	refusal, err := exchange.Unpack[wire.Refusal](body)
	if err != nil {
		return nil, err
	}
	return nil, refusal
}

func (c *Client) newRequest(ctx context.Context, route string, packed []byte) (*http.Request, error) {
	const fitsAnyConnection = 8 << 10
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.url+route, bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	request.Header = http.Header{"Content-Type": {wire.MediaType}, "User-Agent": nil}
	// This lets net/http try again on a new connection if the old one has gone. A large request
	// may be what the link could not carry, and would then waste that connection too.
	if len(packed) <= fitsAnyConnection {
		request.Header["Idempotency-Key"] = nil
	}
	if route == wire.ExchangeRoute {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	return request, nil
}

func transportError(ctx context.Context, err error) error {
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case untrusted || errors.Is(err, ErrCertificate):
		return ErrCertificate
	case errors.Is(err, http.ErrSchemeMismatch):
		return ErrNotServer
	}
	return fmt.Errorf("%w: %w", ErrUnreachable, err)
}

// foreignReplyError explains a reply that no HERDS server wrote. A 5xx status is a proxy's word that
// the server is down, except for 511, which is a Wi-Fi sign-in page. A 408 is its word that the link was too slow.
func foreignReplyError(status int) error {
	switch {
	case status == http.StatusRequestTimeout:
		return ErrUnreachable
	case status >= http.StatusInternalServerError && status != http.StatusNetworkAuthenticationRequired:
		return ErrBusy
	}
	return ErrNotServer
}
