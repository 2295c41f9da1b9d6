package report

import (
	"cmp"
	"slices"

	"herds/app/internal/ledger"
	"herds/storage"
)

// Lists hold a range's reports, each list oldest first.
type Lists struct {
	// Reports are the reports that stand.
	Reports, Withdrawn []*Report
	// Aside are reports and corrections from devices that may not make them.
	Aside []*Report
}

// ReadAll reads every report of a range.
func ReadAll(tx *storage.Tx, book *ledger.Book) (l Lists, err error) {
	for versions, err := range book.ReportHistories(tx) {
		if err != nil {
			return Lists{}, err
		}
		history, aside := book.Sift(versions)
		if len(aside) > 0 {
			incident := Of(book, aside)
			l.Aside = append(l.Aside, &incident)
		}
		if len(history) == 0 {
			continue
		}
		if incident := Of(book, history); history.Current().Withdrawn {
			l.Withdrawn = append(l.Withdrawn, &incident)
		} else {
			l.Reports = append(l.Reports, &incident)
		}
	}
	for _, list := range [][]*Report{l.Reports, l.Withdrawn, l.Aside} {
		slices.SortFunc(list, compare)
	}
	return l, nil
}

// compare goes by content before ID, so that two ranges list one
// register alike.
func compare(a, b *Report) int {
	if a.At != b.At {
		return cmp.Compare(a.At, b.At)
	}
	placeA, _ := a.Place()
	placeB, _ := b.Place()
	return cmp.Or(cmp.Compare(a.Kind, b.Kind), slices.Compare(placeA[:], placeB[:]),
		cmp.Compare(a.Elephants.Or(-1), b.Elephants.Or(-1)), cmp.Compare(a.Crop, b.Crop),
		cmp.Compare(a.Quantity.Or(-1), b.Quantity.Or(-1)), cmp.Compare(a.Unit, b.Unit),
		cmp.Compare(a.Note, b.Note), cmp.Compare(a.PlaceName, b.PlaceName), a.ID.Compare(b.ID))
}
