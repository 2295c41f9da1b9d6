package patrol

import (
	"context"
	"errors"
	"slices"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
)

// LeavingWarnings says what the range would go without if this device left it.
func (r Devices) LeavingWarnings(ctx context.Context) (warnings []string, err error) {
	state, stateErr := Server(r).State(ctx)
	draft, draftErr := Drafts(r).Kept(ctx)
	unsent, unsentErr := r.unsentAttachments(ctx)
	book, bookErr := r.Book(ctx)
	_, hasOffice, officeErr := r.officeStore().ownOffice(ctx)
	if err := errors.Join(stateErr, draftErr, unsentErr, bookErr, officeErr); err != nil {
		return nil, err
	}
	if book.Founding.Value.Demo {
		return nil, nil
	}
	isOfficer := book.Arrived() && book.IsOfficer()
	bundled := state.Unsent - state.OnlyHere
	for _, risk := range []struct {
		holds bool
		text  string
	}{
		{state.OnlyHere > 0, words.N(state.OnlyHere, "{n} change is still only on this device", "{n} changes are still only on this device")},
		{bundled > 0, words.N(bundled, "{n} change is in a bundle, but not yet on the server", "{n} changes are in a bundle, but not yet on the server")},
		{unsent.Total() > 0, words.T("not yet on a server: {attachments}", unsent.String())},
		{draft != nil, UnsavedReportWarning()},
		{state.Server == "" && book.Arrived(), words.T("the range has no server, so this device may hold its only whole copy")},
		{hasOffice, words.T("phones sync with this device, which may hold reports that are nowhere else")},
		{isOfficer && len(OtherOfficers(book)) == 0, words.T("this is the range's only officer's device: hand the range over first")},
		{isOfficer && book.Settings().Issuer == book.Self.Key, words.T("this device issues the rosters, and no other will until an officer takes over")},
	} {
		if risk.holds {
			warnings = append(warnings, risk.text)
		}
	}
	return warnings, nil
}

// UnsavedReportWarning tells of a draft.
func UnsavedReportWarning() string {
	return words.T("a report is half written, and has not been saved")
}

// unsentAttachments counts this device's photos and claimants that no finished sync has carried.
// Their bytes follow their records, so a sync that was cut short may have sent the one without the other.
func (r Devices) unsentAttachments(ctx context.Context) (count AttachmentCount, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		l, linkErr := readLink(tx)
		all, inventoryErr := r.readInventory(tx, book)
		counting, aside, versionsErr := book.Attachments(tx)
		held := slices.Concat(all.ours, all.aside)
		progress := r.progressByKey(book, l)
		for _, version := range slices.Concat(counting, aside) {
			got, isOwn := progress[version.Author]
			isSent := version.Counter <= got.delivered && !version.Recorded.After(time.Unix(l.Worked, 0))
			if isOwn && !isSent && slices.ContainsFunc(held, func(a attachment) bool { return a.id == version.ID && a.isHere }) {
				count = count.with(version.Value.Holds)
			}
		}
		return errors.Join(linkErr, inventoryErr, versionsErr)
	})
	return count, err
}
