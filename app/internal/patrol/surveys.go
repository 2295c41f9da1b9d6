package patrol

import (
	"context"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/storage"
)

// Survey reads the whole range.
func (r *Range) Survey(ctx context.Context) (survey *advice.Survey, err error) {
	now := r.clock()
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		authors, err := tx.Lines(book.Range)
		if err != nil {
			return err
		}
		lists, err := report.ReadAll(tx, book)
		if err != nil {
			return err
		}
		survey, err = advice.NewSurvey(book, lists, authors, now)
		return err
	})
	return survey, err
}

// IsCurrent reports, cheaply, whether a new survey would show the same.
func (r *Range) IsCurrent(ctx context.Context, s *advice.Survey) (current bool, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		summary, err := tx.Summary(book.Range)
		current = summary == s.Summary && book.Calendar.EveningOf(r.clock()) == book.Calendar.EveningOf(s.Now)
		return err
	})
	return current, err
}
