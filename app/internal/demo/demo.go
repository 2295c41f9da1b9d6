// Package demo makes a range to try the app on. Its edge and its history come from the elephant
// model, its villages and its today are made up, and it is marked so that it is never taken for a real one.
package demo

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/calendar"
	"herds/app/internal/folders"
	"herds/app/internal/maybe"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

// A Plan describes one invented range. The same plan and time always give the same range.
type Plan struct {
	Name string
	// Seed is that of the range's rosters, and Valley that of its land.
	Seed   string
	Valley uint64
	// Shift moves the range by some degrees east and north, since every valley is generated at one spot.
	Shift orb.Point
	Teams int
	// FinishedCycles is the length of the range's history.
	FinishedCycles int
	// Villages are set out along the edge, in this order.
	Villages []string
}

// Usual is the plan of the demo that the app offers.
func Usual() Plan {
	return Plan{
		Name: "Demo range", Seed: "demo", Valley: 1, Teams: 6, FinishedCycles: 36,
		Villages: []string{
			"Thenkara", "Mavadi", "Ilavayal", "Chembodu", "Nellithara", "Pulimedu",
			"Aalkara", "Mulavayal", "Kanjithodu", "Vazhamedu", "Palathara", "Kallodi",
		},
	}
}

// Open is [Plan.Open] for the usual demo.
func Open(ctx context.Context, folder folders.Range, clock patrol.Clock) (*patrol.Range, error) {
	return Usual().Open(ctx, folder, clock)
}

// Open opens the demo in a folder, and first makes it if the folder holds no range. It refuses
// a folder that holds a real one. A demo that has lain unused is brought up to the present by
// adding to it, so whatever the user tried in it is kept.
func (p Plan) Open(ctx context.Context, folder folders.Range, clock patrol.Clock) (*patrol.Range, error) {
	r, err := patrol.Open(ctx, folder, clock)
	if errors.Is(err, patrol.ErrNoRange) {
		if err := p.install(ctx, folder, clock()); err != nil {
			return nil, err
		}
		r, err = patrol.Open(ctx, folder, clock)
	}
	if err != nil {
		return nil, err
	}
	if err := p.keepCurrent(ctx, r); err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

func (p Plan) keepCurrent(ctx context.Context, r *patrol.Range) error {
	book, err := r.Book(ctx)
	if err != nil {
		return err
	}
	if !book.Founding.Value.Demo {
		return words.Error("{folder} holds a real range, which was left as it is: the demo needs a folder of its own", string(r.Folder()))
	}
	survey, err := r.Survey(ctx)
	if err != nil {
		return err
	}
	if !survey.IsOfficer() || hasToday(survey) {
		return nil
	}
	land, err := p.land()
	if err != nil {
		return err
	}
	return p.live(ctx, r.Folder(), land, lastInvented(survey), survey.Now)
}

// install simulates the demo's history in a scratch folder and restores a backup of it, so that a
// half-made demo is never left behind.
func (p Plan) install(ctx context.Context, folder folders.Range, now time.Time) (err error) {
	scratch, err := os.MkdirTemp("", "herds-demo-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	if err := p.create(ctx, folders.Range(scratch), now); err != nil {
		return err
	}
	backup := filepath.Join(scratch, "demo"+patrol.BackupEnding)
	if err := backUp(ctx, folders.Range(scratch), backup, now); err != nil {
		return err
	}
	_, err = patrol.Restore(ctx, folder, backup)
	return err
}

func (p Plan) create(ctx context.Context, folder folders.Range, now time.Time) error {
	const daysIntoCycle = 3 // the demo opens on the fourth evening of a cycle
	zone, err := time.LoadLocation(patrol.DefaultZone)
	if err != nil {
		return err
	}
	land, err := p.land()
	if err != nil {
		return err
	}
	cycles := calendar.Calendar{Days: patrol.DefaultCycleDays, Zone: zone}
	cycles.Start = cycles.EveningOf(now) - calendar.Date(p.FinishedCycles*cycles.Days+daysIntoCycle)
	founded := cycles.Begins(1)
	_, err = patrol.Create(ctx, folder, patrol.Plan{
		Name: p.Name, Demo: true, Seed: p.Seed, Teams: p.Teams, Policy: patrol.DefaultPolicy,
		Cutting: patrol.Cutting{Lines: land.lines(), Count: maybe.Of(len(land.Segments()))},
		Start:   maybe.Of(cycles.Start), CycleDays: cycles.Days, Zone: patrol.DefaultZone,
	}, func() time.Time { return founded })
	if err != nil {
		return err
	}
	return p.live(ctx, folder, land, time.Time{}, now)
}

func backUp(ctx context.Context, folder folders.Range, backup string, now time.Time) error {
	r, err := patrol.Open(ctx, folder, func() time.Time { return now })
	if err != nil {
		return err
	}
	return errors.Join(r.Backup(ctx, backup), r.Close())
}
