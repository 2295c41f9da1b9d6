package shell

import (
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	fynedialog "fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/device"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// Files lets the user choose a file to read or write. A phone's files have no paths.
// So what is picked there is copied into a scratch folder, and what is written goes
// to that folder first, and is then shared or saved.
type Files struct{ shell *Shell }

// PathIn reads a path as people paste it: Windows copies one with quotation marks.
func PathIn(entry *widget.Entry) string { return strings.Trim(strings.TrimSpace(entry.Text), `"`) }

// Field lets the user type the path of a file to read, or browse for it.
func (f Files) Field(label string, entry *widget.Entry) fyne.CanvasObject {
	browse := parts.Button(words.T("Browse"), theme.FolderOpenIcon(), func() { f.pickFile(PathIn(entry), entry.SetText) })
	return parts.Labelled(label, parts.Beside(nil, entry, browse))
}

// pickFile calls picked unless the user cancels. The dialog starts beside near.
func (f Files) pickFile(near string, picked func(path string)) {
	if f.shell.Device.Handheld() {
		f.PickDocument(func(document device.Document) { f.copyDocument(document, picked) })
		return
	}
	f.browse(fynedialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		f.shell.Complain(err)
		if file != nil {
			_ = file.Close() // nothing was read
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, f.shell.Window), near)
}

func (f Files) browse(picker *fynedialog.FileDialog, near string) {
	if folder, err := storage.ListerForURI(storage.NewFileURI(filepath.Dir(near))); err == nil && filepath.IsAbs(near) {
		picker.SetLocation(folder)
	}
	picker.SetView(fynedialog.ListView)
	picker.Show()
	picker.Resize(f.shell.Window.Canvas().Size().Min(fyne.NewSize(860, 560)))
}

// AskWhereToSave asks for a path, and asks again before a file is replaced.
// Fyne's own dialog would empty that file before there is anything to write.
// Calling rename puts the name that is then suggested into the path.
func (f Files) AskWhereToSave(title string, content fyne.CanvasObject, name func() string, save func(dialog *Dialog, path string)) (rename func()) {
	if f.shell.Device.Handheld() {
		f.shell.Ask(title, words.T("Make the file"), content, func(dialog *Dialog) {
			if path, err := f.shell.Folder.ScratchFile(name()); err != nil {
				dialog.Finish(err)
			} else {
				save(dialog, path)
			}
		})
		return func() {}
	}
	home, _ := os.UserHomeDir() // with no home, the name alone is offered
	entry := parts.Entry(filepath.Join(home, name()), "")
	browse := parts.Button(words.T("Folder"), theme.FolderOpenIcon(), func() {
		f.browse(fynedialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
			f.shell.Complain(err)
			if folder != nil {
				entry.SetText(filepath.Join(folder.Path(), filepath.Base(PathIn(entry))))
			}
		}, f.shell.Window), PathIn(entry))
	})
	pathField := parts.Labelled(words.T("Save as"), parts.Beside(nil, entry, browse))
	f.shell.Ask(title, words.T("Save"), parts.Column(parts.Near, content, pathField), func(dialog *Dialog) {
		path := PathIn(entry)
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			save(dialog, path)
			return
		}
		f.shell.Confirm(words.T("Replace the file?"), words.T("There is already a file {path}.", path), words.T("Replace"), func() { save(dialog, path) })
	})
	return func() { entry.SetText(filepath.Join(filepath.Dir(PathIn(entry)), name())) }
}

// HandOver tells of a file that has been written and, on a phone, gets it out of the app.
func (f Files) HandOver(path, result string) {
	if !f.shell.Device.Handheld() {
		f.shell.Tell(words.T("Saved"), parts.Text(result))
		return
	}
	summary := parts.Text(strings.ReplaceAll(result, path, filepath.Base(path)))
	share := parts.Primary(words.T("Share"), theme.MailForwardIcon(), func() { f.shell.Complain(f.shell.Device.ShareFile(path)) })
	saveAs := parts.Button(words.T("Save as"), theme.DocumentSaveIcon(), func() { f.saveOnPhone(path) })
	f.shell.Offer(words.T("The file is ready"), parts.Column(parts.Near, summary, share, saveAs))
}
