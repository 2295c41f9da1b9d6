// Package importer holds the screens that bring a register into a range, and put its village
// names on the map.
package importer

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/formats/register"
	"herds/app/internal/service"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// A Host is the screen from which a register is imported: a desk, or the last step of a set-up.
type Host struct {
	Range *service.Range
	// Work is [shell.Shell.Work], or [desk.Desk.Change] where the range must be read anew afterwards.
	Work func(title string, do func(context.Context, shell.Progress) error, then func(error))
	// Leave goes back to the host, with the number of reports that were added or corrected.
	Leave func(added int)
}

// AskForRegister opens the import screen on a file. below goes under the dialog's field, and may be nil.
func AskForRegister(sh *shell.Shell, from Host, below fyne.CanvasObject) {
	path := parts.Entry("", "")
	content := parts.Column(parts.Near,
		parts.Text(words.T("Choose an Excel or CSV register, or an export of ODK Central, KoboToolbox, SMART or EarthRanger. You will see how it is read before anything is saved. Rows that the range holds already are passed over.")),
		sh.Files.Field(words.T("Register file"), path), below)
	sh.Ask(words.T("Import a register"), words.T("Read the file"), content, func(dialog *shell.Dialog) {
		s := &importScreen{shell: sh, host: from}
		name := shell.PathIn(path)
		var first service.Trial
		sh.Work(words.T("Reading the register"), func(ctx context.Context, progress shell.Progress) (err error) {
			s.file, err = register.Open(ctx, name, progress)
			if err != nil {
				return err
			}
			mapping, err := from.Range.RecallMapping(ctx, s.file)
			if err != nil {
				return err
			}
			s.isRecalled = !mapping.IsZero()
			first, err = from.Range.TryImport(ctx, s.file, mapping, service.Answers{})
			return err
		}, func(err error) {
			if dialog.Finish(err) {
				s.begin(first)
			}
		})
	})
}

// hostOf lets a view that takes over the window work on the desk's range.
func hostOf(d *desk.Desk, then func(added int)) Host {
	return Host{
		Range: d.Range,
		Work:  d.Change,
		Leave: func(added int) {
			d.Nav.Rebuild()
			then(added)
		},
	}
}

// ImportRegister asks for a register for the desk's range, and lists the earlier imports to undo.
func ImportRegister(d *desk.Desk) {
	AskForRegister(d.Shell, hostOf(d, func(added int) {
		if added > 0 {
			offerRedraw(d, words.N(added, "{n} report is imported", "{n} reports are imported"))
		}
	}), pastImports(d))
}

// offerRedraw follows a change to many reports.
func offerRedraw(d *desk.Desk, title string) {
	if d.Survey().Roster == nil {
		d.Shell.Tell(title)
		return
	}
	var dialog *shell.Dialog
	dialog = d.Shell.NewDialog(title,
		parts.Text(words.T("The roster in force was drawn before this change. The change will shape the next one, or you can draw this one again now.")),
		parts.Button(words.T("Keep the roster"), nil, func() { dialog.Close() }),
		parts.Primary(words.T("Draw again"), nil, func() {
			dialog.Close()
			d.Reissue()
		}))
}
