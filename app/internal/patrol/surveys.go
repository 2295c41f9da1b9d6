package patrol

import (
	"context"
	"crypto/sha256"
	"errors"
	"sync"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/daily"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/storage"
)

// A memory is what one survey or draw leaves for the next. Both of its parts check
// what they hold against the store or the book, so no change needs to be announced
// to them, and one made by another program counts like any other.
type memory struct {
	sync.Mutex
	reports report.Cache
	adviser advice.Adviser
}

// Survey gives the whole range as it is now. The first reads every report, and
// later ones only those that have changed.
func (r *Range) Survey(ctx context.Context) (*advice.Survey, error) {
	survey, err := r.surveyOnce(ctx)
	if errors.Is(err, errJustMended) {
		return r.surveyOnce(ctx)
	}
	return survey, err
}

func (r *Range) surveyOnce(ctx context.Context) (survey *advice.Survey, err error) {
	// Locking before the transaction begins keeps its snapshot from being older
	// than the memory, which would then have to be filled afresh.
	r.memory.Lock()
	defer r.memory.Unlock()
	now := r.clock()
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		authors, err := tx.Lines(book.Range)
		if err != nil {
			return err
		}
		lists, err := r.memory.reports.Read(tx, book)
		if err != nil {
			return err
		}
		survey, err = r.memory.adviser.Survey(book, lists, authors, now)
		if err != nil {
			return err
		}
		survey.DamageFound, err = tx.DamageFound()
		return err
	})
	return survey, err
}

// IsCurrent reports, cheaply, whether a new survey would show the same.
func (r *Range) IsCurrent(ctx context.Context, s *advice.Survey) (current bool, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		summary, summaryErr := tx.Summary(book.Range)
		found, foundErr := tx.DamageFound()
		isSameStore := summary == s.Summary && found == s.DamageFound
		current = isSameStore && calendar.IsWithin(calendar.Elapsed(s.Now, daily.NextChange(s)), s.Now, r.clock())
		return errors.Join(summaryErr, foundErr)
	})
	return current, err
}

// Digest changes whenever the range gains a record. It reads no reports.
func (r Server) Digest(ctx context.Context) (digest [sha256.Size]byte, err error) {
	err = r.view(ctx, func(tx *storage.Tx, book *ledger.Book) error {
		summary, err := tx.Summary(book.Range)
		digest = summary.Digest
		return err
	})
	return digest, err
}
