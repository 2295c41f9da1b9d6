package ui

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/patrol"
	"herds/app/internal/register"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

type importer = func(context.Context, []patrol.Row, patrol.ImportOptions) (patrol.Imported, error)

// askForRegister reads a register, shows what it would add, and calls take with
// the work of saving it if the user agrees.
func (a *App) askForRegister(into importer, take func(save func(context.Context, progress) error, added int)) {
	path := parts.Entry("", "")
	content := parts.Column(parts.Near,
		parts.Text(words.T("Choose a CSV file with a date column. It may also have time, kind, latitude, longitude, segment, elephants, crop, quantity, unit and note. Rows that the range holds already are passed over.")),
		a.fileField(words.T("Register file"), path))
	a.ask(words.T("Import a register"), words.T("Read the file"), content, func(s *sheet) {
		var file register.Register
		var preview patrol.Imported
		name := pathIn(path)
		a.work(words.T("Reading the register"), func(ctx context.Context, _ progress) (err error) {
			opened, err := register.Open(ctx, name, nil)
			if err != nil {
				return err
			}
			if file, err = opened.Read(register.Mapping{}); err == nil {
				preview, err = into(ctx, file.Rows, patrol.ImportOptions{DryRun: true, SkipBad: true})
			}
			return err
		}, func(err error) {
			if s.finish(err) {
				a.previewImport(file, preview, func() {
					take(func(ctx context.Context, report progress) error {
						_, err := into(ctx, file.Rows, patrol.ImportOptions{SkipBad: true, Progress: report})
						return err
					}, preview.Added)
				})
			}
		})
	})
}

func (a *App) previewImport(file register.Register, preview patrol.Imported, accept func()) {
	content := []fyne.CanvasObject{parts.Even(
		parts.Figure(words.Int(preview.Added), words.T("New reports")),
		parts.Figure(words.Int(preview.Already), words.T("Already in the range")),
		parts.Figure(words.Int(len(preview.Rejected)), words.T("Rows that cannot be read")),
	)}
	content = append(content, notices(append(file.Warnings, preview.Warnings...))...)
	const mostListed = 30
	for _, rejection := range preview.Rejected[:min(len(preview.Rejected), mostListed)] {
		content = append(content, parts.Alarm(words.T("Row {row}: {why}.", words.ID(rejection.Row), rejection.Why())))
	}
	if more := len(preview.Rejected) - mostListed; more > 0 {
		content = append(content, parts.Muted(words.N(more, "And {n} more row.", "And {n} more rows.")))
	}
	if preview.Added == 0 {
		a.tell(words.T("There is nothing new to import"), content...)
		return
	}
	action := words.N(preview.Added, "Import {n} report", "Import {n} reports")
	if len(preview.Rejected) > 0 {
		action = words.N(preview.Added, "Skip the bad rows, import {n} report", "Skip the bad rows, import {n} reports")
	}
	a.ask(words.T("Nothing is saved yet"), action, parts.Column(parts.Near, content...), func(s *sheet) {
		s.close()
		accept()
	})
}

func (d *desk) importRegister() {
	d.askForRegister(d.r.Import, func(save func(context.Context, progress) error, added int) {
		d.change(words.T("Importing"), save, func(err error) {
			if d.complain(err); err != nil || d.survey.Roster == nil {
				return
			}
			var s *sheet
			s = d.newSheet(words.N(added, "{n} report is imported", "{n} reports are imported"),
				parts.Text(words.T("The roster in force was drawn without them. They will shape the next one, or you can draw this one again now.")),
				parts.Button(words.T("Keep the roster"), nil, func() { s.close() }),
				parts.Primary(words.T("Draw again"), nil, func() {
					s.close()
					d.reissue()
				}))
		})
	})
}
