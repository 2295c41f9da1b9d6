package patrol

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"herds/app/internal/words"
	"herds/storage/record"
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
	// Progressed says that something was moved, if only part of a photo.
	Progressed bool
}

// Summary tells the user the result.
func (s Synced) Summary() string {
	return words.T("Records sent: {sent}. Records received: {received}.", words.Int(s.Sent), words.Int(s.Received))
}

func (s *Synced) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(s.Warnings, warning) { // one sync may have several rounds
			s.Warnings = append(s.Warnings, warning)
		}
	}
}

// ErrNoServer is the failure to sync a range that has only bundles.
var ErrNoServer = words.Error("this device knows of no server: connect it with a server's code, or use bundles")

// Sync exchanges records with the range's server, and follows the range if it has moved.
// What was moved before a failure stays moved.
func (r Server) Sync(ctx context.Context) (Synced, error) {
	r.syncing.Lock()
	defer r.syncing.Unlock()
	synced, err := r.mendingSync(ctx, r.syncOnce)
	r.notePause(ctx, client.RetryAfter(err))
	return synced, Explain(err, r.folder)
}

func (r Server) syncOnce(ctx context.Context) (synced Synced, err error) {
	r.officeStore().relayForOffice(ctx, &synced)
	relayed := synced.Received
	err = r.syncAndFollow(ctx, &synced)
	hasNews := r.visitor().visitFormerServers(ctx, err, &synced)
	if hasNews {
		err = r.syncAndFollow(ctx, &synced)
	}
	if synced.Received > relayed {
		r.officeStore().relayForOffice(ctx, &synced)
	}
	if ctx.Err() != nil {
		return synced, cmp.Or(err, ctx.Err())
	}
	warnings, warnErr := r.MoveWarnings(ctx)
	synced.warn(warnings...)
	return synced, Explain(cmp.Or(err, warnErr), r.folder)
}

// syncAndFollow syncs with the device's destinations, and again whenever that changes them.
func (r Server) syncAndFollow(ctx context.Context, synced *Synced) (err error) {
	const mostMoves = 10
	var last member.Server
	for move := range mostMoves {
		l, roll, readErr := r.readRoll(ctx)
		if readErr != nil {
			return cmp.Or(err, readErr)
		}
		servers := l.destinations(roll)
		switch {
		case len(servers) == 0:
			return ErrNoServer
		case move > 0 && sameServer(servers[0], last) && !errors.Is(err, errLeft):
			return err
		case move > 0:
			synced.warn(words.T("the range has moved to the server at {url}", servers[0].Address.URL))
		}
		last = servers[0]
		if err := r.forgetDeliveryElsewhere(ctx, l, servers); err != nil {
			return err
		}
		err = r.syncWithEach(ctx, servers, synced)
	}
	return err
}

// forgetDeliveryElsewhere keeps what only a former server has from showing as delivered.
func (r Server) forgetDeliveryElsewhere(ctx context.Context, l link, servers []member.Server) error {
	if l.Delivered == 0 || l.DeliveredTo.Address.URL == "" || isAmong(l.DeliveredTo, servers) {
		return nil
	}
	return r.updateLink(ctx, func(l *link) { l.Delivered = 0 })
}

// syncWithEach succeeds if either destination does, and then warns of the other.
func (r Server) syncWithEach(ctx context.Context, servers []member.Server, synced *Synced) error {
	firstErr := r.syncWith(ctx, servers[0], synced)
	if len(servers) == 1 || ctx.Err() != nil || errors.Is(firstErr, errLeft) {
		return firstErr
	}
	// The range may have left its server for the one whose code was given here. That
	// must be asked before anything is handed over.
	own := servers[1]
	_, ownErr := r.visitor().visit(ctx, own, errand{}, new(exchange.Visit), synced)
	ownErr = r.finder().explainReach(ownErr, own)
	if ownErr == nil {
		ownErr = r.syncWith(ctx, own, synced)
	}
	switch {
	case errors.Is(ownErr, errLeft) || firstErr != nil && ownErr != nil:
		return firstErr
	case firstErr != nil:
		synced.warn(firstErr.Error())
	case ownErr != nil:
		synced.warn(words.T("only {given} was synced with, and not the range's own server at {url}: if the range is moving, an officer must connect with the same code",
			servers[0].Address.URL, own.Address.URL))
	}
	return nil
}

// errLeft ends a sync with a server that turns out to be a former one.
var errLeft = words.Error("the range has left this server: sync again")

