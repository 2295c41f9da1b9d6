package patrol

import (
	"context"
	"slices"
	"strings"
	"time"

	"herds/app/internal/ledger"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/storage"
)

// Reports files, corrects and withdraws a range's reports.
type Reports struct{ *core }

// Saved confirms that a report is on the disk.
type Saved struct {
	Report   report.Report
	Warnings []string
}

// Save files a report. It is never refused for being early or late, since the
// fault may be the clock's.
func (r Reports) Save(ctx context.Context, form typed.Form) (saved Saved, err error) {
	warnings, err := r.updateInField(ctx, func(w ledger.Writer, book *ledger.Book) (err error) {
		saved, err = writeReport(w, book, nil, form)
		return err
	})
	saved.Warnings = append(saved.Warnings, warnings...)
	return saved, err
}

// Amend corrects a report: edit is handed its form as it stands. Every
// method of [Reports] and [Attachments] takes an ID whole, or its first six or more digits.
func (r Reports) Amend(ctx context.Context, id string, edit func(*typed.Form)) (saved Saved, err error) {
	warnings, err := r.updateInField(ctx, func(w ledger.Writer, book *ledger.Book) error {
		history, err := findOwnReport(w.Tx, book, id)
		if err != nil {
			return err
		}
		if history.Current().Withdrawn {
			return words.Error("report {id} has been withdrawn: reinstate it first", naming.ShortID(history.Current().Subject))
		}
		form := report.FormOf(book, history.Current().Value)
		edit(&form)
		saved, err = writeReport(w, book, history, form)
		return err
	})
	saved.Warnings = append(saved.Warnings, warnings...)
	return saved, err
}

func writeReport(w ledger.Writer, book *ledger.Book, history ledger.History[ledger.Report], form typed.Form) (Saved, error) {
	value, warnings, err := report.ReadCorrection(form, book, history.Current().Value)
	if err != nil {
		return Saved{}, err
	}
	if current := history.Current(); value == current.Value && !report.IsContested(history) {
		return Saved{report.Of(book, history), warnings}, nil
	}
	version := ledger.Version[ledger.Report]{Entry: ledger.NextReport(history, value), Author: book.Self.Key, Recorded: w.Signer.Now}
	ids, err := ledger.WriteReports(w, version.Entry)
	if err != nil {
		return Saved{}, err
	}
	version.ID = ids[0]
	if version.Subject.IsZero() {
		version.Subject = version.ID
	}
	written := report.Of(book, append(history, version))
	if written.Doubtful {
		warnings = append(warnings, words.T("the time {time} is doubtful: check it, and this device's clock", words.Time(written.Time)))
	}
	return Saved{written, warnings}, nil
}

// Withdraw takes a report back or, if withdrawn is false, reinstates it. Its
// history is kept either way.
func (r Reports) Withdraw(ctx context.Context, id string, withdrawn bool) (saved Saved, err error) {
	saved.Warnings, err = r.updateInField(ctx, func(w ledger.Writer, book *ledger.Book) error {
		history, err := findOwnReport(w.Tx, book, id)
		if err != nil {
			return err
		}
		saved.Report = report.Of(book, history)
		if history.Current().Withdrawn == withdrawn {
			return nil
		}
		entry := history.Next(history.Current().Value)
		entry.Withdrawn = withdrawn
		_, err = ledger.Write(w, entry)
		return err
	})
	return saved, err
}

// A Revision is one version of a report.
type Revision struct {
	Report   report.Report
	Recorded time.Time
	// Action says in a word what the version did.
	Action    string
	Withdrawn bool
}

// Revisions lists a report's versions in order. The last is the one that stands.
func (r Reports) Revisions(ctx context.Context, id string) (revisions []Revision, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		history, err := findReport(tx, book, id)
		for i, v := range history {
			revisions = append(revisions, Revision{
				Report: report.Of(book, history[:i+1]), Recorded: v.Recorded.In(book.Calendar.Zone),
				Action: actionOf(history[:i], v), Withdrawn: v.Withdrawn,
			})
		}
		return err
	})
	return revisions, err
}

func actionOf(before ledger.History[ledger.Report], v ledger.Version[ledger.Report]) string {
	switch {
	case v.Withdrawn:
		return words.T("Withdrawn")
	case v.ID == v.Subject:
		return words.T("Filed")
	case v.Generation == 0:
		return words.T("Imported")
	case before.Current().Withdrawn:
		return words.T("Reinstated")
	}
	return words.T("Corrected")
}

// findReport finds the one report whose ID starts with id, without the versions that are set aside.
func findReport(tx *storage.Tx, book *ledger.Book, id string) (found ledger.History[ledger.Report], err error) {
	const shortest = 6
	id = strings.TrimSpace(id)
	if len(id) < shortest {
		return nil, words.Error("there is no report {id}: give at least the first {count} characters of its ID", words.Quote(id), words.ID(shortest))
	}
	for history, err := range book.ReportsStarting(tx, id) {
		if err != nil {
			return nil, err
		}
		if found != nil {
			return nil, words.Error("several reports have an ID that starts with {id}: give more of it", words.Quote(id))
		}
		found = history
	}
	found, _ = book.Sift(found)
	if len(found) == 0 {
		return nil, words.Error("there is no report {id}", words.Quote(id))
	}
	return found, nil
}

// mayChange reports whether this device is an officer's, or acts for the one that filed the report.
func mayChange(book *ledger.Book, history ledger.History[ledger.Report]) bool {
	return book.IsOfficer() || slices.ContainsFunc(history, func(v ledger.Version[ledger.Report]) bool {
		return v.ID == v.Subject && book.Self.ActsFor(v.Author)
	})
}

func findOwnReport(tx *storage.Tx, book *ledger.Book, id string) (ledger.History[ledger.Report], error) {
	history, err := findReport(tx, book, id)
	if err == nil && !mayChange(book, history) {
		return nil, words.Error("only an officer, or the device that filed it, can change that report")
	}
	return history, err
}
