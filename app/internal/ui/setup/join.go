package setup

import (
	"context"

	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
	"herds/sync/member"
)

func (w *Welcome) askForCode() {
	code, field := w.shell.Pictures.CodeField(shell.ForJoining)
	w.shell.Ask(words.T("Join a range"), words.T("Join"), parts.Column(parts.Near,
		parts.Text(words.T("Paste or type the invitation, or the recovery code. This needs no network.")), field,
	), func(dialog *shell.Dialog) { w.Join(code.Text, func(err error) { dialog.Finish(err) }) })
	w.shell.Focus(code)
}

// Join takes an invitation or a recovery code. It calls then with the failure or nil, and opens the
// range if it has joined.
func (w *Welcome) Join(code string, then func(error)) {
	w.shell.Work(words.T("Joining"), func(ctx context.Context, _ shell.Progress) error {
		return patrol.Join(ctx, w.shell.Folder.OwnRange(), code, w.shell.Clock, member.ToJoin, member.ToRecover)
	}, func(err error) {
		then(err)
		if err == nil {
			w.exits.OpenOwnRange()
		}
	})
}
