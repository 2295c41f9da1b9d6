package patrol

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/fxamacker/cbor/v2"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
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
	// Unfinished holds from joining until a sync or a bundle has been seen through.
	Unfinished bool `cbor:"7,keyasint,omitempty"`
	// Both syncs with the range's server and the given one, not just the first that works.
	Both bool `cbor:"11,keyasint,omitempty"`
	// Worked is when a sync last did, and Delivered how far this device's own
	// counters were then on the server.
	Worked    int64 `cbor:"8,keyasint,omitempty"`
	Delivered int64 `cbor:"9,keyasint,omitempty"`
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

func copyLink(to, from *storage.Tx) error {
	old, err := readLink(from)
	if err != nil {
		return err
	}
	return changeLink(to, func(l *link) { *l = old })
}

// servers lists where to try, likeliest first: the range's own server and the
// one whose code was given here, whichever is the newer word.
func (l link) servers(book *ledger.Book) []member.Server {
	given, own := member.Server{Address: l.Address, Ticket: l.Ticket}, book.Roll.Server
	list := []member.Server{given, own}
	if own.Generation > l.Generation || given.Address.URL == "" {
		list = []member.Server{own, given}
	}
	if list[1].Address.URL == "" || list[1].Address.URL == list[0].Address.URL && bytes.Equal(list[1].Address.Pin, list[0].Address.Pin) {
		list = list[:1]
	}
	if list[0].Ticket == nil {
		list[0].Ticket = own.Ticket
	}
	return slices.DeleteFunc(list, func(s member.Server) bool { return s.Address.URL == "" })
}

func (r *Range) readLink(ctx context.Context) (l link, book *ledger.Book, err error) {
	err = r.view(ctx, func(tx *storage.Tx, b *ledger.Book) (err error) {
		book = b
		l, err = readLink(tx)
		return err
	})
	return l, book, err
}

// A SyncState is how this device stands with its server.
type SyncState struct {
	// Server is empty if there is none, and Worked zero if no sync has.
	Server string
	Worked time.Time
	// Unsent counts this device's records that were not on the server then.
	Unsent int
	// Heard is the time of each device's newest record that has got here.
	Heard map[record.Author]time.Time

	self      record.Author
	delivered int64
}

// A Whereabouts says how far a report has got.
type Whereabouts int

// A report that went by bundle alone still counts as OnlyHere: nothing says that it arrived.
const (
	OnlyHere Whereabouts = iota
	OnServer
	FromElsewhere
)

// Whereabouts says how far the version of a report that stands has got.
func (s SyncState) Whereabouts(i *Incident) Whereabouts {
	switch {
	case i.By != s.self:
		return FromElsewhere
	case i.counter > 0 && i.counter <= s.delivered:
		return OnServer
	}
	return OnlyHere
}

func (w Whereabouts) String() string {
	return [...]string{words.T("Only on this device"), words.T("Reached the server"), words.T("From another device")}[w]
}

// SyncState reads the state of syncing.
func (r *Range) SyncState(ctx context.Context) (state SyncState, err error) {
	state.Heard = map[record.Author]time.Time{}
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		l, linkErr := readLink(tx)
		lines, linesErr := tx.Lines(book.Range)
		state.self, state.delivered = book.Self.Key, l.Delivered
		if servers := l.servers(book); len(servers) > 0 {
			state.Server = servers[0].Address.URL
		}
		if l.Worked != 0 {
			state.Worked = time.Unix(l.Worked, 0).In(book.Calendar.Zone)
		}
		for _, line := range lines {
			if line.Author == book.Self.Key {
				state.Unsent = int(max(line.Highest-l.Delivered, 0))
			}
			for newest, err := range tx.Tail(book.Range, line.Author, storage.Cursor{Counter: line.Highest}, 1) {
				if err != nil {
					return err
				}
				state.Heard[line.Author] = newest.Header().Time.In(book.Calendar.Zone)
			}
		}
		return errors.Join(linkErr, linesErr)
	})
	return state, err
}

// Of says in a few words how a device stands.
func (s SyncState) Of(book *ledger.Book, d member.Device) string {
	state := words.T("Last record {time}", words.Time(s.Heard[d.Key]))
	switch {
	case d.Revoked:
		return words.T("Revoked")
	case d.Waiting:
		return words.T("Waiting: its invitation was used before, cancelled or late")
	case d.Key == book.Self.Key:
		state = words.T("This device")
	}
	if d.Key == book.Settings().Issuer {
		state += " · " + words.T("Issues the rosters")
	}
	return state
}
