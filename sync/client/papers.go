package client

import (
	"context"
	"slices"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/internal/wire"
	"herds/sync/member"
)

// showPapers signs in to a server that does not know the device. If the range's membership
// is too much for a thin link, it first tries with just the records that prove this device.
func (c *Client) showPapers(ctx context.Context, signIn wire.SignIn) (grant wire.Grant, err error) {
	const thinLinkCarries = 6 << 10
	all, own, err := c.readPapers(ctx)
	if err != nil {
		return grant, err
	}
	signIn.Ticket = c.Ticket
	tries := [][][]byte{all}
	if sizeOf(all) > thinLinkCarries && len(own) > 0 && len(own) < len(all) {
		tries = [][][]byte{own, all}
	}
	for _, papers := range tries {
		signIn.Papers = papers
		grant, err = post[wire.Grant](ctx, c, wire.SignInRoute, signIn, asItComes)
		if !isRefusal(err, wire.Stranger, wire.Revoked) {
			break
		}
	}
	return grant, err
}

func sizeOf(papers [][]byte) (size int) {
	for _, paper := range papers {
		size += len(paper)
	}
	return size
}

// readPapers returns the membership records, as many as fit in one message, and those among
// them that prove this device. The smallest go first, because the large ones are acceptances,
// which mostly list reports.
func (c *Client) readPapers(ctx context.Context) (all, own [][]byte, err error) {
	err = c.replica.Store.View(ctx, func(tx *storage.Tx) error {
		roll, err := c.replica.Roll(tx)
		if err != nil {
			return err
		}
		proof := roll.PapersOf(c.replica.Author())
		for r, err := range tx.Records(c.replica.Range, member.Kind) {
			if err != nil {
				return err
			}
			all = append(all, r.Bytes())
			if proof[r.ID()] {
				own = append(own, r.Bytes())
			}
		}
		return nil
	})
	slices.SortStableFunc(all, func(a, b []byte) int { return len(a) - len(b) })
	size := 0
	for i, paper := range all {
		size += len(paper)
		if size > record.MaxSize {
			return all[:i], own, err
		}
	}
	return all, own, err
}
