// Package demo makes a range to try the app on. Its edge and its reports come
// from the elephant model, and it is marked so that it is never taken for a real one.
package demo

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"herds/app/internal/advice"
	"herds/app/internal/calendar"
	"herds/app/internal/folders"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

const (
	teams    = 6
	segments = 57
	// The demo opens on the fourth evening of its 37th cycle.
	finishedCycles, daysIntoCycle = 36, 3
)

// Open opens the demo in a folder, and first makes it if the folder holds no
// range. It refuses a folder that holds a real one.
func Open(ctx context.Context, folder folders.Range, clock patrol.Clock) (*patrol.Range, error) {
	r, err := patrol.Open(ctx, folder, clock)
	if errors.Is(err, patrol.ErrNoRange) {
		if err := install(ctx, folder, clock()); err != nil {
			return nil, err
		}
		r, err = patrol.Open(ctx, folder, clock)
	}
	if err != nil {
		return nil, err
	}
	book, err := r.Book(ctx)
	if err == nil && !book.Founding.Value.Demo {
		err = words.Error("{folder} holds a real range, which was left as it is: the demo needs a folder of its own", string(folder))
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

// install simulates the demo's year in a scratch folder and restores a backup of it, so that a
// half-made demo is never left behind.
func install(ctx context.Context, folder folders.Range, now time.Time) (err error) {
	scratch, err := os.MkdirTemp("", "herds-demo-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	backup := filepath.Join(scratch, "demo"+patrol.BackupEnding)
	if err := simulateYear(ctx, folders.Range(scratch), backup, now); err != nil {
		return err
	}
	_, err = patrol.Restore(ctx, folder, backup)
	return err
}

func simulateYear(ctx context.Context, folder folders.Range, backup string, now time.Time) (err error) {
	zone, err := time.LoadLocation(patrol.DefaultZone)
	if err != nil {
		return err
	}
	cycles := calendar.Calendar{Days: patrol.DefaultCycleDays, Zone: zone}
	cycles.Start = cycles.EveningOf(now) - finishedCycles*patrol.DefaultCycleDays - daysIntoCycle
	then := cycles.Begins(1)
	clock := func() time.Time { return then }
	world, err := newWorld()
	if err != nil {
		return err
	}
	_, err = patrol.Create(ctx, folder, patrol.Plan{
		Name: "Demo range", Demo: true, Seed: "demo", Teams: teams, Policy: patrol.DefaultPolicy,
		Cutting: patrol.Cutting{Lines: world.lines, Count: maybe.Of(segments)},
		Start:   maybe.Of(cycles.Start), CycleDays: cycles.Days, Zone: patrol.DefaultZone,
	}, clock)
	if err != nil {
		return err
	}
	r, err := patrol.Open(ctx, folder, clock)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	for cycle := 1; cycle <= finishedCycles+1; cycle++ {
		if _, err := r.Rosters.Issue(ctx, patrol.Scheduled); err != nil {
			return err
		}
		book, err := r.Book(ctx)
		if err != nil {
			return err
		}
		roster := advice.RosterInForce(book, then)
		then = cycles.Begins(cycle + 1)
		if then.After(now) {
			then = now
		}
		if _, err := r.Imports.Import(ctx, world.reports(book, roster, then), patrol.ImportOptions{}); err != nil {
			return err
		}
	}
	return r.Backup(ctx, backup)
}
