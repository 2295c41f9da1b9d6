package patrol

import (
	"bytes"
	"context"
	"slices"

	"herds/app/internal/folders"
	"herds/storage"
	"herds/sync/member"
)

// JoinOffice connects to the server that this device runs for its office. That becomes
// the range's own unless there is another, in which case this device syncs with both.
// It connects again only if the laptop's address has changed.
func (r Server) JoinOffice(ctx context.Context, code member.Code) error {
	l, book, err := r.readLink(ctx)
	if err != nil || slices.ContainsFunc(l.servers(book), func(s member.Server) bool { return s.Address.URL == code.Address.URL }) {
		return err
	}
	own := book.Roll.Server.Address
	if err := r.Connect(ctx, code.String(), own.URL == "" || bytes.Equal(own.Pin, code.Address.Pin)); err != nil {
		return err
	}
	return explain(r.store.Update(ctx, func(tx *storage.Tx) error { return changeLink(tx, func(l *link) { l.Both = true }) }), r.folder)
}

// Explain words for the user a failure of the storage in a range's folder.
func Explain(err error, folder folders.Range) error { return explain(err, folder) }
