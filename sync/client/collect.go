package client

import (
	"context"

	"herds/sync/exchange"
)

// Announce tells a server that the range has left it. See [exchange.Replica.Announce].
func (c *Client) Announce(ctx context.Context, visit *exchange.Visit) error {
	return c.replica.Announce(ctx, c.ask, visit)
}

// Collect fetches what a server holds, and gives it nothing. See [exchange.Replica.Collect].
func (c *Client) Collect(ctx context.Context, visit *exchange.Visit) (exchange.Collected, error) {
	return c.replica.Collect(ctx, c.ask, visit)
}
