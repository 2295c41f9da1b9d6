package patrol

import (
	"bytes"
	"context"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/client"
	"herds/sync/exchange"
	"herds/sync/member"
)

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
	var moved bool
	err = r.finder().reach(ctx, server, func(ctx context.Context, c *client.Client) (err error) {
		c.Ticket = server.Ticket
		server.Key, err = c.SignIn(ctx)
		if err == nil {
			moved, err = r.saveConnection(ctx, server, c.Token, forAll)
		}
		if moved {
			// Phones that are given the code then learn at once that the range has moved. If this fails, the next sync tells the server.
			_ = c.Announce(ctx, new(exchange.Visit))
		}
		return err
	})
	if moved {
		r.visitor().announceMove(ctx)
	}
	return Explain(r.finder().explainReach(err, server), r.folder)
}

// saveConnection reports whether the range has thereby left another server.
func (r Server) saveConnection(ctx context.Context, server member.Server, token string, forAll bool) (moved bool, err error) {
	err = r.store.Update(ctx, func(tx *storage.Tx) error {
		book, err := r.bookIn(tx)
		if err != nil {
			return err
		}
		own := book.Roll.Server
		generation := own.Generation
		if forAll && book.Arrived() && book.IsOfficer() && !isNamedBy(server, own) {
			if err := r.replica.Writer(tx).SetServer(book.Roll, server); err != nil {
				return err
			}
			generation++
			moved = own.Address.URL != ""
		}
		return changeLink(tx, func(l *link) {
			l.give(server, generation)
			l.Untried = true
			l.ForAll = forAll && !book.Arrived()
			l.Token = token
			l.TokenFrom = server.Address
		})
	})
	return moved && err == nil, err
}

// give notes a server that was chosen on this device, when the range's own record was of a generation.
func (l *link) give(server member.Server, generation int) {
	if !sameServer(l.DeliveredTo, server) && !l.Address.Equal(server.Address) {
		l.Delivered = 0 // that server has not been seen to hold anything
	}
	l.Address = server.Address
	l.Ticket = server.Ticket
	l.Generation = generation
	l.IsOwnOffice = false
	l.Pause = 0
}

// isNamedBy reports whether the range's record says all that a code does. Only an office's
// laptop says where its server is.
func isNamedBy(server, own member.Server) bool {
	return sameServer(server, own) && (own.Office || server.Key == own.Key && bytes.Equal(server.Ticket, own.Ticket))
}

// finishConnecting follows the first whole sync with a server whose code was given here, when
// the roll is at last as new as that server's. It reports whether it wrote a record, which it does
// for an officer who connected before the range had arrived.
func (r Server) finishConnecting(ctx context.Context, c *client.Client, server member.Server) (wrote bool, err error) {
	l, roll, err := r.readRoll(ctx)
	leads := err == nil && l.givenLeads(roll)
	isPending := l.Untried || leads && l.isAheadOfRoll() && roll.Server.Generation > 0
	if err != nil || !isPending || !sameServer(server, member.Server{Address: l.Address}) {
		return false, err
	}
	if leads && l.ForAll && r.isOfficerIn(roll) {
		server.Key, err = c.SignIn(ctx)
		if err != nil {
			return false, err
		}
	}
	err = r.store.Update(ctx, func(tx *storage.Tx) error {
		book, err := r.bookIn(tx)
		if err != nil || !book.Arrived() {
			return err
		}
		wrote = leads && l.ForAll && book.IsOfficer()
		return r.settleConnection(tx, book, server, wrote)
	})
	return wrote, err
}

func (r Server) settleConnection(tx *storage.Tx, book *ledger.Book, server member.Server, forAll bool) error {
	if forAll {
		if err := r.replica.Writer(tx).SetServer(book.Roll, server); err != nil {
			return err
		}
	}
	return changeLink(tx, func(l *link) {
		if l.givenLeads(book.Roll) {
			l.Generation = book.Roll.Server.Generation
		}
		l.Untried = false
		l.ForAll = false
	})
}
