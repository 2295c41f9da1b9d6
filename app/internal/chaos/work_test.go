package chaos

import (
	"errors"
	"fmt"
	"time"

	"herds/app/internal/patrol"
	"herds/app/internal/typed"
)

func (w *world) fileReport(d *device) error {
	form := typed.Form{Kind: "interception", Date: "2026-05-30", Segment: fmt.Sprint(1 + w.rng.IntN(10)), Elephants: fmt.Sprint(w.rng.IntN(9))}
	_, err := d.Reports.Save(w.ctx, form)
	return err
}

func (w *world) correctReport(d *device) error {
	survey, err := d.Survey(w.ctx)
	if err != nil || len(survey.Reports) == 0 {
		return err
	}
	id := pick(w, survey.Reports).ID.String()
	_, amendErr := d.Reports.Amend(w.ctx, id, func(f *typed.Form) { f.Note = fmt.Sprint("corrected ", len(w.steps)) })
	_, withdrawErr := d.Reports.Withdraw(w.ctx, id, w.oneIn(3))
	return errors.Join(amendErr, withdrawErr)
}

func (w *world) issueRoster(d *device) error {
	_, err := d.Rosters.Issue(w.ctx, patrol.Occasion(w.rng.IntN(2)))
	return errors.Join(err, d.Rosters.Move(w.ctx, 1, w.rng.IntN(10)))
}

func (w *world) setClock(d *device) error {
	d.now = pick(w, []time.Time{time.Unix(1800, 0), startOfRun.AddDate(0, 0, 1), startOfRun.AddDate(0, 0, 14), startOfRun.AddDate(10, 0, 0)})
	w.note("  of %s", d.now.UTC().Format(time.DateOnly))
	return nil
}
