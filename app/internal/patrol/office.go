package patrol

import (
	"bytes"
	"context"
	"errors"
	"net"
	"slices"

	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/member"
	"herds/sync/server"
)

// An Office is a server that runs within the app, for phones on the same network.
type Office struct {
	// URL is its address today, and Code gives that to a device that lacks it.
	URL, Code string
	stop      func() error
}

// OpenOffice starts the office's server. It becomes the range's own unless there
// is another, in which case this device syncs with both.
func (r *Range) OpenOffice(ctx context.Context, listen string) (*Office, error) {
	s, err := server.Open(ctx, server.Config{Folder: r.folder.Join("office"), Clock: r.clock})
	if err != nil {
		return nil, explain(err, r.folder)
	}
	certificate, certificateErr := s.Certificate()
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", listen)
	if err := errors.Join(certificateErr, err); err != nil {
		return nil, errors.Join(words.Error("the office's server cannot start: {why}", err.Error()), s.Close())
	}
	serving, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stopped := make(chan error, 1)
	go func() { stopped <- s.Serve(serving, listener, s.Handler(), &certificate) }()
	office := &Office{URL: server.URLOf(listener.Addr(), true), stop: func() error {
		cancel()
		return errors.Join(<-stopped, s.Close())
	}}
	code, err := s.Admit(ctx, office.URL)
	if office.Code = code.String(); err == nil {
		err = r.joinOffice(ctx, code)
	}
	if err != nil {
		return nil, errors.Join(err, office.Close())
	}
	return office, nil
}

// joinOffice connects again only if the laptop's address has changed.
func (r *Range) joinOffice(ctx context.Context, code member.Code) error {
	l, book, err := r.readLink(ctx)
	if err != nil || slices.ContainsFunc(l.servers(book), func(s member.Server) bool { return s.Address.URL == code.Address.URL }) {
		return err
	}
	own := book.Roll.Server.Address
	if err := r.Server.Connect(ctx, code.String(), own.URL == "" || bytes.Equal(own.Pin, code.Address.Pin)); err != nil {
		return err
	}
	return explain(r.store.Update(ctx, func(tx *storage.Tx) error { return changeLink(tx, func(l *link) { l.Both = true }) }), r.folder)
}

// Close stops the server.
func (o *Office) Close() error { return o.stop() }
