package report

import (
	"slices"

	"herds/app/internal/ledger"
	"herds/storage"
	"herds/storage/record"
)

// mostChanges bounds the new records that are looked up one by one. Beyond
// it, one pass over all the reports costs little more.
const mostChanges = 5000

// A Cache keeps the lists of one range in one store from each reading to the next.
// The zero value is ready. It is not safe for concurrent use.
type Cache struct {
	// lists are the reports in the store at mark, as book reads them.
	lists Lists
	mark  ledger.Mark
	book  *ledger.Book
}

// Read gives every report of the range, and reads only those that have changed if it
// can tell which they are. Lists that it gave before stay as they were.
func (c *Cache) Read(tx *storage.Tx, book *ledger.Book) (Lists, error) {
	mark, err := ledger.MarkOf(tx, book.Range)
	if err != nil {
		return Lists{}, err
	}
	lists, err := c.listsAt(tx, book, mark)
	if err != nil {
		return Lists{}, err
	}
	*c = Cache{lists: lists, mark: mark, book: book}
	return lists, nil
}

func (c *Cache) listsAt(tx *storage.Tx, book *ledger.Book, mark ledger.Mark) (Lists, error) {
	if c.book == nil || !book.ReadsReportsLike(c.book) {
		return readAll(tx, book)
	}
	changed, known, err := mark.ReportsSince(tx, c.mark, mostChanges)
	if err != nil {
		return Lists{}, err
	}
	if !known {
		return readAll(tx, book)
	}
	lists := c.lists
	if !slices.Equal(book.Segments, c.book.Segments) { // a pin makes the segments anew
		lists = lists.copyFor(book)
	}
	if len(changed) == 0 {
		return lists, nil
	}
	return lists.reread(tx, book, changed)
}

func readAll(tx *storage.Tx, book *ledger.Book) (Lists, error) {
	versions, err := book.CountReportVersions(tx)
	if err != nil {
		return Lists{}, err
	}
	return readLists(book, book.ReportHistories(tx), versions)
}

// reread gives new lists, in which some reports have been read again.
func (l Lists) reread(tx *storage.Tx, book *ledger.Book, ids map[record.ID]bool) (Lists, error) {
	fresh, err := readLists(book, book.HistoriesOf(tx, ids), len(ids))
	if err != nil {
		return Lists{}, err
	}
	return Lists{
		Reports:   merge(without(l.Reports, ids), fresh.Reports),
		Withdrawn: merge(without(l.Withdrawn, ids), fresh.Withdrawn),
		Aside:     merge(without(l.Aside, ids), fresh.Aside),
	}, nil
}

func without(list []*Report, ids map[record.ID]bool) []*Report {
	// The first byte rules out most reports, at far less cost than the map.
	var starts [256]bool
	for id := range ids {
		starts[id[0]] = true
	}
	return slices.DeleteFunc(slices.Clone(list), func(r *Report) bool { return starts[r.ID[0]] && ids[r.ID] })
}

// merge makes one sorted list of a long one and a short one. It is nil if both are empty.
func merge(long, short []*Report) []*Report {
	merged := slices.Grow([]*Report(nil), len(long)+len(short))
	for _, report := range short {
		at, _ := slices.BinarySearchFunc(long, report, compare)
		merged = append(merged, long[:at]...)
		merged = append(merged, report)
		long = long[at:]
	}
	return slices.Clip(append(merged, long...))
}
