package patrol

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/words"
	"herds/sync/client"
	"herds/sync/exchange"
	"herds/sync/member"
)

// A former server is one that the range has left. It may still run, and phones that have not
// heard of the move still sync with it. So an officer's device tells it of the move, and collects
// what they gave it. Any device asks it for news when the range's server is gone, since the range
// may have moved back, or on. Nobody gives it a report or an attachment.
type former struct {
	member.Server
	// left is the record by which the range left it.
	left member.NamedServer
}

const (
	// mostFormer bounds the servers that one sync may wait for.
	mostFormer = 3
	// watchFor is how long after a move an officer's device visits at every sync. It then stops
	// once a visit has worked, or after mostMissed.
	watchFor = 30 * 24 * time.Hour
	// mostMissed is the number of daily visits that may fail. They are counted, since a clock
	// that was wrong at the move would make a year seem to have passed at once.
	mostMissed = 365
)

func (f former) key() string { return fmt.Sprint(f.Generation, " ", keyOf(f.Address)) }

// formerServers lists the last few, newest first. It leaves out one whose address has passed to the present server.
func (l link) formerServers(roll *member.Roll) (list []former) {
	named := roll.Servers()
	seen := append(l.destinations(roll), roll.Server)
	for i := len(named) - 2; i >= 0 && len(list) < mostFormer; i-- {
		server := named[i].Server
		isReplaced := !server.Office && server.Address.URL == roll.Server.Address.URL
		if !isReplaced && !isAmong(server, seen) {
			list = append(list, former{server, named[i+1]})
		}
		seen = append(seen, server)
	}
	return list
}

// A visit is what this device remembers of a former server.
type visit struct {
	Last exchange.Visit `cbor:"1,keyasint,omitzero"`
	// Since is when this device first tried it, while the range's server was of the Generation.
	Generation int   `cbor:"3,keyasint,omitempty"`
	Since      int64 `cbor:"4,keyasint,omitempty"`
	// Done says that a visit worked after [watchFor].
	Done bool `cbor:"5,keyasint,omitempty"`
	// It is left alone for Rest after the time Failed.
	Failed    int64         `cbor:"6,keyasint,omitempty"`
	Rest      time.Duration `cbor:"7,keyasint,omitempty"`
	Forgotten bool          `cbor:"8,keyasint,omitempty"`
	// Missed counts the visits that failed after [watchFor].
	Missed int `cbor:"9,keyasint,omitempty"`
}

// during starts the watch again if the range has moved once more.
func (v visit) during(generation int, now time.Time) visit {
	if v.Generation == generation {
		return v
	}
	return visit{Last: v.Last, Forgotten: v.Forgotten, Generation: generation, Since: now.Unix()}
}

func (v visit) age(now time.Time) time.Duration { return now.Sub(time.Unix(v.Since, 0)).Abs() }

func (l *link) setVisit(f former, v visit) {
	if l.Visits == nil {
		l.Visits = map[string]visit{}
	}
	v.Forgotten = v.Forgotten || l.Visits[f.key()].Forgotten
	l.Visits[f.key()] = v
}

// A visitor calls on former servers.
type visitor struct{ *core }

func (r *core) visitor() visitor { return visitor{r} }

// An errand says what a visit is for.
type errand struct {
	// announces tells the server of the move, and onlyAnnounces collects nothing.
	announces, onlyAnnounces bool
}

// visitFormerServers follows a sync, which ended in failure or nil. It reports whether
// it brought anything that makes another sync worth while.
func (r visitor) visitFormerServers(ctx context.Context, failure error, synced *Synced) (hasNews bool) {
	l, roll, err := r.readRoll(ctx)
	if err != nil { // the sync has failed for the same reason
		return false
	}
	isOfficer := r.isOfficerIn(roll)
	progressed := synced.Progressed
	now := r.clock()
	for _, f := range l.formerServers(roll) {
		v := l.Visits[f.key()].during(roll.Server.Generation, now)
		isWatched := isOfficer && !v.Done && v.Missed < mostMissed
		if isWatched || mayBeGone(failure, progressed) {
			brought := r.visitFormer(ctx, f, v, errand{announces: isOfficer}, synced)
			hasNews = hasNews || brought
		}
	}
	if hasNews && failure != nil { // a server that has just failed is not worth trying again
		after, newRoll, err := r.readRoll(ctx)
		return err == nil && !slices.EqualFunc(l.destinations(roll), after.destinations(newRoll), sameServer)
	}
	return hasNews
}

// mayBeGone reports whether a sync failed as it would if the range's server had been given up.
func mayBeGone(failure error, progressed bool) bool {
	lacksRange := errors.Is(failure, client.ErrUnregistered) || errors.Is(failure, client.ErrRemoved)
	isSilent := errors.Is(failure, client.ErrUnreachable) || errors.Is(failure, client.ErrBusy)
	lacksInvitation := errors.Is(failure, exchange.ErrStranger) // a server that was left hears of no new one
	return isAbsent(failure) || lacksRange || lacksInvitation || isSilent && !progressed
}

