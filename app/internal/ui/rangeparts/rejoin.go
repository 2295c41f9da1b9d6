package rangeparts

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/storage"
	"herds/sync/member"
)

// RejoinButton takes a new invitation, or the recovery code, on a device that has its range already.
func RejoinButton(d *desk.Desk) fyne.CanvasObject {
	return parts.Button(words.T("Join again"), theme.LoginIcon(), func() {
		code, field := d.Shell.Pictures.CodeField(shell.ForJoining)
		explanation := parts.Text(words.T("Give a new invitation, or the recovery code. Nothing on this device is wiped."))
		d.Shell.Ask(words.T("Join again"), words.T("Join"), parts.Column(parts.Near, explanation, field), func(dialog *shell.Dialog) {
			Rejoin(d, code.Text, func(err error) { dialog.Finish(err) })
		})
		d.Shell.Focus(code)
	})
}

// Rejoin uses a code on the range that is on the desk. It calls then with the failure or nil.
func Rejoin(d *desk.Desk, code string, then func(error)) {
	d.Change(words.T("Joining"), func(ctx context.Context, _ shell.Progress) error {
		err := patrol.Join(ctx, d.Range.Folder(), code, d.Shell.Clock, member.ToJoin, member.ToRecover)
		if errors.Is(err, storage.ErrExists) {
			return words.Error("that code is for another range: to have both, choose Add a range in Ranges on this device")
		}
		return err
	}, func(err error) {
		then(err)
		if err != nil {
			return
		}
		d.Nav.Rebuild() // the role may have changed
		d.CatchUp()
		used, _ := member.ParseCode(code) // joining has just read it
		d.Shell.Tell(words.T("Join again"), parts.Text(service.RejoinSummary(used.Purpose)))
	})
}
