package patrol

import (
	"context"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage/record"
)

// RecordWarning notes that a warning has gone out. It does not ask whether the report is
// still fresh, or still stands: the villages have heard, whatever has become of it since.
func (r Reports) RecordWarning(ctx context.Context, sent ledger.VillageWarning) error {
	_, err := r.updateInField(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if book.Self.Revoked {
			return errWouldNotCount
		}
		_, err := ledger.Add(w, sent)
		return err
	})
	return err
}

// WithdrawWarning takes back the record of a warning that did not go out after all, so
// that its places are warned by the next person who looks.
func (r Reports) WithdrawWarning(ctx context.Context, id record.ID) error {
	_, err := r.updateInField(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if book.Self.Revoked {
			return errWouldNotCount
		}
		at := slices.IndexFunc(book.VillageWarnings, func(v ledger.Version[ledger.VillageWarning]) bool { return v.Subject == id })
		if at < 0 {
			return nil // it has been withdrawn already
		}
		sent := book.VillageWarnings[at]
		if !MayWithdrawWarning(book, sent.Author) {
			return words.Error("only an officer, or the device that recorded it, can take that warning back")
		}
		entry := ledger.History[ledger.VillageWarning]{sent}.Next(sent.Value)
		entry.Withdrawn = true
		_, err := ledger.Write(w, entry)
		return err
	})
	return err
}

// MayWithdrawWarning reports whether the device that read a book may take back a sender's warning.
func MayWithdrawWarning(book *ledger.Book, sender record.Author) bool {
	return book.IsOfficer() || book.Self.ActsFor(sender)
}
