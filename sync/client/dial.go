package client

import (
	"context"
	"net"
)

// A Dialer opens a connection, as [net.Dialer.DialContext] does.
type Dialer = func(ctx context.Context, network, address string) (net.Conn, error)

type dialerKey struct{}

// WithDialer returns a context under which every client connects by dial, in place of
// the system's network. TLS and the pin still apply. A simulation uses it to run whole
// devices on a network of its own.
func WithDialer(ctx context.Context, dial Dialer) context.Context {
	return context.WithValue(ctx, dialerKey{}, dial)
}

// dialOr uses the context's dialer if it has one, and otherwise the usual one.
func dialOr(usual Dialer) Dialer {
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		if dial, ok := ctx.Value(dialerKey{}).(Dialer); ok {
			return dial(ctx, network, address)
		}
		return usual(ctx, network, address)
	}
}
