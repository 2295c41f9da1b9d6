package patrol

import (
	"context"
	"time"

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
	// Untried holds from connecting until a sync with that server has finished. ForAll says
	// that the range is to follow, once this device is known to be an officer's.
	Untried bool `cbor:"20,keyasint,omitempty"`
	ForAll  bool `cbor:"21,keyasint,omitempty"`
	// Token was granted by the server at TokenFrom, and is shown to no other.
	Token     string         `cbor:"4,keyasint,omitempty"`
	TokenFrom member.Address `cbor:"22,keyasint,omitzero"`
	// Found gives the URL at which a server last answered, by its [keyOf], if that is not its own.
	Found map[string]string `cbor:"23,keyasint,omitempty"`
	// Visits has an entry for each former server that this device has tried.
	Visits map[string]visit `cbor:"24,keyasint,omitempty"`
	// Office is the server that this device runs, or has run, at its address on this device.
	Office member.Server `cbor:"25,keyasint,omitzero"`
	// Secret is that of the code by which the device joined. It opens bundles from
	// devices that have not heard of this one, and is kept for a month after Joined.
	Secret     []byte `cbor:"5,keyasint,omitempty"`
	Joined     int64  `cbor:"10,keyasint,omitempty"`
	Recovering bool   `cbor:"6,keyasint,omitempty"`
	// Unfinished holds from joining until a sync has finished, or a bundle has been read.
	Unfinished bool `cbor:"7,keyasint,omitempty"`
	// IsOwnOffice says that Address is of this device's own office server. Only released versions set it.
	IsOwnOffice bool `cbor:"11,keyasint,omitempty"`
	// Worked is when a sync last succeeded, and Delivered the highest of this
	// device's own counters that the server then had.
	Worked    int64 `cbor:"8,keyasint,omitempty"`
	Delivered int64 `cbor:"9,keyasint,omitempty"`
	// DeliveredTo is the server that Delivered speaks of.
	DeliveredTo member.Server `cbor:"26,keyasint,omitzero"`
	// The server asked at PausedAt to be left alone for Pause.
	PausedAt int64         `cbor:"27,keyasint,omitempty"`
	Pause    time.Duration `cbor:"28,keyasint,omitempty"`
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

func (r *core) readLink(ctx context.Context) (l link, book *ledger.Book, err error) {
	err = r.view(ctx, func(tx *storage.Tx, b *ledger.Book) (err error) {
		book = b
		l, err = readLink(tx)
		return err
	})
	return l, book, err
}
