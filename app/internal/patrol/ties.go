package patrol

import (
	"context"

	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// Tie says where a name lies, by a form's position or segment. That places the
// reports that have only the name, past ones too.
func (r Places) Tie(ctx context.Context, name string, place typed.Form) (segment *ledger.Segment, err error) {
	err = r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		name, err := typed.TidyName(name)
		if err != nil {
			return err
		}
		if typed.Key(name) == "" {
			return words.Error("the place needs a name")
		}
		var placed ledger.Report
		if _, err := report.ReadPlace(place, book, &placed); err != nil {
			return err
		}
		if placed.Segment.IsZero() {
			return report.ErrPlaceMissing
		}
		segment = book.Segment(placed.Segment)
		return ledger.Change(w, book.Ties[typed.Key(name)], ledger.Tie{Name: name, At: placed.Position.Or(segment.Middle)})
	})
	return segment, err
}

// Untie forgets where a name lies.
func (r Places) Untie(ctx context.Context, name string) error {
	return r.updateAsOfficer(ctx, func(w ledger.Writer, book *ledger.Book) error {
		history := book.Ties[typed.Key(name)]
		if len(history) == 0 || history.Current().Withdrawn {
			return words.Error("{name} is not tied to a place", words.Quote(name))
		}
		entry := history.Next(history.Current().Value)
		entry.Withdrawn = true
		_, err := ledger.Write(w, entry)
		return err
	})
}
