package demo

import (
	"context"
	"errors"
	"slices"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/typed"
)

// A life takes a demo through the time from its last invented report to now.
type life struct {
	// r reads its clock from then, so that each record bears the time at which it would have been made.
	r          *patrol.Range
	then       time.Time
	since, now time.Time
}

// live gives the demo in a folder its villages, the rosters and reports since a time, and a today.
func (p Plan) live(ctx context.Context, folder folders.Range, l land, since, now time.Time) (err error) {
	days := &life{then: now, since: since, now: now}
	days.r, err = patrol.Open(ctx, folder, func() time.Time { return days.then })
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, days.r.Close()) }()
	if err := days.passCycles(ctx, l, p.FinishedCycles); err != nil {
		return err
	}
	if err := settle(ctx, days.r, p.Villages); err != nil {
		return err
	}
	return days.stageToday(ctx)
}

// passCycles simulates the present cycle, and at most so many before it.
func (l *life) passCycles(ctx context.Context, valley land, most int) error {
	book, err := l.r.Book(ctx)
	if err != nil {
		return err
	}
	present := advice.PresentCycle(book, l.now)
	first := max(1, present-most)
	if rosters := book.Rosters(); len(rosters) > 0 {
		// A clock that was set before the newest roster would have that roster recalled.
		first = max(first, rosters[len(rosters)-1].Value.Cycle)
	}
	w, err := newWorld(valley, uint64(max(first, 1)))
	if err != nil {
		return err
	}
	for cycle := first; cycle <= present; cycle++ {
		if err := l.passCycle(ctx, w, cycle, book.Calendar.Begins(cycle), book.Calendar.Begins(cycle+1)); err != nil {
			return err
		}
	}
	l.then = l.now
	return nil
}

func (l *life) passCycle(ctx context.Context, w *world, cycle int, begins, ends time.Time) error {
	l.then = begins
	if _, err := l.r.Rosters.Issue(ctx, patrol.Scheduled); err != nil {
		return err
	}
	book, err := l.r.Book(ctx)
	if err != nil {
		return err
	}
	roster := advice.RosterInForce(book, begins)
	if roster == nil {
		return patrol.ErrNoRoster
	}
	l.then = slices.MinFunc([]time.Time{ends, l.now}, time.Time.Compare)
	return l.file(ctx, rowsOf(w.cycle(book, roster, cycle), l.since, l.then))
}

// file passes over rows that the user's changes to the demo, such as a retired segment, have made wrong.
func (l *life) file(ctx context.Context, rows []typed.Row) error {
	if len(rows) == 0 {
		return nil
	}
	_, err := l.r.Imports.Import(ctx, rows, patrol.ImportOptions{SkipBad: true})
	return err
}

// lastInvented is the time of the newest report that the demo made, or is zero.
func lastInvented(s *advice.Survey) time.Time {
	for _, r := range slices.Backward(s.Reports) {
		if r.Note == inventedNote && !r.Doubtful {
			return r.Time
		}
	}
	return time.Time{}
}
