package patrol

import (
	"cmp"
	"context"
	"reflect"
	"syscall"
	"time"

	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/client"
	"herds/sync/exchange"
	"herds/sync/member"
)

// Server syncs a range with its server.
type Server struct{ *core }

// Synced says what a sync or a bundle moved, in records.
type Synced struct {
	Sent, Received int
	Warnings       []string
}

// Summary tells the user the result.
func (s Synced) Summary() string {
	return words.T("Records sent: {sent}. Records received: {received}.", words.Int(s.Sent), words.Int(s.Received))
}

// ErrNoServer is the failure to sync a range that has only bundles.
var ErrNoServer = words.Error("this device knows of no server: connect it with a server's code, or use bundles")

// A Route chooses the network for a socket that is about to connect.
type Route = func(network, address string, socket syscall.RawConn) error

// RouteBy sets the route of all later syncs. Call it before the range is shared between goroutines.
func (r *Range) RouteBy(route Route) { r.route = route }

func (r Server) client(address member.Address) *client.Client {
	c := client.New(r.replica, address)
	c.RouteBy(r.route)
	return c
}

// Sync exchanges records with the server. What was moved before a failure stays moved.
func (r Server) Sync(ctx context.Context) (synced Synced, err error) {
	r.syncing.Lock()
	defer r.syncing.Unlock()
	l, book, err := r.readLink(ctx)
	if err != nil {
		return synced, err
	}
	servers := l.servers(book)
	if len(servers) == 0 {
		return synced, ErrNoServer
	}
	var first error
	for _, server := range servers {
		err := r.syncWith(ctx, server, l.Token, &synced)
		if err == nil && !l.Both || ctx.Err() != nil {
			return synced, err
		}
		first = cmp.Or(first, explainSync(err, server.Address.URL))
	}
	return synced, Explain(first, r.folder)
}

func (r Server) syncWith(ctx context.Context, server member.Server, token string, synced *Synced) error {
	c := r.client(server.Address)
	defer c.Close()
	defer r.keepToken(ctx, c, token)
	c.Token = token
	c.Ticket = server.Ticket
	var result exchange.Result
	// Finishing a recovery writes a record, which another round must then send.
	for again := true; again; {
		var err error
		result, err = c.Sync(ctx)
		synced.Sent += result.Sent
		synced.Received += result.Received
		synced.Warnings = append(synced.Warnings, refusals(result.Refused)...)
		if err == nil {
			again, err = r.finishJoining(ctx, !result.UploadOnly)
		}
		if err != nil {
			return err
		}
	}
	if result.UploadOnly {
		synced.Warnings = append(synced.Warnings, words.T("this device's invitation was used before, cancelled or late: its reports are safe on the server, but it receives nothing until an officer lets it in"))
	}
	if c.ClockAhead.Abs() > time.Hour {
		synced.Warnings = append(synced.Warnings, words.T("this device's clock reads {ours} UTC, and the server's {theirs}: set right whichever is wrong",
			words.Time(r.clock().UTC()), words.Time(r.clock().Add(-c.ClockAhead).UTC())))
	}
	return r.updateLink(ctx, func(l *link) {
		l.Worked = r.clock().Unix()
		l.Delivered = cmp.Or(result.Delivered, l.Delivered)
	})
}

// keepToken saves a token that was granted, however the sync ended. On a thin link, signing
// in again could take all the time that the next connection has.
func (r Server) keepToken(ctx context.Context, c *client.Client, before string) {
	if c.Token == "" || c.Token == before {
		return
	}
	// If this fails, the next sync signs in again.
	_ = r.updateLink(context.WithoutCancel(ctx), func(l *link) { l.Token = c.Token })
}

// Connect gives this device a server's address, from the server's code or from an
// invitation. If an officer gives it and forAll is set, the whole range follows.
func (r Server) Connect(ctx context.Context, text string, forAll bool) error {
	code, err := readCode(text, member.ToConnect, member.ToJoin)
	if err != nil {
		return err
	}
	book, err := r.Book(ctx)
	switch {
	case err != nil:
		return err
	case book.Founding.Value.Demo:
		return errDemo
	case code.Address.URL == "":
		return words.Error("that invitation names no server")
	}
	server := member.Server{Address: code.Address, Ticket: book.Roll.Server.Ticket}
	if code.Purpose == member.ToConnect {
		server.Ticket = code.Ticket()
	}
	c := r.client(server.Address)
	defer c.Close()
	c.Ticket = server.Ticket
	server.Key, err = c.SignIn(ctx)
	if err != nil {
		return Explain(explainSync(err, server.Address.URL), r.folder)
	}
	err = r.store.Update(ctx, func(tx *storage.Tx) error {
		book, err := r.bookIn(tx)
		if err != nil {
			return err
		}
		generation := book.Roll.Server.Generation
		if forAll && book.Arrived() && book.IsOfficer() && !reflect.DeepEqual(server, withoutGeneration(book.Roll.Server)) {
			if err := r.replica.Writer(tx).SetServer(book.Roll, server); err != nil {
				return err
			}
			generation++
		}
		return changeLink(tx, func(l *link) {
			l.Address = server.Address
			l.Ticket = server.Ticket
			l.Generation = generation
			l.Token = c.Token
			l.Both = false
		})
	})
	return Explain(err, r.folder)
}

func withoutGeneration(server member.Server) member.Server {
	server.Generation = 0
	return server
}
