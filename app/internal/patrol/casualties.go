package patrol

import (
	"context"
	"slices"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/storage"
)

// Acknowledge records that an officer knows of some reports' casualties, on every device.
// It takes the reports as they were shown, so that what has arrived since is still told.
func (r Reports) Acknowledge(ctx context.Context, shown ...*report.Report) error {
	const mostInOneRecord = 1000
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		var seen []ledger.SeenCasualties
		for _, one := range shown {
			if one.Gravest.Exceed(book.Acknowledged[one.ID]) {
				seen = append(seen, ledger.SeenCasualties{Report: one.ID, Casualties: one.Gravest})
			}
		}
		for some := range slices.Chunk(seen, mostInOneRecord) {
			if _, err := ledger.Add(w, ledger.Acknowledgement{Seen: some}); err != nil {
				return err
			}
		}
		return nil
	})
}

// MayHaveCasualties reports whether this is an officer's device, and a survey might show it
// a death or an injury. It is far quicker than the survey.
func (r Reports) MayHaveCasualties(ctx context.Context) (may bool, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) (err error) {
		if book.IsOfficer() {
			may, err = book.MayHaveCasualties(tx)
		}
		return err
	})
	return may, err
}
