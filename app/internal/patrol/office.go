package patrol

import (
	"bytes"
	"context"
	"slices"

	"herds/sync/member"
)

// JoinOffice connects to the server that this device runs for its office. That becomes
// the range's own unless there is another, in which case this device syncs with both.
// It connects again only if the laptop's address has changed.
func (r Server) JoinOffice(ctx context.Context, code member.Code) error {
	l, book, err := r.readLink(ctx)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(l.servers(book), func(s member.Server) bool { return s.Address.URL == code.Address.URL }) {
		return nil
	}
	own := book.Roll.Server.Address
	forAll := own.URL == "" || bytes.Equal(own.Pin, code.Address.Pin)
	if err := r.Connect(ctx, code.String(), forAll); err != nil {
		return err
	}
	err = r.updateLink(ctx, func(l *link) { l.Both = true })
	return Explain(err, r.folder)
}
