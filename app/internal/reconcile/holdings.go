package reconcile

import (
	"cmp"
	"iter"
	"slices"

	"herds/app/internal/ledger"
	"herds/storage/record"
)

// A Held is a report that the range holds.
type Held struct {
	// History has only the versions that count.
	History ledger.History[ledger.Report]
	// filed is the last version that came from a file or, if none did, the one that stands.
	filed  *ledger.Version[ledger.Report]
	paired bool
}

// ID is the report's.
func (h *Held) ID() record.ID { return h.filed.Subject }

// isFromFile reports whether an import wrote a version. A person's change also names an
// import, so as to be undone with it, but is never the first to name that one.
func isFromFile(history ledger.History[ledger.Report], at int) bool {
	id := history[at].Import
	return !id.IsZero() && !slices.ContainsFunc(history[:at], func(v ledger.Version[ledger.Report]) bool { return v.Import == id })
}

func (h *Held) isChangedByHand() bool {
	current := h.History.Current()
	return current.Value.Content() != h.filed.Value.Content() || current.Withdrawn != h.filed.Withdrawn
}

// isDropped reports whether an import withdrew the report, because its row was no report.
func (h *Held) isDropped() bool { return h.filed.Withdrawn && !h.filed.Import.IsZero() }

// Holdings are a range's reports, as the import of one file sees them.
type Holdings struct {
	book    *ledger.Book
	reports []*Held
	// hasDetails is false for a file that cannot state details, and so cannot remove any.
	hasDetails bool
	// filed finds a report by its last version from a file, byHand by a version that a
	// person wrote, and superseded by a version from a file that a later file replaced.
	filed, byHand, superseded index
	ids                       map[record.ID]bool
	// tried counts the fingerprints of each content that are known to be taken.
	tried map[record.ID]uint32
}

// An index lists the reports that have had each content.
type index map[ledger.Report][]*Held

// add keeps a report from being listed twice, if its versions are added in a run.
func (x index) add(content ledger.Report, held *Held) {
	if list := x[content]; len(list) == 0 || list[len(list)-1] != held {
		x[content] = append(list, held)
	}
}

// take removes the first report with a content that passes a test, and returns it or nil.
func (x index) take(content ledger.Report, test func(*Held) bool) *Held {
	list := x[content]
	at := slices.IndexFunc(list, test)
	if at < 0 {
		return nil
	}
	held := list[at]
	list[at] = list[0]
	x[content] = list[1:]
	return held
}

func isFree(held *Held) bool { return !held.paired }

// HoldingsOf reads every report. hasDetails says whether the file has a place for any detail.
func HoldingsOf(book *ledger.Book, histories iter.Seq2[ledger.History[ledger.Report], error], hasDetails bool) (*Holdings, error) {
	h := &Holdings{
		book: book, hasDetails: hasDetails, filed: index{}, byHand: index{}, superseded: index{},
		ids: map[record.ID]bool{}, tried: map[record.ID]uint32{},
	}
	for history, err := range histories {
		if err != nil {
			return nil, err
		}
		history, _ = book.Sift(history)
		if len(history) > 0 {
			h.add(history)
		}
	}
	return h, nil
}

func (h *Holdings) add(history ledger.History[ledger.Report]) {
	held := &Held{History: history, filed: &history[len(history)-1]}
	for i := range history {
		if isFromFile(history, i) {
			held.filed = &history[i]
		}
	}
	filed := h.contentOf(held.filed.Value)
	if held.isDropped() {
		h.superseded.add(filed, held)
	} else {
		h.filed.add(filed, held)
	}
	for i := range history {
		switch content := h.contentOf(history[i].Value); {
		case content == filed:
		case isFromFile(history, i):
			h.superseded.add(content, held)
		default:
			h.byHand.add(content, held)
		}
	}
	h.reports = append(h.reports, held)
	h.ids[held.ID()] = true
}

// contentOf is as much of a report as the file could state.
func (h *Holdings) contentOf(report ledger.Report) ledger.Report {
	if !h.hasDetails {
		report = report.WithDetails(ledger.Details{})
	}
	return report.Content()
}

// importOf is the record of the import that a report last came from. It is zero for a
// report that a person filed.
func (h *Holdings) importOf(held *Held) ledger.Version[ledger.Import] {
	if history := h.book.Imports[held.filed.Import]; len(history) > 0 {
		return history[0]
	}
	return ledger.Version[ledger.Import]{}
}

func compareAge(a, b ledger.Version[ledger.Import]) int {
	return cmp.Or(a.Recorded.Compare(b.Recorded), cmp.Compare(a.Counter, b.Counter))
}

// Take pairs a row with a report that says the same, and reports whether there was one.
// It is for a row that could not be added, and so is no part of a [File].
func (h *Holdings) Take(report ledger.Report) bool {
	row := &Row{Report: report}
	h.pairUnchanged([]*Row{row})
	return row.Held != nil
}

// pair gives a row its report, and the verdict that follows.
func (h *Holdings) pair(row *Row, held *Held) {
	held.paired = true
	row.Held = held
	content := h.contentOf(row.Report)
	switch {
	case content == h.contentOf(held.filed.Value) && !held.isDropped():
		row.Verdict = Unchanged
	case !held.isChangedByHand():
		row.Verdict = Corrects
	case content == h.contentOf(held.History.Current().Value):
		row.Verdict = Unchanged
	default:
		row.Verdict = Overruled
	}
}

func unpaired(rows []*Row) iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		for _, row := range rows {
			if row.Held == nil && !yield(row) {
				return
			}
		}
	}
}

// pairUnchanged lets a report that a person corrected answer for a row of each of its
// versions, since a file may hold both the register's row and an export's.
func (h *Holdings) pairUnchanged(rows []*Row) {
	for row := range unpaired(rows) {
		if held := h.filed.take(h.contentOf(row.Report), isFree); held != nil {
			h.pair(row, held)
		}
	}
	for row := range unpaired(rows) {
		if held := h.byHand.take(h.contentOf(row.Report), func(*Held) bool { return true }); held != nil {
			held.paired = true
			row.Held = held
			row.Verdict = Unchanged
		}
	}
}

// pairSuperseded deals with a row that says what its report said before a file corrected it.
// The row was edited back only if the file holds something as new as that correction.
// Otherwise this is an old copy, which must undo nothing.
func (h *Holdings) pairSuperseded(rows []*Row) {
	var newest ledger.Version[ledger.Import]
	for _, row := range rows {
		if row.Held != nil && compareAge(h.importOf(row.Held), newest) > 0 {
			newest = h.importOf(row.Held)
		}
	}
	for row := range unpaired(rows) {
		held := h.superseded.take(h.contentOf(row.Report), isFree)
		if held == nil {
			continue
		}
		h.pair(row, held)
		if !held.isDropped() && compareAge(h.importOf(held), newest) > 0 {
			row.Verdict = Outdated
		}
	}
}

// FreeFingerprint gives a new row the first of its fingerprints that no report has as its ID.
// It must search, since an undone import can leave gaps among those that are taken.
func (h *Holdings) FreeFingerprint(report ledger.Report) (record.ID, error) {
	first, err := report.Fingerprint(h.book.Range, 0)
	id := first
	for err == nil && h.ids[id] {
		h.tried[first]++
		id, err = report.Fingerprint(h.book.Range, h.tried[first])
	}
	h.ids[id] = true
	return id, err
}
