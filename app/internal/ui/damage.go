package ui

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// repair mends the range that the user is in, and shows it whether or not that works.
func (a *App) repair() {
	folder := a.chosen
	var repaired patrol.Repaired
	a.openAfter(words.T("Repairing"), func(ctx context.Context) (_ folders.Range, err error) {
		repaired, err = a.service.Repair(ctx, folder)
		return folder, err
	}, func() {
		a.shell.Tell(words.T("Repaired"), append([]fyne.CanvasObject{parts.Text(repaired.Summary())}, parts.Notices(repaired.Warnings())...)...)
	})
}

func (f *frame) Repair() { f.app.repair() }

// damageBanner offers a repair or, once all is mended, a way to put the news away.
func (f *frame) damageBanner(text string) fyne.CanvasObject {
	view := f.desk.Range.View()
	if view.Damage.NeedsRepair() {
		return parts.Alarm(text, parts.If(!view.IsDemo(), parts.Button(words.T("Repair"), nil, f.desk.Nav.Repair)))
	}
	return parts.Notice(text, parts.Button(words.T("OK"), nil, func() { f.desk.Save(f.desk.Range.SeeDamage) }))
}
