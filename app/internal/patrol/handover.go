package patrol

import (
	"context"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
	"herds/sync/member"
)

// Handover passes a range from one officer's device to another's. The one that leaves
// starts it, and the successor finishes it.
type Handover struct{ *core }

// Handover gives the steps of a hand-over.
func (r Devices) Handover() Handover { return Handover(r) }

// StartWithInvitation invites the successor's device as an officer, and returns its code.
func (r Handover) StartWithInvitation(ctx context.Context, name string) (code string, err error) {
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if err := cancelUnusedInvitation(w, book); err != nil {
			return err
		}
		invitation, err := invite(w, book, member.Officer, name)
		if err != nil {
			return err
		}
		code = invitation.String()
		return r.offer(w, book, record.AuthorOf(invitation.Secret.Key()))
	})
	return code, err
}

// StartWith names a successor whose device is an officer's already.
func (r Handover) StartWith(ctx context.Context, id string) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		successor, err := findDevice(book, id)
		if err != nil {
			return err
		}
		if !slices.Contains(OtherOfficers(book), successor) {
			return words.Error("the successor must be another officer's device")
		}
		if err := cancelUnusedInvitation(w, book); err != nil {
			return err
		}
		return r.offer(w, book, successor.Key)
	})
}

// OtherOfficers lists the officers' devices that belong, besides the one that read a book.
func OtherOfficers(book *ledger.Book) []member.Device {
	return slices.DeleteFunc(book.Roll.Devices(), func(d member.Device) bool {
		return d.Role != member.Officer || !d.Belongs() || d.Key == book.Self.Key || d.ReplacedBy != record.Author{}
	})
}

// offer writes down all that this device holds.
func (r Handover) offer(w ledger.Writer, book *ledger.Book, to record.Author) error {
	lines, err := w.Tx.Lines(book.Range)
	if err != nil {
		return err
	}
	lacking, err := r.lackingAttachments(w.Tx, book)
	if err != nil {
		return err
	}
	offer := ledger.Handover{To: to}
	for _, line := range lines {
		offer.Held = append(offer.Held, ledger.Holding(line))
	}
	for _, a := range lacking {
		offer.Lacking = append(offer.Lacking, a.Hash)
	}
	return ledger.Change(w, book.Handovers, offer)
}

// lackingAttachments reads every photo and claimant, so one that is damaged counts as lacking.
func (r Handover) lackingAttachments(tx *storage.Tx, book *ledger.Book) (lacking []attachment, err error) {
	all, err := r.readInventory(tx, book)
	if err != nil {
		return nil, err
	}
	for _, a := range slices.Concat(all.ours, all.aside) {
		_, whole, err := r.replica.Content(tx, a.Hash)
		if err != nil {
			return nil, err
		}
		if !whole && !a.isDisowned {
			lacking = append(lacking, a)
		}
	}
	return lacking, nil
}

var errNoHandover = words.Error("no hand-over is under way, as far as this device has heard")

// Cancel ends the hand-over. A successor that has joined stays an officer.
func (r Handover) Cancel(ctx context.Context) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		open, isOpen := book.OpenHandover()
		if !isOpen {
			return errNoHandover
		}
		if err := cancelUnusedInvitation(w, book); err != nil {
			return err
		}
		entry := book.Handovers.Next(open.Handover)
		entry.Withdrawn = true
		_, err := ledger.Write(w, entry)
		return err
	})
}

// cancelUnusedInvitation keeps an abandoned hand-over from leaving an officer's invitation open.
func cancelUnusedInvitation(w ledger.Writer, book *ledger.Book) error {
	open, isOpen := book.OpenHandover()
	if !isOpen || open.Successor.Belongs() {
		return nil
	}
	return member.Writer(w).Cancel(open.To)
}

// Finish revokes the device that is leaving, but only if this one is the successor and holds every
// record, photo and claimant that the other held. It warns of those that neither has received.
func (r Handover) Finish(ctx context.Context) (warnings []string, err error) {
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		open, isOpen := book.OpenHandover()
		switch {
		case !isOpen:
			return errNoHandover
		case open.Successor.Key != book.Self.Key:
			return words.Error("the hand-over is finished on the successor's device, {device}", naming.Device(open.Successor))
		case open.From.Recovered && !book.Self.Recovered:
			return words.Error("{device} came in by the recovery code: give that code on this device too, and then finish", naming.Device(open.From))
		}
		if err := checkRecordsHeld(w.Tx, book, open); err != nil {
			return err
		}
		elsewhere, err := r.checkAttachmentsHeld(w.Tx, book, open)
		if err != nil {
			return err
		}
		warnings = AwaitedWarnings(elsewhere)
		for _, device := range book.Roll.Devices() {
			if device.Key != open.From.Key && (device.ReplacedBy != book.Self.Key || !device.Belongs()) {
				continue
			}
			if err := revoke(w, book, device); err != nil {
				return err
			}
		}
		return nil
	})
	return warnings, err
}

// checkRecordsHeld proves by digest that a store has the records that a hand-over lists.
func checkRecordsHeld(tx *storage.Tx, book *ledger.Book, open ledger.OpenHandover) error {
	var missing int64
	var differs bool
	for _, held := range open.Held {
		here, err := tx.Prefix(book.Range, held.Author, held.Highest)
		if err != nil {
			return err
		}
		missing += max(held.Count-here.Count, 0)
		differs = differs || here.Digest != held.Digest
	}
	switch from := naming.Device(open.From); {
	case missing > 0:
		return words.Error("this device lacks records that {device} holds ({count}): sync both, or read a new bundle from it", from, words.Int(int(missing)))
	case differs:
		return words.Error("the two devices hold different records: sync both, and start the hand-over again on {device}", from)
	}
	return nil
}

// checkAttachmentsHeld fails if this device lacks a photo or claimant that the leaving one held,
// or has made since. It counts the others that it lacks, which are on a phone or the server.
func (r Handover) checkAttachmentsHeld(tx *storage.Tx, book *ledger.Book, open ledger.OpenHandover) (elsewhere AttachmentCount, err error) {
	lacking, err := r.lackingAttachments(tx, book)
	if err != nil {
		return elsewhere, err
	}
	var owed AttachmentCount
	for _, a := range lacking {
		signed, _, err := tx.Get(book.Range, a.id)
		if err != nil {
			return elsewhere, err
		}
		wasKnown := a.author == open.From.Key || slices.ContainsFunc(open.Held, func(h ledger.Holding) bool { return h.Author == a.author && h.Highest >= signed.Header().Counter })
		if wasKnown && !slices.Contains(open.Lacking, a.Hash) {
			owed = owed.with(a.Holds)
		} else {
			elsewhere = elsewhere.with(a.Holds)
		}
	}
	if owed.Total() > 0 {
		return elsewhere, words.Error("this device lacks {attachments} that {device} holds: sync both, or send it a bundle and read one back", owed.String(), naming.Device(open.From))
	}
	return elsewhere, nil
}
