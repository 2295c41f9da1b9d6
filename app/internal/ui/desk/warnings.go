package desk

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// WarnOfStorage follows a change that was saved, and says if the disk is nearly full.
func (d *Desk) WarnOfStorage() {
	if warnings := d.Range.StorageWarnings(); len(warnings) > 0 {
		d.Shell.Tell(words.T("Saved"), parts.Notices(warnings)...)
	}
}

// SaveInField is [Desk.Save] for a change that works on a full disk, by drawing on the reserve.
func (d *Desk) SaveInField(do func(context.Context) error) {
	d.SaveThen(do, func(err error) {
		if err != nil {
			d.Shell.Complain(err)
			return
		}
		d.WarnOfStorage()
	})
}

// EditInField is [Desk.Edit] for such a change.
func (d *Desk) EditInField(title string, content fyne.CanvasObject, do func(context.Context) error) {
	d.Shell.Ask(title, words.T("Save"), content, func(dialog *shell.Dialog) {
		d.SaveThen(do, func(err error) {
			if dialog.Finish(err) {
				d.WarnOfStorage()
			}
		})
	})
}
