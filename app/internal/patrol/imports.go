package patrol

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// Imports takes registers into a range.
type Imports struct{ *core }

// ImportOptions say how a register is taken in.
type ImportOptions struct {
	// File is the name by which the import is listed.
	File string
	// SkipBad saves the good rows even though others are rejected.
	SkipBad bool
	DryRun  bool
	// Progress, if set, hears how many of the new rows have been stored.
	Progress func(done, total int)
}

// Imported says what became, or in a dry run would become, of a register.
type Imported struct {
	// ID is zero unless reports were saved.
	ID record.ID
	// Added is zero if rejected rows held the others back.
	Added int
	// Already counts the rows that the range held before.
	Already  int
	Rejected []typed.Rejection
	// HeldBack counts the good new rows that rejected ones kept out.
	HeldBack int
	Warnings []string
	// Untied lists the names in the file that stand for no segment yet.
	Untied []report.PlaceName
	// Preview holds the new reports of a dry run, in the file's order.
	Preview []*report.Report
}

// Import saves a register's new rows: all of them, or none.
func (r Imports) Import(ctx context.Context, rows []typed.Row, options ImportOptions) (result Imported, err error) {
	if options.DryRun {
		err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
			var fresh []ledger.Entry[ledger.Report]
			result, fresh, err = sortRows(tx, book, rows, options, r.clock())
			for _, entry := range fresh {
				preview := report.Of(book, ledger.History[ledger.Report]{{Entry: entry, Recorded: r.clock()}})
				result.Preview = append(result.Preview, &preview)
			}
			return cmp.Or(err, ctx.Err())
		})
		return result, err
	}
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		var fresh []ledger.Entry[ledger.Report]
		result, fresh, err = sortRows(w.Tx, book, rows, options, r.clock())
		if err != nil || len(fresh) == 0 {
			return err
		}
		result.ID, err = ledger.Add(w, ledger.Import{File: words.Shorten(options.File, typed.MaxName), Reports: len(fresh)})
		if err != nil {
			return err
		}
		for i := range fresh {
			fresh[i].Import = result.ID
		}
		// In the order of their IDs, the rows fill the table of reports page by page.
		slices.SortFunc(fresh, func(a, b ledger.Entry[ledger.Report]) int { return a.Subject.Compare(b.Subject) })
		if options.Progress != nil {
			w.Signer.Progress = func(done int) { options.Progress(done, len(fresh)) }
		}
		_, err := ledger.Write(w, fresh...)
		return err
	})
	return result, err
}

// A PastImport is a register that was read in.
type PastImport struct {
	ledger.Import
	ID     record.ID
	At     time.Time
	Undone bool
}

// PastImports lists a range's imports, newest first.
func PastImports(book *ledger.Book) []PastImport {
	histories := slices.SortedFunc(maps.Values(book.Imports), func(a, b ledger.History[ledger.Import]) int {
		return cmp.Or(b[0].Recorded.Compare(a[0].Recorded), cmp.Compare(b[0].Counter, a[0].Counter), a[0].ID.Compare(b[0].ID))
	})
	list := make([]PastImport, len(histories))
	for i, h := range histories {
		list[i] = PastImport{h[0].Value, h[0].Subject, h[0].Recorded.In(book.Calendar.Zone), h.Current().Withdrawn}
	}
	return list
}

// Undo takes out an import's reports and their corrections or, if undone is
// false, brings them back. The id may be cut short. An empty one means the latest
// import that the call would change.
func (r Imports) Undo(ctx context.Context, id string, undone bool) (found PastImport, err error) {
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		matches := slices.DeleteFunc(PastImports(book), func(i PastImport) bool {
			if id == "" {
				return i.Undone == undone
			}
			return !strings.HasPrefix(i.ID.String(), strings.ToLower(id))
		})
		if len(matches) == 0 || id != "" && len(matches) > 1 {
			return words.Error("there is no such import")
		}
		found = matches[0]
		if found.Undone == undone {
			return nil
		}
		entry := book.Imports[found.ID].Next(found.Import)
		entry.Withdrawn = undone
		_, err := ledger.Write(w, entry)
		return err
	})
	return found, err
}
