package patrol

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/reconcile"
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
	// Earlier lists the other ways in which the file may have been read before.
	Earlier []EarlierReading
	// Answers gives the report that a doubtful row corrects, or zero if the row is new. A row
	// with no answer is added. If the map is nil, nobody was asked, so each doubt is a warning.
	Answers map[reconcile.RowID]record.ID
	// Progress, if set, hears how many of the new and changed rows have been stored.
	Progress func(done, total int)
}

// An EarlierReading is the same file, as other rules or another mapping read it.
type EarlierReading struct {
	// Released marks the rules of version 0.1.
	Released bool
	// Read is called only if the range has reports that it could explain.
	Read func() []typed.PackedRow
}

// Imported says what became, or in a dry run would become, of a register.
type Imported struct {
	// ID is zero unless reports were saved.
	ID record.ID
	// Added and Corrected are zero if rejected rows held the others back. Corrected
	// includes the reports that are withdrawn because their rows are no reports.
	Added, Corrected int
	// Already counts the rows that the range held before, and that change nothing.
	Already  int
	Rejected []typed.Rejection
	// HeldBack and HeldBackCorrections count what rejected rows kept from being added and corrected.
	HeldBack, HeldBackCorrections int
	Doubts                        []Doubt
	Warnings                      []string
	// Untied lists the names in the file that stand for no segment yet.
	Untied []report.PlaceName
	// Preview holds the new reports of a dry run, and Corrections the others, in the file's order.
	Preview     []*report.Report
	Corrections []Correction
}

// A Doubt is a row that may be new, or may correct a report whose own row has gone.
type Doubt struct {
	Row  reconcile.RowID
	Read *report.Report
	// Like has the likest report first.
	Like []*report.Report
	// IsSettled is false if there is no answer, or if another row has taken the report that it names.
	IsSettled bool
}

// A Correction is a change that an import makes to a report. After is nil for a withdrawal.
type Correction struct{ Before, After *report.Report }

// Import is [Imports.ImportPacked] for rows that are few, or come from no file.
func (r Imports) Import(ctx context.Context, rows []typed.Row, options ImportOptions) (Imported, error) {
	return r.ImportPacked(ctx, typed.PackAll(rows), options)
}

// ImportPacked saves a register's new and changed rows: all of them, or none.
func (r Imports) ImportPacked(ctx context.Context, rows []typed.PackedRow, options ImportOptions) (result Imported, err error) {
	options.File = words.Shorten(options.File, typed.MaxName)
	if options.DryRun {
		err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
			plan, err := planImport(tx, book, rows, options, r.clock())
			if err != nil {
				return err
			}
			plan.preview()
			result = plan.result
			return ctx.Err()
		})
		return result, err
	}
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		plan, err := planImport(w.Tx, book, rows, options, r.clock())
		if err != nil {
			return err
		}
		if len(plan.changes) > 0 {
			err = plan.write(w)
		}
		result = plan.result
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

// Undo takes out an import's reports with their corrections, and the corrections that it
// made to others. If undone is false, it brings them back.
// The id may be cut short. An empty one means the latest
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
