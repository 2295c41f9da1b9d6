package service

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"herds/app/internal/advice"
	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// news is what a range knows of telling the user about a new roster, a casualty, or its team's night.
type news struct {
	// inSight holds while somebody is surely looking at the roster.
	inSight atomic.Bool

	mutex sync.Mutex
	// announced stands in for the stored preference on a disk that is too full to store it.
	announced string
	// announcedCasualties does the same for deaths and injuries.
	announcedCasualties string
	// unstoredTold does the same for what a team has been told. It is nil while that is stored.
	unstoredTold *told
}

// rosterNews tells of a roster, which may be nil. It is empty if that roster is no news.
func rosterNews(book *ledger.Book, roster *advice.Roster, seen string) string {
	if roster == nil || roster.Overdue || roster.ID.String() == seen || book.Founding.Value.Demo {
		return ""
	}
	return words.T("A new roster is out, for the nights of {dates}.", roster.Dates())
}

// SetRosterInSight says whether somebody is surely looking at the roster, in which
// case a new one needs no notification.
func (r *Range) SetRosterInSight(inSight bool) { r.news.inSight.Store(inSight) }

// SeeRoster notes that the user has been shown the roster of a view, and reports whether
// that was news. It changes the view at once, and [Range.SaveSeenRoster] keeps the fact.
func (r *Range) SeeRoster(shown *View) (wasNews bool) {
	if rosterNews(shown.Book, shown.Roster, r.View().seenRoster) == "" {
		return false
	}
	r.changeView(func(v *View) { v.seenRoster = shown.Roster.ID.String() })
	return true
}

// SaveSeenRoster keeps the last roster that was seen from being news at the next start.
func (r *Range) SaveSeenRoster(ctx context.Context) error {
	return r.SetPreference(ctx, seenRosterPreference, r.View().seenRoster)
}

// followRoster announces the view's roster if that is news.
func followRoster(ctx context.Context, r *Range) {
	v := r.View()
	if rosterNews(v.Book, v.Roster, v.seenRoster) != "" && !r.news.inSight.Load() {
		_ = announceRoster(ctx, r) // the banner still tells the user
	}
}

// announceRoster notifies once of each roster that the user has not seen, whether
// the window or the background job comes upon it first.
func announceRoster(ctx context.Context, r *Range) error {
	if r.service.config.Device == nil {
		return nil
	}
	r.news.mutex.Lock()
	defer r.news.mutex.Unlock()
	book, bookErr := r.Book(ctx)
	seen, seenErr := r.Preference(ctx, seenRosterPreference)
	announced, announcedErr := r.Preference(ctx, announcedRosterPreference)
	if err := errors.Join(bookErr, seenErr, announcedErr); err != nil {
		return err
	}
	roster := advice.RosterInForce(book, r.Now())
	text := rosterNews(book, roster, seen)
	if text == "" {
		return nil
	}
	id := roster.ID.String()
	if id == announced || id == r.news.announced {
		return nil
	}
	if err := notify(r, "roster", text); err != nil {
		return err
	}
	r.news.announced = id
	return r.SetPreference(ctx, announcedRosterPreference, id)
}
