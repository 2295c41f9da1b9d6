package patrol

import (
	"iter"
	"runtime"
	"slices"
	"sync"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/reconcile"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A checkedRow is a register's row, held to the rules for a report.
type checkedRow struct {
	report   ledger.Report
	warnings []string
	err      error
}

// checkRows yields each row's index and what it holds. It checks a batch at a time on all
// cores, so that only the rows which the caller keeps take up memory.
func checkRows(book *ledger.Book, rows []typed.PackedRow) iter.Seq2[int, checkedRow] {
	const batchSize = 4096
	return func(yield func(int, checkedRow) bool) {
		checked := make([]checkedRow, min(batchSize, len(rows)))
		for start := 0; start < len(rows); start += batchSize {
			batch := rows[start:min(start+batchSize, len(rows))]
			workers := runtime.GOMAXPROCS(0)
			var group sync.WaitGroup
			for worker := range workers {
				group.Go(func() {
					for i := worker * len(batch) / workers; i < (worker+1)*len(batch)/workers; i++ {
						checked[i] = checkRow(batch[i], book)
					}
				})
			}
			group.Wait()
			for i := range batch {
				if !yield(start+i, checked[i]) {
					return
				}
			}
		}
	}
}

func checkRow(row typed.PackedRow, book *ledger.Book) checkedRow {
	if row.Fault != nil {
		return checkedRow{err: row.Fault}
	}
	value, warnings, err := report.Read(row.Form(), book)
	if err == nil {
		err = typed.InField(checkYear(time.Unix(value.At, 0).In(book.Calendar.Zone)), typed.DateField)
	}
	return checkedRow{value, warnings, err}
}

func idOf(row typed.PackedRow) reconcile.RowID {
	if row.From == nil {
		return reconcile.RowID{Number: row.Number}
	}
	return reconcile.RowID{Sheet: row.From.Sheet, Number: row.Number}
}

// soundRows yields the reports of the rows that pass.
func soundRows(book *ledger.Book, read func() []typed.PackedRow) iter.Seq2[reconcile.RowID, ledger.Report] {
	return func(yield func(reconcile.RowID, ledger.Report) bool) {
		rows := read()
		for i, row := range checkRows(book, rows) {
			if row.err == nil && !yield(idOf(rows[i]), row.report) {
				return
			}
		}
	}
}

// remainsOf gives the time and the place of a rejected row. Either is zero if it cannot be read.
func remainsOf(row typed.PackedRow, book *ledger.Book) (remains ledger.Report) {
	form := row.Form()
	if at, _, err := typed.Moment(form.Date, form.Time, form.Order, book.Calendar.Zone); err == nil {
		remains.At = at.Unix()
	}
	_, _ = report.ReadPlace(form, book, &remains) // a bad place leaves the segment zero
	return remains
}

// canStateDetails reports whether a file has a column for any detail, or a row with one.
func canStateDetails(rows []typed.PackedRow) bool {
	fields := []typed.Field{
		typed.BullsField, typed.CowsField, typed.CalvesField, typed.SignsField, typed.HeadingField, typed.AnimalField,
		typed.HousesField, typed.InjuredField, typed.KilledField, typed.OtherCropsField,
	}
	var table *typed.Table
	for _, row := range rows {
		if row.From != table && row.From != nil {
			table = row.From
			if slices.ContainsFunc(fields, func(field typed.Field) bool { return len(table.Titles[field]) > 0 }) {
				return true
			}
		}
		if row.Form().Details != (typed.Details{}) {
			return true
		}
	}
	return false
}

// rowWarnings gives each warning once, however many rows share it.
type rowWarnings []rowWarning

type rowWarning struct {
	text           string
	firstRow, rows int
}

func (w *rowWarnings) add(row int, texts ...string) {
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
