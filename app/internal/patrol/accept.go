package patrol

import (
	"context"

	"herds/app/internal/ledger"
	"herds/storage/record"
	"herds/sync/member"
)

// Accept makes the reports that were set aside from a device count, and returns how
// many versions there were. With admit, a waiting device is also let in.
func (r Devices) Accept(ctx context.Context, id string, admit bool) (accepted int, err error) {
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		var ids []record.ID
		for history, err := range book.ReportHistories(w.Tx) {
			if err != nil {
				return err
			}
			_, aside := book.Sift(history)
			for _, v := range aside {
				if isCalled(v.Author, id) {
					ids = append(ids, v.ID)
				}
			}
		}
		device, unknown := findDevice(book, id)
		accepted = len(ids)
		if unknown != nil && (admit || accepted == 0) {
			return unknown
		}
		if admit && device.Waiting {
			if err := member.Writer(w).Admit(device.Key); err != nil {
				return err
			}
		}
		return member.Writer(w).Accept(ids)
	})
	return accepted, err
}

// AcceptChanges is [Devices.Accept] for a device's moves, rosters and settings. They
// are apart so that trusting a lost laptop's reports does not mean trusting those.
func (r Devices) AcceptChanges(ctx context.Context, id string) (accepted int, err error) {
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		for author, ids := range book.ChangesAside {
			if isCalled(author, id) {
				accepted = len(ids)
				return member.Writer(w).Accept(ids)
			}
		}
		_, err := findDevice(book, id)
		return err
	})
	return accepted, err
}
