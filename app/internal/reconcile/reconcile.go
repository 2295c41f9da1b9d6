// Package reconcile pairs the rows of a register with the reports that a range holds, so
// that a file which is kept up for years can be imported again and again.
//
// It is pure: it works from a book, the reports' histories and the rows, and writes nothing.
package reconcile

import (
	"iter"

	"herds/app/internal/ledger"
	"herds/storage/record"
)

// A RowID says where a row is in its file.
type RowID struct {
	// Sheet is empty if the file has only one.
	Sheet  string
	Number int
}

// A Verdict says what is to become of a row.
type Verdict int

// The verdicts.
const (
	// New is a row that is to be added.
	New Verdict = iota
	// Unchanged is a row that the range holds as it is.
	Unchanged
	// Corrects is a row that is to be the next version of its report.
	Corrects
	// Overruled is a changed row whose report a person has changed too. The person's change stands.
	Overruled
	// Outdated is a row of an old file, whose report a later file has corrected.
	Outdated
)

// A Row is a row that could be read.
type Row struct {
	ID     RowID
	Report ledger.Report
	// Verdict and the fields after it are filled in by [Holdings.Pair].
	Verdict Verdict
	// Held is nil for a new row.
	Held *Held
	// Like lists the reports that the row may or may not correct, the likest first.
	Like []*Held
	// earlier is the row as it used to be read, if that is known and differs.
	earlier *ledger.Report
}

// A Rereading is the file as an earlier import may have read it.
type Rereading struct {
	// Released marks the rules of version 0.1, which can explain only that version's imports.
	Released bool
	// Rows is costly, and is run only if there are reports that it could explain.
	Rows iter.Seq2[RowID, ledger.Report]
}

// A File is a register as it is read now.
type File struct {
	// Name only links the imports of version 0.1, which did not record their register.
	Name string
	// Rows are in the file's order.
	Rows []*Row
	// Rejected yields the other rows, with their time and place if those could be read.
	Rejected   iter.Seq2[RowID, ledger.Report]
	Rereadings []Rereading
	// Answers gives the report that a doubtful row corrects, or zero if the row is new.
	Answers map[RowID]record.ID
}

// An Outcome is what a pairing found, beyond each row's verdict.
type Outcome struct {
	// Register is the first import of the register that the file was recognised as, or zero.
	Register record.ID
	// Mistaken are the reports of rows that are now read as no report, and are to be withdrawn.
	Mistaken []*Held
	// Unreadable are the rejected rows whose reports an earlier import saved.
	Unreadable []RowID
}

// Pair gives each row its verdict. It is called once.
//
// The steps go from the surest evidence to the weakest, and a report that one has paired is
// not offered to the next. Rereadings come first, since a row's new reading may happen to
// equal another row's old one.
func (h *Holdings) Pair(file File) Outcome {
	if len(h.reports) == 0 {
		return Outcome{}
	}
	absent := h.pairReread(file)
	h.pairUnchanged(file.Rows)
	h.pairSuperseded(file.Rows)
	outcome := h.accountFor(absent, file)
	outcome.Register = h.pairEdited(file)
	for _, row := range file.Rows {
		if row.Verdict == Corrects && !h.hasDetails {
			row.Report = row.Report.WithDetails(row.Held.History.Current().Value.Details())
		}
	}
	return outcome
}
