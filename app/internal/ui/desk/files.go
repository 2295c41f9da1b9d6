package desk

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
)

// A Writer makes a file, and says what it has done.
type Writer = func(ctx context.Context, path string) (result string, err error)

// SaveFile asks where a file is to go, writes it, and tells the result.
func (d *Desk) SaveFile(title, note, name string, write Writer) {
	d.SaveChosenFile(title, parts.Text(note), func() string { return name }, write)
}

// SaveChosenFile is [Desk.SaveFile] with choices, which call rename if they change the name.
func (d *Desk) SaveChosenFile(title string, choices fyne.CanvasObject, name func() string, write Writer) (rename func()) {
	return d.Shell.Files.AskWhereToSave(title, choices, name, func(dialog *shell.Dialog, path string) {
		var result string
		d.Shell.Work(title, func(ctx context.Context, _ shell.Progress) (err error) {
			if err := d.Range.CheckTarget(path); err != nil {
				return err
			}
			result, err = write(ctx, path)
			return err
		}, func(err error) {
			if dialog.Finish(err) {
				d.Nav.Redraw() // a bundle changes what is said of the reports
				d.Shell.Files.HandOver(path, result)
			}
		})
	})
}
