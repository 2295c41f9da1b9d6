package patrol

import (
	"bytes"
	"context"
	"slices"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/ledger"
	"herds/storage"
	"herds/sync/member"
)

// A link is what a device keeps to itself about syncing. Nothing in it decides
// what is sent.
type link struct {
	// Address and Ticket are from the last code that was given here, when the
	// range's own server record was of the given Generation.
	Address    member.Address `cbor:"1,keyasint"`
	Ticket     []byte         `cbor:"2,keyasint,omitempty"`
	Generation int            `cbor:"3,keyasint,omitempty"`
	Token      string         `cbor:"4,keyasint,omitempty"`
	// Secret is that of the code by which the device joined. It opens bundles from
	// devices that have not heard of this one, and is kept for a month after Joined.
	Secret     []byte `cbor:"5,keyasint,omitempty"`
	Joined     int64  `cbor:"10,keyasint,omitempty"`
	Recovering bool   `cbor:"6,keyasint,omitempty"`
	// Unfinished holds from joining until a sync has finished, or a bundle has been read.
	Unfinished bool `cbor:"7,keyasint,omitempty"`
	// Both syncs with the range's server and the given one, not just the first that works.
	Both bool `cbor:"11,keyasint,omitempty"`
	// Worked is when a sync last succeeded, and Delivered the highest of this
	// device's own counters that the server then had.
	Worked    int64 `cbor:"8,keyasint,omitempty"`
	Delivered int64 `cbor:"9,keyasint,omitempty"`
	// Bundled is the highest of this device's own counters in the last bundle that it saved.
	Bundled int64 `cbor:"12,keyasint,omitempty"`
}

const localLink = "link"

func readLink(tx *storage.Tx) (l link, err error) {
	stored, err := tx.Local(localLink)
	if err == nil && stored != nil {
		err = cbor.Unmarshal(stored, &l)
	}
	return l, err
}

func changeLink(tx *storage.Tx, change func(*link)) error {
	l, err := readLink(tx)
	if err != nil {
		return err
	}
	change(&l)
	stored, err := cbor.Marshal(l)
	if err != nil {
		return err
	}
	return tx.SetLocal(localLink, stored)
}

// updateLink changes the link in a transaction of its own.
func (r *core) updateLink(ctx context.Context, change func(*link)) error {
	return r.store.Update(ctx, func(tx *storage.Tx) error { return changeLink(tx, change) })
}

func copyLink(to, from *storage.Tx) error {
	old, err := readLink(from)
	if err != nil {
		return err
	}
	old.Bundled = 0 // if records were lost, their counters will be used again
	return changeLink(to, func(l *link) { *l = old })
}

// servers lists the range's own server and the one whose code was given on this
// device. The one that was named more recently comes first, as the likelier to work.
func (l link) servers(book *ledger.Book) []member.Server {
	given := member.Server{Address: l.Address, Ticket: l.Ticket}
	own := book.Roll.Server
	list := []member.Server{given, own}
	if own.Generation > l.Generation || given.Address.URL == "" {
		list = []member.Server{own, given}
	}
	first, second := list[0].Address, list[1].Address
	same := first.URL == second.URL && bytes.Equal(first.Pin, second.Pin)
	if same || second.URL == "" {
		list = list[:1]
	}
	if list[0].Ticket == nil {
		list[0].Ticket = own.Ticket
	}
	return slices.DeleteFunc(list, func(s member.Server) bool { return s.Address.URL == "" })
}

func (r *core) readLink(ctx context.Context) (l link, book *ledger.Book, err error) {
	err = r.view(ctx, func(tx *storage.Tx, b *ledger.Book) (err error) {
		book = b
		l, err = readLink(tx)
		return err
	})
	return l, book, err
}