// syncWith is a whole sync with one destination.
func (r Server) syncWith(ctx context.Context, server member.Server, synced *Synced) error {
	exchangeAll := func(ctx context.Context, c *client.Client) error { return r.exchangeWith(ctx, c, server, synced) }
	if r.officeStore().runsOffice(ctx, server) {
		return r.officeStore().syncAsOffice(ctx, server, exchangeAll, synced)
	}
	return r.finder().explainReach(r.finder().reach(ctx, server, exchangeAll), server)
}

func (r Server) exchangeWith(ctx context.Context, c *client.Client, server member.Server, synced *Synced) error {
	l, _, err := r.readRoll(ctx)
	if err != nil {
		return err
	}
	began := r.self.author() // what this key earns must not be saved for a new one
	if l.TokenFrom.Equal(server.Address) || samePin(l.TokenFrom, server.Address) {
		c.Token = l.Token
	}
	defer r.keepToken(ctx, began, c, server.Address, c.Token)
	c.Ticket = server.Ticket
	c.BeforeGiving = func(ctx context.Context) error { return r.checkNotLeft(ctx, server) }
	var result exchange.Result
	for again := true; again; {
		result, err = c.Sync(ctx)
		synced.add(result)
		if err != nil {
			r.keepDelivered(ctx, began, server, result.Delivered)
			return err
		}
		again, err = r.finishRound(ctx, c, server, result)
		if err != nil {
			return err
		}
	}
	if err := r.checkNotLeft(ctx, server); err != nil {
		return err
	}
	switch {
	case result.UploadOnly && l.Recovering:
		synced.warn(errReplacedCode.Error())
	case result.UploadOnly:
		synced.warn(words.T("this device's invitation was used before, cancelled or late: its reports are safe on the server, but it receives nothing until an officer lets it in"))
	}
	if c.ClockAhead.Abs() > time.Hour {
		synced.warn(words.T("this device's clock reads {ours} UTC, and the server's {theirs}: set right whichever is wrong",
			words.Time(r.clock().UTC()), words.Time(r.clock().Add(-c.ClockAhead).UTC())))
	}
	return r.updateLinkAs(ctx, began, func(l *link) {
		l.Worked = r.clock().Unix()
		l.noteDelivered(server, result.Delivered)
	})
}

// finishRound does what had to wait for the server's records. It reports whether it wrote
// any, which another round must then send.
func (r Server) finishRound(ctx context.Context, c *client.Client, server member.Server, result exchange.Result) (wrote bool, err error) {
	recovered, err := r.finishJoining(ctx, !result.UploadOnly)
	if err != nil {
		return false, err
	}
	moved, err := r.finishConnecting(ctx, c, server)
	if err != nil {
		return false, err
	}
	restated := r.restateProgram(ctx)
	return recovered || moved || restated, nil
}

func (l *link) noteDelivered(to member.Server, counter int64) {
	l.Delivered = cmp.Or(counter, l.Delivered)
	l.DeliveredTo = member.Server{Address: to.Address, Office: to.Office}
}

// keepDelivered saves how far a sync that failed had got.
func (r Server) keepDelivered(ctx context.Context, began record.Author, to member.Server, counter int64) {
	if counter > 0 {
		// If this fails, the reports only seem less safe than they are.
		_ = r.updateLinkAs(context.WithoutCancel(ctx), began, func(l *link) { l.noteDelivered(to, counter) })
	}
}

func (s *Synced) add(result exchange.Result) {
	s.Sent += result.Sent
	s.Received += result.Received
	s.Progressed = s.Progressed || result.Progressed || result.Sent+result.Received > 0
	s.warn(refusals(result.Refused)...)
}

func (r Server) checkNotLeft(ctx context.Context, server member.Server) error {
	l, roll, err := r.readRoll(ctx)
	if err == nil && !isAmong(server, l.destinations(roll)) {
		return errLeft
	}
	return err
}

// keepToken saves a token that was granted, however the sync ended. On a thin link, signing
// in again could take all the time that the next connection has.
func (r Server) keepToken(ctx context.Context, began record.Author, c *client.Client, from member.Address, before string) {
	if c.Token == "" || c.Token == before {
		return
	}
	// If this fails, the next sync signs in again.
	_ = r.updateLinkAs(context.WithoutCancel(ctx), began, func(l *link) {
		l.Token = c.Token
		l.TokenFrom = from
	})
}