// announceMove tells the former servers at once. One that does not hear is told by a later sync.
func (r visitor) announceMove(ctx context.Context) {
	l, roll, err := r.readRoll(ctx)
	if err != nil {
		return
	}
	only := errand{announces: true, onlyAnnounces: true}
	for _, f := range l.formerServers(roll) {
		v := l.Visits[f.key()].during(roll.Server.Generation, r.clock())
		r.visitFormer(ctx, f, v, only, new(Synced))
	}
}

// visitFormer runs an errand unless the server is being left alone, and notes how it went.
func (r visitor) visitFormer(ctx context.Context, f former, v visit, purpose errand, synced *Synced) (hasNews bool) {
	now := r.clock()
	if v.Forgotten || calendar.IsWithin(v.Rest, time.Unix(v.Failed, 0), now) || ctx.Err() != nil {
		return false
	}
	hasNews, err := r.visit(ctx, f.Server, purpose, &v.Last, synced)
	isOld := v.age(now) >= watchFor
	switch {
	case err == nil:
		v.Done = isOld && !purpose.onlyAnnounces
	case purpose.onlyAnnounces || ctx.Err() != nil:
	case isOld && purpose.announces:
		v.Failed = now.Unix()
		v.Rest = 24 * time.Hour
		v.Missed++
	case errors.Is(err, errTooSlow) || isAbsent(err) && r.finder().maySearchFor(f.Address): // such a failure takes seconds
		v.Failed = now.Unix()
		v.Rest = 10 * time.Minute
	}
	// If this fails, the next visit does the same work again.
	_ = r.updateLink(context.WithoutCancel(ctx), func(l *link) { l.setVisit(f, v) })
	return hasNews
}

// visit runs an errand at a server, and reports whether it brought anything.
func (r visitor) visit(ctx context.Context, server member.Server, purpose errand, last *exchange.Visit, synced *Synced) (hasNews bool, err error) {
	run := func(ctx context.Context, c *client.Client) error {
		err := signInSoon(ctx, c)
		if err == nil && purpose.announces {
			err = c.Announce(ctx, last)
		}
		if err != nil || purpose.onlyAnnounces {
			return err
		}
		collected, err := c.Collect(ctx, last)
		synced.add(exchange.Result{Received: collected.Added, Refused: collected.Refused})
		hasNews = hasNews || collected.Added+collected.Pieces > 0
		return err
	}
	if r.officeStore().runsOffice(ctx, server) {
		err = r.officeStore().callOffice(ctx, run, run)
	} else {
		err = r.finder().reach(ctx, server, run)
	}
	return hasNews, err
}

// unheard lists the servers that this device has lately moved the range from, and could not tell.
func (r visitor) unheard(l link, roll *member.Roll) []former {
	return slices.DeleteFunc(l.formerServers(roll), func(f former) bool {
		v := l.Visits[f.key()]
		isTold := v.Last.Announced > 0
		return isTold || v.Forgotten || f.left.By != r.self.author() || r.clock().Sub(f.left.At).Abs() >= watchFor
	})
}

// HasUnheard reports whether this device is still trying to tell a former server of a move.
func (r Server) HasUnheard(ctx context.Context) bool {
	l, roll, err := r.readRoll(ctx)
	return err == nil && len(r.visitor().unheard(l, roll)) > 0
}

// MoveWarnings says what an officer has yet to do for phones to reach the range's server.
func (r Server) MoveWarnings(ctx context.Context) (warnings []string, err error) {
	l, roll, err := r.readRoll(ctx)
	if err != nil {
		return nil, Explain(err, r.folder)
	}
	for _, f := range r.visitor().unheard(l, roll) {
		warnings = append(warnings, words.T("the old server at {url} has not heard of the move, so phones cannot follow by themselves: give each the new server's code, or a bundle", f.Address.URL))
	}
	if isOnRevokedDevice(roll) && r.isOfficerIn(roll) {
		warnings = append(warnings, words.T("the range's server is on a device that has been revoked: let phones sync with this device, or connect to another server"))
	}
	return warnings, nil
}

// ForgetFormerServers stops this device from calling, and warning of, the servers that the range has left.
func (r Server) ForgetFormerServers(ctx context.Context) error {
	l, roll, err := r.readRoll(ctx)
	if err != nil {
		return Explain(err, r.folder)
	}
	return Explain(r.updateLink(ctx, func(changed *link) {
		for _, f := range l.formerServers(roll) {
			changed.setVisit(f, visit{Forgotten: true})
		}
	}), r.folder)
}
