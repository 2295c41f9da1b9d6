package patrol

import (
	"context"
	"errors"

	"herds/app/internal/ledger"
	"herds/app/internal/nearby"
	"herds/storage"
	"herds/sync/client"
	"herds/sync/member"
)

// Office ties a range to the server that this device runs for its office.
type Office struct{ server Server }

// Office gives the range's dealings with this device's own server.
func (r Server) Office() Office { return Office{r} }

// Join registers the range with the office's server, which has just started. Its code has
// the address that phones use, and inner is its URL on this device.
//
// It becomes the range's server if there is none, or if that is a laptop that is gone.
// Otherwise this device syncs with both. switchedOn says that the user has just asked for it.
func (o Office) Join(ctx context.Context, code member.Code, inner string, switchedOn bool) error {
	r := o.server
	l, roll, err := r.readRoll(ctx)
	if err != nil {
		return Explain(err, r.folder)
	}
	office := member.Server{Address: member.Address{URL: inner, Pin: code.Address.Pin}, Ticket: code.Ticket(), Office: true}
	for _, earlier := range []member.Server{l.Office, roll.Server} {
		if sameServer(earlier, office) && earlier.Ticket != nil {
			office.Ticket = earlier.Ticket // a ticket that has been used admits no other range
		}
	}
	err = r.finder().callAt(ctx, office.Address, func(ctx context.Context, c *client.Client) (err error) {
		c.Ticket = office.Ticket
		office.Key, err = c.SignIn(ctx)
		return err
	})
	if err != nil {
		return Explain(explainSync(err, inner), r.folder)
	}
	succeeds := !sameServer(roll.Server, office) && o.mayBeLaptop(l, roll, switchedOn) && o.isGone(ctx, roll.Server)
	if err := r.updateLink(ctx, func(l *link) { l.Office = office }); err != nil {
		return Explain(err, r.folder)
	}
	if succeeds {
		return o.TakeOver(ctx, code.Address.URL)
	}
	_, err = o.Publish(ctx, code.Address.URL)
	return err
}

// mayBeLaptop reports whether the range's server is a laptop that this one could be replacing.
// A released version did not mark its office's server, so that is told from other signs.
func (o Office) mayBeLaptop(l link, roll *member.Roll, switchedOn bool) bool {
	current := currentServer(roll)
	self := roll.Device(o.server.self.author())
	wasThisDevice := current.Office && current.By == self.Key || l.IsOwnOffice && samePin(l.Address, current.Address)
	host := nearby.HostOf(current.Address.URL).Addr()
	isLocal := nearby.IsLocal(host) || host.IsLoopback()
	hasLostItsOfficer := current.By != self.Key && (self.Recovered || roll.Device(current.By).Revoked)
	return wasThisDevice || switchedOn && (current.Office || isLocal && hasLostItsOfficer)
}

func (o Office) isGone(ctx context.Context, server member.Server) bool {
	return isAbsent(o.server.finder().reach(ctx, server, signInSoon))
}

// Publish keeps the range's record true to the URL that the office's server has today. It
// changes nothing while the range has another server, unless that one's laptop is revoked.
// It reports whether it wrote a record.
func (o Office) Publish(ctx context.Context, url string) (wrote bool, err error) {
	l, roll, err := o.server.readRoll(ctx)
	if err != nil || !o.server.isOfficerIn(roll) {
		return false, Explain(err, o.server.folder)
	}
	current := currentServer(roll)
	isOwn := sameServer(current.Server, l.Office)
	if current.Address.URL == "" || !isOwn && isOnRevokedDevice(roll) {
		return true, o.TakeOver(ctx, url)
	}
	if nearby.HostOf(url).Addr().IsUnspecified() { // the last address is a better guess than none
		url = current.Address.URL
	}
	// The record is also written again if this device has a new key, since the old one may be revoked.
	if !isOwn || current.Office && current.Address.URL == url && current.By == o.server.self.author() {
		return false, nil
	}
	return true, o.name(ctx, url, member.Writer.Readdress)
}

// TakeOver moves the range to the office's server, from whichever it has.
func (o Office) TakeOver(ctx context.Context, url string) error {
	return o.name(ctx, url, member.Writer.SetServer)
}

func (o Office) name(ctx context.Context, url string, write func(member.Writer, *member.Roll, member.Server) error) error {
	return o.server.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		l, err := readLink(w.Tx)
		if err != nil {
			return err
		}
		if book.Founding.Value.Demo {
			return errDemo
		}
		office := l.Office
		office.Address.URL = url
		return errors.Join(write(member.Writer(w), book.Roll, office), forgetGiven(w.Tx, office))
	})
}

// forgetGiven drops the code that was given on this device, which would otherwise outrank the range's record.
func forgetGiven(tx *storage.Tx, office member.Server) error {
	return changeLink(tx, func(l *link) {
		if !samePin(l.Address, office.Address) {
			l.give(member.Server{}, 0)
		}
	})
}
