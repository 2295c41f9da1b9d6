package importer

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/patrol"
	"herds/app/internal/ui/desk"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// pastImports is nil if there are none.
func pastImports(d *desk.Desk) fyne.CanvasObject {
	const mostListed = 30
	imports := patrol.PastImports(d.Survey().Book)
	rows := []fyne.CanvasObject{parts.Strong(words.T("Earlier imports"))}
	for _, past := range imports[:min(len(imports), mostListed)] {
		action := words.T("Undo")
		icon := theme.ContentUndoIcon()
		state := ""
		if past.Undone {
			action = words.T("Bring back")
			icon = theme.ContentRedoIcon()
			state = words.T("Undone")
		}
		about := words.Dotted(words.Time(past.At), words.N(past.Reports, "{n} report", "{n} reports"), state)
		description := parts.Column(0, parts.If(past.File != "", parts.Text(past.File)), parts.Caption(about))
		button := parts.Button(action, icon, func() { undoImport(d, past) })
		rows = append(rows, parts.Beside(nil, parts.Middle(description), parts.Middle(button)))
	}
	return parts.If(len(imports) > 0, parts.Column(parts.Near, rows...))
}

func undoImport(d *desk.Desk, past patrol.PastImport) {
	d.SaveThen(func(ctx context.Context) error {
		_, err := d.Range.Imports.Undo(ctx, past.ID.String(), !past.Undone)
		return err
	}, func(err error) {
		if err != nil {
			d.Shell.Complain(err)
			return
		}
		d.Shell.CloseDialogs()
		if past.Undone {
			offerRedraw(d, words.N(past.Reports, "{n} report is imported", "{n} reports are imported"))
		} else {
			offerRedraw(d, words.T("The import is undone"))
		}
	})
}
