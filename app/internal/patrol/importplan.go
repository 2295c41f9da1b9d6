package patrol

import (
	"errors"
	"slices"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/reconcile"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// readerOfToday goes up whenever a release reads some file otherwise than the one before.
const readerOfToday = 1

// An importPlan is what an import would do. Making one writes nothing.
type importPlan struct {
	book    *ledger.Book
	now     time.Time
	options ImportOptions
	result  Imported

	held *reconcile.Holdings
	rows []*reconcile.Row
	// warnings are those of the rows' own cells. Few rows have any.
	warnings map[*reconcile.Row][]string
	outcome  reconcile.Outcome
	changes  []plannedChange
}

// A plannedChange adds a row, corrects a report with one, or withdraws a report.
type plannedChange struct {
	subject record.ID
	// row is nil for a withdrawal, and held for a new report.
	row  *reconcile.Row
	held *reconcile.Held
}

func (c plannedChange) entry() ledger.Entry[ledger.Report] {
	switch {
	case c.held == nil:
		return ledger.Entry[ledger.Report]{Subject: c.subject, Value: c.row.Report}
	case c.row != nil:
		return ledger.NextReport(c.held.History, c.row.Report)
	}
	entry := ledger.NextReport(c.held.History, c.held.History.Current().Value)
	entry.Withdrawn = true
	return entry
}

func planImport(tx *storage.Tx, book *ledger.Book, rows []typed.PackedRow, options ImportOptions, now time.Time) (*importPlan, error) {
	held, err := reconcile.HoldingsOf(book, book.ReportHistories(tx), canStateDetails(rows))
	if err != nil {
		return nil, err
	}
	p := &importPlan{book: book, now: now, options: options, held: held, warnings: map[*reconcile.Row][]string{}}
	rejected := p.check(rows)
	file := reconcile.File{Name: options.File, Rows: p.rows, Answers: options.Answers}
	file.Rejected = func(yield func(reconcile.RowID, ledger.Report) bool) {
		for _, i := range rejected {
			if !yield(idOf(rows[i]), remainsOf(rows[i], book)) {
				return
			}
		}
	}
	for _, earlier := range options.Earlier {
		file.Rereadings = append(file.Rereadings, reconcile.Rereading{Released: earlier.Released, Rows: soundRows(book, earlier.Read)})
	}
	p.outcome = held.Pair(file)
	if err := p.listChanges(); err != nil {
		return nil, err
	}
	p.held = nil // its indexes are large, and are not needed for writing
	p.listDoubts()
	p.listWarnings()
	if len(p.result.Rejected) > 0 && !options.SkipBad {
		p.result.HeldBack = p.result.Added
		p.result.HeldBackCorrections = p.result.Corrected
		p.result.Added = 0
		p.result.Corrected = 0
		p.changes = nil
	}
	return p, nil
}

// check keeps the rows that pass, and returns the indexes of those that it rejects.
func (p *importPlan) check(rows []typed.PackedRow) (rejected []int) {
	var causes typed.Causes
	var faults []error
	for i, checked := range checkRows(p.book, rows) {
		switch {
		case checked.err == nil:
			row := &reconcile.Row{ID: idOf(rows[i]), Report: checked.report}
			p.rows = append(p.rows, row)
			if len(checked.warnings) > 0 {
				p.warnings[row] = checked.warnings
			}
		case errors.Is(checked.err, report.ErrPlaceMissing) && p.held.Take(checked.report):
			// A guard with no GPS fix may file such a report, and it is then in the range's own export.
			p.result.Already++
		default:
			rejected = append(rejected, i)
			faults = append(faults, causes.Shrink(checked.err))
		}
	}
	p.result.Rejected = slices.Grow(p.result.Rejected, len(rejected))
	for at, i := range rejected {
		row := typed.Row{Number: rows[i].Number, From: rows[i].From}
		p.result.Rejected = append(p.result.Rejected, row.Rejection(faults[at]))
	}
	return rejected
}

func (p *importPlan) listChanges() error {
	untied := report.PlaceTally{}
	p.changes = make([]plannedChange, 0, len(p.rows))
	for _, row := range p.rows {
		if row.Report.Segment.IsZero() {
			untied.Add(row.Report.PlaceName, 1)
		}
		switch row.Verdict {
		case reconcile.New:
			id, err := p.held.FreeFingerprint(row.Report)
			if err != nil {
				return err
			}
			p.changes = append(p.changes, plannedChange{subject: id, row: row})
			p.result.Added++
		case reconcile.Corrects:
			p.changes = append(p.changes, plannedChange{row.Held.ID(), row, row.Held})
			p.result.Corrected++
		default:
			p.result.Already++
		}
	}
	for _, held := range p.outcome.Mistaken {
		p.changes = append(p.changes, plannedChange{subject: held.ID(), held: held})
		p.result.Corrected++
	}
	p.result.Untied = report.WithNamesakes(p.book, untied.List())
	return nil
}

// shown gives a row as the report that it would be.
func (p *importPlan) shown(entry ledger.Entry[ledger.Report]) *report.Report {
	shown := report.Of(p.book, ledger.History[ledger.Report]{{Entry: entry, Recorded: p.now}})
	return &shown
}

func (p *importPlan) standing(held *reconcile.Held) *report.Report {
	standing := report.Of(p.book, held.History)
	return &standing
}

func (p *importPlan) listDoubts() {
	for _, row := range p.rows {
		if len(row.Like) == 0 {
			continue
		}
		doubt := Doubt{Row: row.ID, Read: p.shown(ledger.Entry[ledger.Report]{Value: row.Report})}
		for _, held := range row.Like {
			doubt.Like = append(doubt.Like, p.standing(held))
		}
		answer, isAnswered := p.options.Answers[row.ID]
		doubt.IsSettled = row.Held != nil || isAnswered && answer.IsZero()
		p.result.Doubts = append(p.result.Doubts, doubt)
	}
}

// listWarnings puts those about matches first, so that warnings about cells cannot crowd them out.
func (p *importPlan) listWarnings() {
	var ofMatches, ofCells rowWarnings
	overruled := words.T("the row has changed, but so has its report in HERDS, which is left as it is")
	outdated := words.T("a later import has corrected this row's report, which is left as it is")
	for _, row := range p.rows {
		switch row.Verdict {
		case reconcile.Overruled:
			ofMatches.add(row.ID.Number, overruled)
		case reconcile.Outdated:
			ofMatches.add(row.ID.Number, outdated)
		case reconcile.New, reconcile.Corrects:
			ofCells.add(row.ID.Number, p.warnings[row]...)
			if time.Unix(row.Report.At, 0).After(p.now.Add(24 * time.Hour)) {
				ofCells.add(row.ID.Number, words.T("the date lies in the future: check it, and this device's clock"))
			}
		case reconcile.Unchanged:
		}
	}
	for _, row := range p.outcome.Unreadable {
		ofMatches.add(row.Number, words.T("the row is rejected now, but its report from an earlier import still stands: check it"))
	}
	p.result.Warnings = slices.Concat(ofMatches.texts(), ofCells.texts())
	if n := len(p.outcome.Mistaken); n > 0 {
		p.result.Warnings = append(p.result.Warnings, words.N(n,
			"{n} report of an earlier import is withdrawn, because its row is now left out",
			"{n} reports of an earlier import are withdrawn, because their rows are now left out"))
	}
	if p.options.Answers == nil {
		p.result.Warnings = append(p.result.Warnings, doubtWarnings(p.result.Doubts)...)
	}
}

func doubtWarnings(doubts []Doubt) (warnings []string) {
	const mostNamed = 20
	for _, doubt := range doubts[:min(len(doubts), mostNamed)] {
		warning := words.T("row {row} counts as a new report, but may be a correction of report {id}: if so, withdraw that one",
			words.ID(doubt.Row.Number), naming.ShortID(doubt.Like[0].ID))
		if doubt.Row.Sheet != "" {
			warning = words.T("sheet {sheet}, {why}", words.Quote(doubt.Row.Sheet), warning)
		}
		warnings = append(warnings, warning)
	}
	if more := len(doubts) - mostNamed; more > 0 {
		warnings = append(warnings, words.N(more, "{n} more row may be a correction", "{n} more rows may be corrections"))
	}
	return warnings
}

// preview lists what would change, for a dry run.
func (p *importPlan) preview() {
	for _, change := range p.changes {
		switch {
		case change.held == nil:
			p.result.Preview = append(p.result.Preview, p.shown(change.entry()))
		case change.row == nil:
			p.result.Corrections = append(p.result.Corrections, Correction{Before: p.standing(change.held)})
		default:
			p.result.Corrections = append(p.result.Corrections, Correction{p.standing(change.held), p.shown(change.entry())})
		}
	}
}

// write saves the changes. Each names the import, so that one record undoes them all.
func (p *importPlan) write(w ledger.Writer) (err error) {
	p.result.ID, err = ledger.Add(w, ledger.Import{
		File: p.options.File, Reports: len(p.changes), Corrected: p.result.Corrected, Continues: p.outcome.Register, Reader: readerOfToday,
	})
	if err != nil {
		return err
	}
	// In the order of their IDs, the rows fill the table of reports page by page.
	slices.SortFunc(p.changes, func(a, b plannedChange) int { return a.subject.Compare(b.subject) })
	const batchSize = 10_000
	entries := make([]ledger.Entry[ledger.Report], 0, min(batchSize, len(p.changes)))
	written := 0
	if p.options.Progress != nil {
		w.Signer.Progress = func(done int) { p.options.Progress(written+done, len(p.changes)) }
	}
	for batch := range slices.Chunk(p.changes, batchSize) {
		entries = entries[:0]
		for _, change := range batch {
			entry := change.entry()
			entry.Import = p.result.ID
			entries = append(entries, entry)
		}
		if _, err := ledger.WriteReports(w, entries...); err != nil {
			return err
		}
		written += len(batch)
	}
	return nil
}
