package patrol

import (
	"context"
	"errors"
	"net/netip"
	"net/url"
	"slices"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// A SyncState is how this device stands with its server.
type SyncState struct {
	// Server is empty if there is none. Worked is when a sync last succeeded, or zero.
	Server string
	Worked time.Time
	// Local holds if a server has an address on a local network, as an office's laptop does.
	Local bool
	// Unsent counts this device's records that were not on the server at that sync, and
	// OnlyHere those of them that are in no bundle either.
	Unsent, OnlyHere int
	// Heard is the time of each device's newest record that has got here.
	Heard map[record.Author]time.Time
	// HistoryArriving holds on a new device that has the map, until its first sync has finished.
	HistoryArriving bool
	// Awaited are the photos and claimants that this device should have, and lacks.
	// AttachmentsAside are those that wait for an officer to accept them.
	Awaited, AttachmentsAside AttachmentTally
	// KeptMoves are other devices' moves that need no more looking into here.
	KeptMoves KeptMoves

	self     record.Author
	progress map[record.Author]progress
	programs map[record.Author]member.Program
}

// A Whereabouts says how far a report has got.
type Whereabouts int

// InBundle says only that a bundle was written: nothing tells a device that it arrived.
const (
	OnlyHere Whereabouts = iota
	OnServer
	FromElsewhere
	InBundle
)

// Whereabouts says how far the version of a report that stands has got.
func (s SyncState) Whereabouts(i *report.Report) Whereabouts {
	got, isOwn := s.progress[i.By]
	switch {
	case !isOwn:
		return FromElsewhere
	case i.Counter > 0 && i.Counter <= got.delivered:
		return OnServer
	case i.Counter > 0 && i.Counter <= got.bundled:
		return InBundle
	}
	return OnlyHere
}

func (w Whereabouts) String() string {
	names := [...]string{
		OnlyHere:      words.T("Only on this device"),
		OnServer:      words.T("Reached the server"),
		FromElsewhere: words.T("From another device"),
		InBundle:      words.T("Put in a bundle"),
	}
	return names[w]
}

// State reads the state of syncing.
func (r Server) State(ctx context.Context) (state SyncState, err error) {
	state.Heard = map[record.Author]time.Time{}
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		l, linkErr := readLink(tx)
		authors, authorsErr := tx.Lines(book.Range)
		state.self = book.Self.Key
		state.HistoryArriving = l.historyIsArriving(book)
		state.progress = r.progressByKey(book, l)
		if servers := l.servers(book); len(servers) > 0 {
			state.Server = servers[0].Address.URL
			state.Local = slices.ContainsFunc(servers, isLocal)
		}
		if l.Worked != 0 {
			state.Worked = time.Unix(l.Worked, 0).In(book.Calendar.Zone)
		}
		for _, author := range authors {
			if got, isOwn := state.progress[author.Author]; isOwn {
				state.Unsent += int(max(author.Highest-got.delivered, 0))
				state.OnlyHere += int(max(author.Highest-max(got.delivered, got.bundled), 0))
			}
			for newest, err := range tx.Tail(book.Range, author.Author, storage.Cursor{Counter: author.Highest}, 1) {
				if err != nil {
					return err
				}
				state.Heard[author.Author] = newest.Header().Time.In(book.Calendar.Zone)
			}
		}
		attachments, attachmentsErr := r.readInventory(tx, book)
		state.Awaited = attachments.awaited()
		state.AttachmentsAside = tallyAside(attachments.aside)
		programs, programsErr := member.Programs(tx, book.Range)
		state.programs = programs
		kept, keptErr := readKeptMoves(tx)
		state.KeptMoves = kept
		return errors.Join(linkErr, authorsErr, attachmentsErr, programsErr, keptErr)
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
	return words.Dotted(state, s.versionRemark(d.Key))
}

func isLocal(server member.Server) bool {
	if server.Office {
		return true
	}
	address, err := url.Parse(server.Address.URL)
	if err != nil {
		return false
	}
	host, err := netip.ParseAddr(address.Hostname())
	return err == nil && (host.IsPrivate() || host.IsLinkLocalUnicast() || host.IsLoopback() || host.IsUnspecified())
}
