package desk

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// Change makes a change while the user waits, shows its result, and then calls then
// with the change's own error.
func (d *Desk) Change(title string, do func(context.Context, shell.Progress) error, then func(error)) {
	var reloadErr error
	d.Shell.Work(title, func(ctx context.Context, progress shell.Progress) error {
		if err := do(ctx, progress); err != nil {
			return err
		}
		reloadErr = d.Range.Reload(d.Shell.Context()) // too late to cancel: the change is saved
		return nil
	}, func(err error) {
		if err == nil {
			d.Nav.Redraw()
		}
		then(err)
		d.Shell.Complain(reloadErr)
	})
}

// SaveThen is [Desk.Change] for a quick change.
func (d *Desk) SaveThen(do func(context.Context) error, then func(error)) {
	d.Change(words.T("Saving"), func(ctx context.Context, _ shell.Progress) error { return do(ctx) }, then)
}

// Save is [Desk.SaveThen] for a change that needs no follow-up. A failure shows in a dialog.
func (d *Desk) Save(do func(context.Context) error) { d.SaveThen(do, d.Shell.Complain) }

// Edit shows a dialog whose Save button makes a change.
func (d *Desk) Edit(title string, content fyne.CanvasObject, do func(context.Context) error) {
	d.Shell.Ask(title, words.T("Save"), content, func(dialog *shell.Dialog) {
		d.SaveThen(do, func(err error) { dialog.Finish(err) })
	})
}

// Rename asks for a new name, and saves it.
func (d *Desk) Rename(title, name string, save func(ctx context.Context, name string) error) {
	entry := parts.Entry(name, "")
	d.Edit(title, parts.Labelled(words.T("Name"), entry), func(ctx context.Context) error { return save(ctx, entry.Text) })
	d.Shell.Focus(entry)
}

// Reissue draws the roster again, and shows it unless the user is on a phone's tab.
func (d *Desk) Reissue() {
	d.Change(words.T("Drawing the roster"), func(ctx context.Context, _ shell.Progress) error {
		_, err := d.Range.Rosters.Issue(ctx, patrol.Reissue)
		return err
	}, func(err error) {
		if err != nil {
			d.Shell.Complain(err)
			return
		}
		if !d.Nav.Page().IsTab() {
			d.Nav.GoTo(RosterPage)
		}
	})
}
