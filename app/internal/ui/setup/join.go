package setup

import (
	"context"
	"errors"

	"herds/app/internal/folders"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// AskForCode asks for an invitation. It starts with one that another app has shared, or with none.
func (w *Welcome) AskForCode(shared string) {
	code, field := w.shell.Pictures.CodeField(shell.ForAdding)
	code.SetText(shared)
	w.shell.Ask(words.T("Join a range"), words.T("Join"), parts.Column(parts.Near,
		parts.Text(words.T("Paste or type the invitation, or the recovery code. This needs no network.")), field,
	), func(dialog *shell.Dialog) { w.Join(code.Text, func(err error) { dialog.Finish(err) }) })
	w.shell.Focus(code)
}

// Join adds a range by an invitation or a recovery code. It calls then with the failure or nil,
// and opens the range if it has joined.
func (w *Welcome) Join(code string, then func(error)) {
	var folder folders.Range
	w.shell.Work(words.T("Joining"), func(ctx context.Context, _ shell.Progress) (err error) {
		folder, err = w.service.Ranges.Join(ctx, code)
		if _, isHeld := errors.AsType[service.AlreadyHeldError](err); isHeld {
			return words.Error("{why}; to take a new key or role there, open its Sync screen and choose Join again", err.Error())
		}
		return err
	}, func(err error) {
		then(err)
		if err == nil {
			w.exits.Open(folder)
		}
	})
}
