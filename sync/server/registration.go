package server

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"

	"herds/storage"
	"herds/storage/record"
	"herds/sync/internal/wire"
	"herds/sync/member"
)

// registrationName names the local value that marks a range as registered.
func registrationName(of record.Range) string { return "range " + of.String() }

// holderName names the local value that says which range has used a ticket.
func holderName(ticket []byte) string { return "ticket " + hex.EncodeToString(ticket) }

// withdrawalName names the local value that marks a ticket as withdrawn.
func withdrawalName(ticket []byte) string { return "withdrawn " + hex.EncodeToString(ticket) }

func isRegistered(tx *storage.Tx, of record.Range) (bool, error) {
	mark, err := tx.Local(registrationName(of))
	return mark != nil, err
}

// lockServer makes a transaction the only one that changes what belongs to no range.
// One that locks a range too must call this first.
func lockServer(tx *storage.Tx) error { return tx.Lock(record.Range{}) }

// checkTicket says why a sign-in may not register its range, if it may not.
func (s *Server) checkTicket(tx *storage.Tx, in wire.SignIn) error {
	barred, removalErr := isBarredByRemoval(tx, in.Range, in.Ticket)
	if removalErr != nil {
		return removalErr
	}
	if barred {
		return wire.Refusal{Reason: wire.Unregistered, Detail: wire.Removed}
	}
	if !s.identity.hasValidMAC("ticket", in.Ticket) {
		return refuse(wire.Unregistered)
	}
	withdrawal, withdrawalErr := tx.Local(withdrawalName(in.Ticket))
	holder, holderErr := tx.Local(holderName(in.Ticket))
	switch err := errors.Join(withdrawalErr, holderErr); {
	case err != nil:
		return err
	case withdrawal != nil:
		return wire.Refusal{Reason: wire.Unregistered, Detail: wire.Withdrawn}
	case holder != nil && !bytes.Equal(holder, in.Range[:]):
		return refuse(wire.Unregistered)
	}
	return nil
}

// register ties a ticket to the first range that shows it.
func (s *Server) register(tx *storage.Tx, in wire.SignIn) error {
	if err := lockServer(tx); err != nil {
		return err
	}
	if err := s.checkTicket(tx, in); err != nil {
		return err
	}
	if err := endRemovals(tx, in.Range); err != nil {
		return err
	}
	return errors.Join(tx.SetLocal(holderName(in.Ticket), in.Range[:]), tx.SetLocal(registrationName(in.Range), []byte("registered")))
}

// stayRegistered refuses a range that has just been removed, and keeps it from
// being removed until the transaction ends.
func stayRegistered(tx *storage.Tx, in wire.SignIn) error {
	if err := tx.Lock(in.Range); err != nil {
		return err
	}
	registered, err := isRegistered(tx, in.Range)
	if err == nil && !registered {
		return refuse(wire.Unregistered)
	}
	return err
}

// The reasons for which a code is not withdrawn.
var (
	ErrForeignCode = errors.New("the code was not made by this server")
	ErrCodeUsed    = errors.New("the code has been used")
)

// Withdraw takes back a code from [Server.Admit], unless a range that is here has
// registered with it. Withdrawing twice does no harm.
func (s *Server) Withdraw(ctx context.Context, code member.Code) error {
	ticket := code.Ticket()
	if code.Purpose != member.ToConnect || !s.identity.hasValidMAC("ticket", ticket) {
		return ErrForeignCode
	}
	return s.store.Update(ctx, func(tx *storage.Tx) error {
		if err := lockServer(tx); err != nil {
			return err
		}
		holder, err := tx.Local(holderName(ticket))
		if err != nil {
			return err
		}
		var of record.Range
		copy(of[:], holder)
		inUse, err := isRegistered(tx, of)
		if err != nil {
			return err
		}
		if inUse {
			return fmt.Errorf("%w by range %s", ErrCodeUsed, of)
		}
		return errors.Join(tx.SetLocal(withdrawalName(ticket), []byte("withdrawn")), s.audit(tx, auditEntry{Outcome: "code withdrawn"}))
	})
}

// EachRange calls read for each range that the server holds, all on one snapshot.
func (s *Server) EachRange(ctx context.Context, read func(*storage.Tx, record.Range) error) error {
	return s.store.View(ctx, func(tx *storage.Tx) error {
		ranges, err := tx.Ranges()
		if err != nil {
			return err
		}
		slices.SortFunc(ranges, func(a, b record.Range) int { return bytes.Compare(a[:], b[:]) })
		for _, of := range ranges {
			if err := read(tx, of); err != nil {
				return err
			}
		}
		return nil
	})
}
