package patrol

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"herds/app/internal/ledger"
	"herds/storage"
	"herds/sync/member"
)

// sameServer reports whether two records name one server. An office's is known by its pin
// alone. Any other is a new server at a new address, even with the same pin, since it may
// have been restored from a backup of one that still runs.
func sameServer(a, b member.Server) bool {
	return a.Address.Equal(b.Address) || (a.Office || b.Office) && samePin(a.Address, b.Address)
}

func samePin(a, b member.Address) bool { return len(a.Pin) > 0 && bytes.Equal(a.Pin, b.Pin) }

func isAmong(server member.Server, servers []member.Server) bool {
	return slices.ContainsFunc(servers, func(other member.Server) bool { return sameServer(server, other) })
}

// keyOf names an address in the link's maps.
func keyOf(address member.Address) string { return fmt.Sprintf("%x %s", address.Pin, address.URL) }

// servers is [link.destinations] for a book.
func (l link) servers(book *ledger.Book) []member.Server { return l.destinations(book.Roll) }

// destinations lists the servers that this device may give things to. That is the range's
// own, unless a code for another was given here since the range last moved. That one then
// comes first, and stands alone until a sync with it has shown that the range has not moved
// there. A server that the range has left is never listed.
func (l link) destinations(roll *member.Roll) []member.Server {
	own := roll.Server
	given := member.Server{Address: l.Address, Ticket: l.Ticket}
	if given.Ticket == nil {
		given.Ticket = own.Ticket
	}
	switch leads := l.givenLeads(roll); {
	case !leads && own.Address.URL == "":
		return nil
	case !leads:
		return []member.Server{own}
	case own.Address.URL == "" || l.isAheadOfRoll() || l.Untried:
		return []member.Server{given}
	}
	return []member.Server{given, own}
}

// givenLeads reports whether the code that was given here is newer than all that the roll says.
func (l link) givenLeads(roll *member.Roll) bool {
	if l.Address.URL == "" || l.IsOwnOffice {
		return false
	}
	for _, named := range roll.Servers() {
		if named.Generation >= l.Generation && sameServer(named.Server, member.Server{Address: l.Address}) {
			return false
		}
	}
	return l.isAheadOfRoll() || l.Generation >= roll.Server.Generation
}

// isAheadOfRoll reports whether the code is an invitation, or was given before the range had
// arrived. The part of the roll that is held may then name a server that was left long ago.
func (l link) isAheadOfRoll() bool { return l.Generation == 0 && (l.Ticket == nil || l.Untried) }

// currentServer gives the record that named the range's server, which is zero if it has none.
func currentServer(roll *member.Roll) member.NamedServer {
	named := roll.Servers()
	if len(named) == 0 {
		return member.NamedServer{}
	}
	return named[len(named)-1]
}

// isOnRevokedDevice reports whether the range's server runs on a laptop that has been shut out.
func isOnRevokedDevice(roll *member.Roll) bool {
	current := currentServer(roll)
	return current.Office && roll.Device(current.By).Revoked
}

// addressToInvite is the address that an invitation carries. It is empty rather than that of a revoked laptop.
func addressToInvite(roll *member.Roll) member.Address {
	if isOnRevokedDevice(roll) {
		return member.Address{}
	}
	return roll.Server.Address
}

// readRoll is much cheaper than reading the book, in the middle of a sync.
func (r *core) readRoll(ctx context.Context) (l link, roll *member.Roll, err error) {
	err = r.store.View(ctx, func(tx *storage.Tx) (err error) {
		if _, err := r.self.follow(tx); err != nil {
			return err
		}
		roll, err = r.replica.Roll(tx)
		if err == nil {
			l, err = readLink(tx)
		}
		return err
	})
	return l, roll, err
}

func (r *core) isOfficerIn(roll *member.Roll) bool {
	self := roll.Device(r.self.author())
	return self.Role == member.Officer && self.Belongs()
}
