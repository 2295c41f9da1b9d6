package patrol

import (
	"context"
	"errors"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// SeenRoster is the preference that holds the ID of the last roster that the user has seen.
const SeenRoster = "seen roster"

const announcedRoster = "announced roster"

// RosterNews tells of the roster in force, which may be nil. It is empty if that is no news.
func RosterNews(book *ledger.Book, roster *advice.Roster, seen string) string {
	if roster == nil || roster.Overdue || roster.ID.String() == seen || book.Founding.Value.Demo {
		return ""
	}
	return words.T("A new roster is out, for the nights of {dates}.", roster.Dates())
}

// TellOfRoster calls notify once for each roster that the user has not seen,
// whether the window or the background job comes upon it first.
func (r *Range) TellOfRoster(ctx context.Context, notify func(title, text string) error) error {
	book, bookErr := r.Book(ctx)
	seen, seenErr := r.Preference(ctx, SeenRoster)
	announced, announcedErr := r.Preference(ctx, announcedRoster)
	if err := errors.Join(bookErr, seenErr, announcedErr); err != nil {
		return err
	}
	roster := advice.RosterInForce(book, r.clock())
	news := RosterNews(book, roster, seen)
	if news == "" || roster.ID.String() == announced {
		return nil
	}
	if err := notify("HERDS", news); err != nil {
		return err
	}
	return r.SetPreference(ctx, announcedRoster, roster.ID.String())
}
