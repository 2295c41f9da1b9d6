package ui

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/device"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A phone's files have no paths. So what is picked is copied into a scratch
// folder, and what is written goes there first, and is then shared or saved.

// pathIn reads a path as people paste it: Windows copies one with quotation marks.
func pathIn(entry *widget.Entry) string { return strings.Trim(strings.TrimSpace(entry.Text), `"`) }

// fileField lets the user type the path of a file to read, or browse for it.
func (a *App) fileField(label string, entry *widget.Entry) fyne.CanvasObject {
	browse := parts.Button(words.T("Browse"), theme.FolderOpenIcon(), func() { a.pickFile(pathIn(entry), entry.SetText) })
	return parts.Labelled(label, parts.Beside(nil, entry, browse))
}

// pickFile calls picked unless the user cancels. The dialog starts beside near.
func (a *App) pickFile(near string, picked func(path string)) {
	if a.device.Handheld() {
		a.pickDocument(func(document device.Document) { a.copyDocument(document, picked) })
		return
	}
	a.browse(dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		a.complain(err)
		if file != nil {
			_ = file.Close() // nothing was read
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, a.window), near)
}

func (a *App) browse(picker *dialog.FileDialog, near string) {
	if folder, err := storage.ListerForURI(storage.NewFileURI(filepath.Dir(near))); err == nil && filepath.IsAbs(near) {
		picker.SetLocation(folder)
	}
	picker.SetView(dialog.ListView)
	picker.Show()
	picker.Resize(a.window.Canvas().Size().Min(fyne.NewSize(860, 560)))
}

// askWhereToSave asks for a path, and asks again before a file is replaced.
// Fyne's own dialog would empty that file before there is anything to write.
func (a *App) askWhereToSave(title string, advice fyne.CanvasObject, name func() string, save func(s *sheet, path string)) (rename func()) {
	if a.device.Handheld() {
		a.ask(title, words.T("Make the file"), advice, func(s *sheet) {
			if path, err := a.Folder.ScratchFile(name()); err != nil {
				s.finish(err)
			} else {
				save(s, path)
			}
		})
		return func() {}
	}
	home, _ := os.UserHomeDir() // with no home, the name alone is offered
	entry := parts.Entry(filepath.Join(home, name()), "")
	browse := parts.Button(words.T("Folder"), theme.FolderOpenIcon(), func() {
		a.browse(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
			if a.complain(err); folder != nil {
				entry.SetText(filepath.Join(folder.Path(), filepath.Base(pathIn(entry))))
			}
		}, a.window), pathIn(entry))
	})
	a.ask(title, words.T("Save"), parts.Column(parts.Near, advice, parts.Labelled(words.T("Save as"), parts.Beside(nil, entry, browse))), func(s *sheet) {
		path := pathIn(entry)
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			save(s, path)
			return
		}
		a.confirm(words.T("Replace the file?"), words.T("There is already a file {path}.", path), words.T("Replace"), func() { save(s, path) })
	})
	return func() { entry.SetText(filepath.Join(filepath.Dir(pathIn(entry)), name())) }
}

// A writer makes a file, and says what it has done.
type writer = func(ctx context.Context, path string) (result string, err error)

// saveFile asks where a file is to go, writes it, and tells the result.
func (d *desk) saveFile(title, advice, name string, write writer) {
	d.saveChosenFile(title, parts.Text(advice), func() string { return name }, write)
}

// saveChosenFile is [desk.saveFile] with choices, which call rename if they change the name.
func (d *desk) saveChosenFile(title string, choices fyne.CanvasObject, name func() string, write writer) (rename func()) {
	return d.askWhereToSave(title, choices, name, func(s *sheet, path string) {
		var result string
		d.work(title, func(ctx context.Context, _ progress) (err error) {
			if err = d.r.CheckTarget(path); err == nil {
				result, err = write(ctx, path)
			}
			return err
		}, func(err error) {
			if s.finish(err) {
				d.goTo(d.place) // a bundle changes what is said of the reports
				d.handOver(path, result)
			}
		})
	})
}

// handOver tells of a file that has been written and, on a phone, gets it out of the app.
func (a *App) handOver(path, result string) {
	if !a.device.Handheld() {
		a.tell(words.T("Saved"), parts.Text(result))
		return
	}
	a.offer(words.T("The file is ready"), parts.Column(parts.Near, parts.Text(strings.ReplaceAll(result, path, filepath.Base(path))),
		parts.Primary(words.T("Share"), theme.MailForwardIcon(), func() { a.complain(a.device.ShareFile(path)) }),
		parts.Button(words.T("Save as"), theme.DocumentSaveIcon(), func() { a.saveOnPhone(path) })))
}
