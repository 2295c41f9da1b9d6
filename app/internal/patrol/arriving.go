package patrol

import (
	"context"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
)

// On a thin link a new device has the map and the roster long before the history. It
// can be used meanwhile, but whatever it adds up from the reports falls short.

// historyIsArriving holds from when a new device has the map until its first sync has finished.
func (l link) historyIsArriving(book *ledger.Book) bool { return l.Unfinished && book.Arrived() }

// ArrivingWarnings says that the history is still on its way, if it is.
func ArrivingWarnings(arriving bool) []string {
	if !arriving {
		return nil
	}
	return []string{words.T("older reports may still be on their way to this device, so its lists and totals may fall short until a sync has finished")}
}

// HistoryWarnings is [ArrivingWarnings] for a caller that has no [SyncState].
func (r Server) HistoryWarnings(ctx context.Context) (warnings []string, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		l, err := readLink(tx)
		warnings = ArrivingWarnings(l.historyIsArriving(book))
		return err
	})
	return warnings, err
}

// checkHistoryIsHere keeps a roster from being drawn on part of the evidence.
func checkHistoryIsHere(tx *storage.Tx, book *ledger.Book) error {
	l, err := readLink(tx)
	if err == nil && l.historyIsArriving(book) {
		return words.Error("this device may not hold the range's whole history yet, so it draws no roster: finish a sync, or read a bundle")
	}
	return err
}
