package patrol

import (
	"errors"
	"runtime"
	"slices"
	"sync"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// sortRows sorts rows into the new, the known and the bad.
func sortRows(tx *storage.Tx, book *ledger.Book, rows []typed.Row, options ImportOptions, now time.Time) (result Imported, fresh []ledger.Entry[ledger.Report], err error) {
	held, err := holdingsOf(tx, book)
	if err != nil {
		return result, nil, err
	}
	var doubts rowWarnings
	untied := report.PlaceTally{}
	fresh = make([]ledger.Entry[ledger.Report], 0, len(rows))
	for i, read := range readRows(book, rows) {
		// A row with no place is rejected, unless the range holds it already: a guard with
		// no GPS fix may file such a report, and it is then in the range's own export.
		isHeld := (read.err == nil || errors.Is(read.err, report.ErrPlaceMissing)) && held.match(read.report)
		if read.err != nil && !isHeld {
			result.Rejected = append(result.Rejected, rows[i].Rejection(read.err))
			continue
		}
		if read.report.Segment.IsZero() {
			untied.Add(read.report.PlaceName, 1)
		}
		if isHeld {
			result.Already++
			continue
		}
		id, err := held.freeFingerprint(book.Range, read.report)
		if err != nil {
			return result, nil, err
		}
		fresh = append(fresh, ledger.Entry[ledger.Report]{Subject: id, Value: read.report})
		if time.Unix(read.report.At, 0).After(now.Add(24 * time.Hour)) {
			read.warnings = append(read.warnings, words.T("the date lies in the future: check it, and this device's clock"))
		}
		doubts.add(rows[i].Number, read.warnings)
	}
	if len(result.Rejected) > 0 && !options.SkipBad {
		result.HeldBack = len(fresh)
		fresh = nil
	}
	result.Added = len(fresh)
	result.Warnings = doubts.texts()
	result.Untied = untied.List()
	return result, fresh, nil
}

type readRow struct {
	report   ledger.Report
	warnings []string
	err      error
}

// readRows checks rows on all cores.
func readRows(book *ledger.Book, rows []typed.Row) []readRow {
	read := make([]readRow, len(rows))
	workers := runtime.GOMAXPROCS(0)
	var group sync.WaitGroup
	for worker := range workers {
		group.Go(func() {
			from := worker * len(rows) / workers
			to := (worker + 1) * len(rows) / workers
			for i := from; i < to; i++ {
				read[i].report, read[i].warnings, read[i].err = checkRow(rows[i], book)
			}
		})
	}
	group.Wait()
	return read
}

func checkRow(row typed.Row, book *ledger.Book) (ledger.Report, []string, error) {
	if row.Fault != nil {
		return ledger.Report{}, nil, row.Fault
	}
	value, warnings, err := report.Read(row.Form, book)
	if err == nil {
		err = typed.InField(checkYear(time.Unix(value.At, 0).In(book.Calendar.Zone)), typed.DateField)
	}
	return value, warnings, err
}

// holdings are what a range has, as an import sees it.
type holdings struct {
	// unmatched counts the reports that have ever had each content, so that an old
	// file does not bring back a row that was since corrected or withdrawn.
	unmatched map[ledger.Report]uint32
	ids       map[record.ID]bool
	// tried counts the fingerprints of each content that are known to be taken.
	tried map[record.ID]uint32
}

func holdingsOf(tx *storage.Tx, book *ledger.Book) (holdings, error) {
	h := holdings{
		unmatched: map[ledger.Report]uint32{},
		ids:       map[record.ID]bool{},
		tried:     map[record.ID]uint32{},
	}
	for history, err := range book.ReportHistories(tx) {
		if err != nil {
			return h, err
		}
		history, _ = book.Sift(history)
		for i, v := range history {
			content := v.Value.Content()
			if !slices.ContainsFunc(history[:i], func(earlier ledger.Version[ledger.Report]) bool { return earlier.Value.Content() == content }) {
				h.unmatched[content]++
			}
			h.ids[v.Subject] = true
		}
	}
	return h, nil
}

// match pairs a row with a report that no earlier row was paired with.
func (h holdings) match(report ledger.Report) bool {
	content := report.Content()
	if h.unmatched[content] == 0 {
		return false
	}
	h.unmatched[content]--
	return true
}

// freeFingerprint gives a row the first of its fingerprints that no report has as its ID.
// It must search, since an undone import can leave gaps among those that are taken.
func (h holdings) freeFingerprint(of record.Range, report ledger.Report) (record.ID, error) {
	first, err := report.Fingerprint(of, 0)
	id := first
	for err == nil && h.ids[id] {
		h.tried[first]++
		id, err = report.Fingerprint(of, h.tried[first])
	}
	h.ids[id] = true
	return id, err
}

// rowWarnings gives each warning once, however many rows share it.
type rowWarnings []rowWarning

type rowWarning struct {
	text           string
	firstRow, rows int
}

func (w *rowWarnings) add(row int, texts []string) {
	const most = 20
	for _, text := range texts {
		if i := slices.IndexFunc(*w, func(known rowWarning) bool { return known.text == text }); i >= 0 {
			(*w)[i].rows++
		} else if len(*w) < most {
			*w = append(*w, rowWarning{text, row, 1})
		}
	}
}

func (w rowWarnings) texts() (texts []string) {
	for _, warning := range w {
		texts = append(texts, words.N(warning.rows, "row {row}: {warning}", "{n} rows, from row {row}: {warning}", words.ID(warning.firstRow), warning.text))
	}
	return texts
}
