package report

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"time"

	"herds/app/internal/calendar"
	"herds/app/internal/ledger"
)

// Lists hold a range's reports, each list oldest first. Surveys share the lists
// and the reports in them, so neither may be changed.
type Lists struct {
	// Reports are the reports that stand.
	Reports, Withdrawn []*Report
	// Aside are reports and corrections from devices that may not make them.
	Aside []*Report
}

// IsAside reports whether one of the lists' reports is among those set aside.
func (l Lists) IsAside(report *Report) bool { return slices.Contains(l.Aside, report) }

// readLists makes the lists of some reports. It makes room for that many at the start.
func readLists(book *ledger.Book, histories iter.Seq2[ledger.History[ledger.Report], error], room int) (Lists, error) {
	standing := make([]Report, 0, room)
	var withdrawn, aside []Report
	for versions, err := range histories {
		if err != nil {
			return Lists{}, err
		}
		counting, setAside := book.Sift(versions)
		if len(setAside) > 0 {
			aside = append(aside, Of(book, setAside))
		}
		switch {
		case len(counting) == 0:
		case counting.Current().Withdrawn:
			withdrawn = append(withdrawn, Of(book, counting))
		default:
			standing = append(standing, Of(book, counting))
		}
	}
	return Lists{Reports: sortedList(standing), Withdrawn: sortedList(withdrawn), Aside: sortedList(aside)}, nil
}

// sortedList sorts the reports where they lie, and lists them. A pass over a list is
// much faster if it runs through memory in order.
func sortedList(reports []Report) []*Report {
	// Reports are large, so small keys are sorted and each report then moves once.
	type key struct {
		at   int64
		from int
	}
	keys := make([]key, len(reports))
	for i := range reports {
		keys[i] = key{reports[i].At, i}
	}
	slices.SortFunc(keys, func(a, b key) int {
		if a.at != b.at {
			return cmp.Compare(a.at, b.at)
		}
		return compare(&reports[a.from], &reports[b.from])
	})
	// The moves form rings. The first report of each is held until its place is free.
	for start := range keys {
		held, to := reports[start], start
		for keys[to].from != start {
			from := keys[to].from
			reports[to] = reports[from]
			keys[to].from = to
			to = from
		}
		reports[to] = held
		keys[to].from = to
	}
	return listOf(reports)
}

// listOf points to each report in turn. It is nil if there are none.
func listOf(reports []Report) []*Report {
	list := slices.Grow([]*Report(nil), len(reports))
	for i := range reports {
		list = append(list, &reports[i])
	}
	return slices.Clip(list)
}

// copyFor copies the reports, and points the copies at another book's segments,
// which must be the same ones in the same order.
func (l Lists) copyFor(book *ledger.Book) Lists {
	copyOf := func(list []*Report) []*Report {
		copies := make([]Report, len(list))
		for i, report := range list {
			copies[i] = *report
			if report.On != nil {
				copies[i].On = book.Segments[report.On.Index]
			}
		}
		return listOf(copies)
	}
	return Lists{Reports: copyOf(l.Reports), Withdrawn: copyOf(l.Withdrawn), Aside: copyOf(l.Aside)}
}

// DoubtedBy gives the lists with a flag on each standing report that lies over a year
// ahead of this device's clock: one filed by a clock that is years ahead looks right
// by that clock. The reports are shared with other surveys, so it flags copies.
func (l Lists) DoubtedBy(now time.Time) Lists {
	limit := now.Add(calendar.Year)
	first := sort.Search(len(l.Reports), func(i int) bool { return l.Reports[i].Time.After(limit) })
	if first == len(l.Reports) {
		return l
	}
	l.Reports = slices.Clone(l.Reports)
	for i := first; i < len(l.Reports); i++ {
		doubted := *l.Reports[i]
		doubted.Doubtful = true
		l.Reports[i] = &doubted
	}
	return l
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
