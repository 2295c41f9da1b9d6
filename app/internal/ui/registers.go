package ui

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/formats/register"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A host is the screen from which a register is imported: a desk, or the last step of a set-up.
type host struct {
	// borrow lends the range, off the window's goroutine.
	borrow func(ctx context.Context, use func(*patrol.Range) error) error
	// work is [App.work], or whatever else the host needs done with a change.
	work func(title string, do func(context.Context, progress) error, then func(error))
	// leave goes back to the host, with the number of reports that were saved.
	leave func(added int)
}

// askForRegister opens the import screen on a file. below may be nil.
func (a *App) askForRegister(from host, below fyne.CanvasObject) {
	path := parts.Entry("", "")
	content := parts.Column(parts.Near,
		parts.Text(words.T("Choose an Excel or CSV register, or an export of ODK Central, KoboToolbox, SMART or EarthRanger. You will see how it is read before anything is saved. Rows that the range holds already are passed over.")),
		a.fileField(words.T("Register file"), path), below)
	a.ask(words.T("Import a register"), words.T("Read the file"), content, func(box *sheet) {
		s, name := &importScreen{App: a, host: from}, pathIn(path)
		var first trial
		a.work(words.T("Reading the register"), func(ctx context.Context, report progress) (err error) {
			if s.file, err = register.Open(ctx, name, report); err != nil {
				return err
			}
			return from.borrow(ctx, func(r *patrol.Range) error {
				mapping, err := service.Recall(ctx, r, s.file)
				if s.isRecalled = !mapping.IsZero(); err == nil {
					first, err = tryImport(ctx, r, s.file, mapping)
				}
				return err
			})
		}, func(err error) {
			if box.finish(err) {
				s.begin(first)
			}
		})
	})
}

// host lets a view that takes over the window work on the desk's range.
func (d *desk) host(then func(added int)) host {
	return host{
		borrow: func(_ context.Context, use func(*patrol.Range) error) error { return use(d.r) },
		work:   d.change,
		leave: func(added int) {
			d.build()
			then(added)
		},
	}
}

func (d *desk) importRegister() {
	d.askForRegister(d.host(func(added int) {
		if added > 0 {
			d.offerRedraw(words.N(added, "{n} report is imported", "{n} reports are imported"))
		}
	}), d.pastImports())
}

// offerRedraw follows a change to many reports.
func (d *desk) offerRedraw(title string) {
	if d.survey.Roster == nil {
		d.tell(title)
		return
	}
	var s *sheet
	s = d.newSheet(title,
		parts.Text(words.T("The roster in force was drawn before this change. The change will shape the next one, or you can draw this one again now.")),
		parts.Button(words.T("Keep the roster"), nil, func() { s.close() }),
		parts.Primary(words.T("Draw again"), nil, func() {
			s.close()
			d.reissue()
		}))
}

// pastImports is nil if there are none.
func (d *desk) pastImports() fyne.CanvasObject {
	const mostListed = 30
	imports := patrol.PastImports(d.survey.Book)
	rows := []fyne.CanvasObject{parts.Strong(words.T("Earlier imports"))}
	for _, past := range imports[:min(len(imports), mostListed)] {
		action, icon, state := words.T("Undo"), theme.ContentUndoIcon(), ""
		if past.Undone {
			action, icon, state = words.T("Bring back"), theme.ContentRedoIcon(), words.T("Undone")
		}
		about := dotted(words.Time(past.At), words.N(past.Reports, "{n} report", "{n} reports"), state)
		rows = append(rows, parts.Beside(nil, parts.Middle(parts.Column(0, parts.If(past.File != "", parts.Text(past.File)), parts.Caption(about))), parts.Middle(parts.Button(action, icon, func() { d.undoImport(past) }))))
	}
	return parts.If(len(imports) > 0, parts.Column(parts.Near, rows...))
}

func (d *desk) undoImport(past patrol.PastImport) {
	d.saveThen(func(ctx context.Context) error {
		_, err := d.r.Imports.Undo(ctx, past.ID.String(), !past.Undone)
		return err
	}, func(err error) {
		if d.complain(err); err != nil {
			return
		}
		if d.closeSheets(); past.Undone {
			d.offerRedraw(words.N(past.Reports, "{n} report is imported", "{n} reports are imported"))
		} else {
			d.offerRedraw(words.T("The import is undone"))
		}
	})
}
