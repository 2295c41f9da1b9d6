package patrol

import (
	"cmp"
	"context"
	"errors"
	"net"
	"os"

	"herds/app/internal/folders"
	"herds/app/internal/words"
	"herds/sync/client"
	"herds/sync/exchange"
	"herds/sync/member"
	"herds/sync/server"
)

// An officeStore reaches the data of this device's own office server, which may hold what phones
// gave it just before the app was closed. So a sync reads that whether or not the server is
// running, and whichever server the range has by then.
type officeStore struct{ *core }

func (r *core) officeStore() officeStore { return officeStore{r} }

// OfficeFolder is where a range's office server keeps its data.
func OfficeFolder(folder folders.Range) string { return folder.Join("office") }

// ownOffice gives the office server that this device runs or has run, and whether there is one.
func (r officeStore) ownOffice(ctx context.Context) (office member.Server, exists bool, err error) {
	_, err = os.Stat(server.DatabaseIn(OfficeFolder(r.folder)))
	if errors.Is(err, os.ErrNotExist) {
		return office, false, nil
	}
	l, _, err := r.readRoll(ctx)
	if err != nil || len(l.Office.Address.Pin) > 0 {
		return l.Office, err == nil, err
	}
	// A released version kept no note of it.
	err = r.serveBriefly(ctx, func(address member.Address) error {
		office = member.Server{Address: member.Address{Pin: address.Pin}, Office: true}
		return r.updateLink(ctx, func(l *link) {
			if len(l.Office.Address.Pin) == 0 {
				l.Office = office
			}
		})
	})
	return office, err == nil, err
}

// runsOffice reports whether a server is this device's own.
func (r officeStore) runsOffice(ctx context.Context, other member.Server) bool {
	office, exists, _ := r.ownOffice(ctx) // relayForOffice warns of a store that cannot be read
	return exists && samePin(office.Address, other.Address)
}

// callOffice makes one call if the office's server is running. If not, it makes the other to its store.
func (r officeStore) callOffice(ctx context.Context, running, stopped call) error {
	office, _, err := r.ownOffice(ctx)
	if err != nil {
		return err
	}
	if office.Address.URL != "" {
		if err := r.finder().callAt(ctx, office.Address, running); !isAbsent(err) {
			return err
		}
	}
	return r.serveBriefly(ctx, func(address member.Address) error { return r.finder().callAt(ctx, address, stopped) })
}

// serveBriefly runs the office's server on loopback, where no phone sees it, until use returns.
func (r officeStore) serveBriefly(ctx context.Context, use func(member.Address) error) (err error) {
	hub, err := server.Open(ctx, server.Config{Folder: OfficeFolder(r.folder), Clock: r.clock})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, hub.Close()) }()
	certificate, err := hub.Certificate()
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	serving, stop := context.WithCancel(ctx)
	stopped := make(chan error, 1)
	go func() { stopped <- hub.Serve(serving, listener, hub.Handler(), &certificate) }()
	err = use(member.Address{URL: server.URLOf(listener.Addr(), true), Pin: member.PinOf(certificate.Leaf.RawSubjectPublicKeyInfo)})
	stop()
	return cmp.Or(err, <-stopped)
}

// collectFromOffice is the call for an office's server that is not running.
func (r officeStore) collectFromOffice(synced *Synced) call {
	return func(ctx context.Context, c *client.Client) error {
		err := c.Announce(ctx, new(exchange.Visit))
		if errors.Is(err, client.ErrUnregistered) { // no phone can have given it anything
			return nil
		}
		if err != nil {
			return err
		}
		collected, err := c.Collect(ctx, new(exchange.Visit))
		synced.add(exchange.Result{Received: collected.Added, Refused: collected.Refused})
		return err
	}
}

// syncAsOffice syncs with the range's server when that is this device's own. It fails unless
// that is running, since what this device files can then reach no phone.
func (r officeStore) syncAsOffice(ctx context.Context, own member.Server, exchangeAll call, synced *Synced) error {
	if !own.Office { // it may have been started by `herds serve`
		if err := r.finder().callAt(ctx, own.Address, exchangeAll); !isAbsent(err) {
			return explainSync(err, own.Address.URL)
		}
	}
	collect := r.collectFromOffice(synced)
	err := r.callOffice(ctx, exchangeAll, func(ctx context.Context, c *client.Client) error {
		return cmp.Or(collect(ctx, c), errOfficeStopped)
	})
	return explainSync(err, own.Address.URL)
}

var errOfficeStopped = words.Error("this device is the range's server, but phones cannot reach it now: open the app, and let phones sync with this device")

// relayForOffice syncs with this device's own server while the range has another.
func (r officeStore) relayForOffice(ctx context.Context, synced *Synced) {
	office, exists, err := r.ownOffice(ctx)
	if exists {
		err = r.relay(ctx, office, synced)
	}
	if err != nil && ctx.Err() == nil {
		synced.warn(words.T("what phones gave this device's own server could not be read: {why}", Explain(err, folders.Range(OfficeFolder(r.folder))).Error()))
	}
}

func (r officeStore) relay(ctx context.Context, office member.Server, synced *Synced) error {
	l, roll, err := r.readRoll(ctx)
	if err != nil || isAmong(office, l.destinations(roll)) || !r.isOfficerIn(roll) {
		return err
	}
	return r.callOffice(ctx, func(ctx context.Context, c *client.Client) error {
		c.Ticket = office.Ticket
		result, err := c.Sync(ctx)
		synced.add(result)
		return err
	}, r.collectFromOffice(synced))
}
