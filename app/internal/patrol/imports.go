package patrol

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
	"herds/storage"
)

// A Row is one line of a register.
type Row struct {
	// Number is the one that a spreadsheet shows.
	Number int
	Form   Form
	// Fault, if set, is why the row could not even be split into a form.
	Fault error
}

// ImportOptions say how a register is taken in.
type ImportOptions struct {
	// SkipBad saves the good rows even though others are rejected.
	SkipBad bool
	DryRun  bool
	// Progress, if set, hears how many of the new rows have been stored.
	Progress func(done, total int)
}

// Imported says what became, or in a dry run would become, of a register.
type Imported struct {
	// Added is zero if rejected rows held the others back.
	Added int
	// Already counts the rows that the range held before.
	Already  int
	Rejected []Rejection
	// HeldBack counts the good new rows that rejected ones kept out.
	HeldBack int
	Warnings []string
}

// A Rejection names a row that cannot be read, and why.
type Rejection struct {
	Row int
	Why string
}

// Import saves a register's new rows: all of them, or none.
func (r *Range) Import(ctx context.Context, rows []Row, options ImportOptions) (result Imported, err error) {
	if options.DryRun {
		err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
			result, _, err = sift(tx, book, rows, options)
			return err
		})
		return result, err
	}
	err = r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		var fresh []ledger.Entry[ledger.Report]
		if result, fresh, err = sift(w.Tx, book, rows, options); err != nil {
			return err
		}
		if options.Progress != nil {
			w.Signer.Progress = func(done int) { options.Progress(done, len(fresh)) }
		}
		_, err := ledger.Write(w, fresh...)
		return err
	})
	return result, err
}

// sift sorts rows into the new, the known and the bad.
func sift(tx *storage.Tx, book *ledger.Book, rows []Row, options ImportOptions) (result Imported, fresh []ledger.Entry[ledger.Report], err error) {
	held, err := heldContents(tx, book)
	if err != nil {
		return result, nil, err
	}
	seen := make(map[ledger.Report]uint32, len(rows))
	var doubts rowWarnings
	fresh = make([]ledger.Entry[ledger.Report], 0, len(rows))
	for i, read := range readRows(book, rows) {
		if read.err != nil {
			result.Rejected = append(result.Rejected, Rejection{rows[i].Number, read.err.Error()})
			continue
		}
		content := read.report.Content()
		before := seen[content]
		if seen[content] = before + 1; before < held[content] {
			result.Already++
			continue
		}
		id, err := read.report.Fingerprint(book.Range, before)
		if err != nil {
			return result, nil, err
		}
		fresh = append(fresh, ledger.Entry[ledger.Report]{Subject: id, Value: read.report})
		doubts.add(rows[i].Number, read.warnings)
	}
	if len(result.Rejected) > 0 && !options.SkipBad {
		result.HeldBack, fresh = len(fresh), nil
	}
	// In the order of their IDs, the rows fill the table of reports page by page.
	slices.SortFunc(fresh, func(a, b ledger.Entry[ledger.Report]) int { return a.Subject.Compare(b.Subject) })
	result.Added, result.Warnings = len(fresh), doubts.texts()
	return result, fresh, nil
}

type readRow struct {
	report   ledger.Report
	warnings []string
	err      error
}

// readRows checks rows on all cores.
func readRows(book *ledger.Book, rows []Row) []readRow {
	read, workers := make([]readRow, len(rows)), runtime.GOMAXPROCS(0)
	var group sync.WaitGroup
	for worker := range workers {
		group.Go(func() {
			for i := worker * len(rows) / workers; i < (worker+1)*len(rows)/workers; i++ {
				read[i].report, read[i].warnings, read[i].err = rows[i].read(book)
			}
		})
	}
	group.Wait()
	return read
}

func (row Row) read(book *ledger.Book) (ledger.Report, []string, error) {
	if row.Fault != nil {
		return ledger.Report{}, nil, row.Fault
	}
	report, warnings, err := row.Form.read(book)
	if err == nil {
		err = checkYear(time.Unix(report.At, 0).In(book.Calendar.Zone))
	}
	return report, warnings, err
}

// heldContents counts the reports that have ever had each content, so that an
// old file does not bring back a row that was since corrected or withdrawn.
func heldContents(tx *storage.Tx, book *ledger.Book) (map[ledger.Report]uint32, error) {
	held := map[ledger.Report]uint32{}
	for history, err := range book.Reports(tx) {
		if err != nil {
			return nil, err
		}
		history, _ = book.Sift(history)
		for i, v := range history {
			content := v.Value.Content()
			if !slices.ContainsFunc(history[:i], func(earlier ledger.Version[ledger.Report]) bool { return earlier.Value.Content() == content }) {
				held[content]++
			}
		}
	}
	return held, nil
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
