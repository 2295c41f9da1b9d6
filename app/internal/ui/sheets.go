package ui

import (
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A sheet is a dialog. It stays open when its action fails, and shows why, so
// nothing that was typed is lost.
type sheet struct {
	popUp   *widget.PopUp
	body    fyne.CanvasObject
	frame   *fyne.Container
	problem parts.Slot
}

func (a *App) newSheet(title string, content fyne.CanvasObject, buttons ...fyne.CanvasObject) *sheet {
	s := &sheet{problem: parts.NewSlot()}
	s.body = parts.Column(parts.Apart, parts.Heading(title), content, s.problem.Container)
	s.frame = parts.Above(parts.Row(append([]fyne.CanvasObject{layout.NewSpacer()}, buttons...)...), parts.Scroll(s.body))
	s.popUp = widget.NewModalPopUp(parts.Inset(parts.Apart, s.frame), a.window.Canvas())
	s.popUp.Show()
	s.fit()
	return s
}

// fit sizes the sheet to its content. Wrapped text knows its height only once
// it has a width, hence the two passes.
func (s *sheet) fit() {
	room := s.popUp.Canvas.Size().SubtractWidthHeight(parts.Apart, 2*parts.Apart)
	for range 2 {
		const frameHeight = 104
		s.popUp.Resize(fyne.NewSize(660, s.body.MinSize().Height+frameHeight).Min(room))
		s.frame.Refresh()
	}
}

func (s *sheet) close() { s.popUp.Hide() }

// finish closes the sheet, or shows why it cannot. It reports which.
func (s *sheet) finish(err error) bool {
	if err != nil {
		s.problem.Set(parts.Alarm(explanation(err)))
		s.fit()
		return false
	}
	s.close()
	return true
}

// ask shows a sheet with Cancel and one action, which must call finish.
func (a *App) ask(title, action string, content fyne.CanvasObject, act func(*sheet)) {
	var s *sheet
	s = a.newSheet(title, content, parts.Button(words.T("Cancel"), nil, func() { s.close() }), parts.Primary(action, nil, func() { act(s) }))
}

// confirm asks before something that the user may not expect.
func (a *App) confirm(title, text, action string, act func()) {
	a.ask(title, action, parts.Text(text), func(s *sheet) {
		s.close()
		act()
	})
}

func (a *App) tell(title string, content ...fyne.CanvasObject) {
	var s *sheet
	s = a.newSheet(title, parts.Column(parts.Near, content...), parts.Primary(words.T("OK"), nil, func() { s.close() }))
}

// pathIn reads a path as people paste it: Windows copies one with quotation marks.
func pathIn(entry *widget.Entry) string { return strings.Trim(strings.TrimSpace(entry.Text), `"`) }

// fileField lets the user type the path of a file to read, or browse for it.
func (a *App) fileField(label string, entry *widget.Entry) fyne.CanvasObject {
	browse := parts.Button(words.T("Browse"), theme.FolderOpenIcon(), func() {
		a.browse(dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
			if a.complain(err); file != nil {
				entry.SetText(filepath.FromSlash(file.URI().Path()))
				a.complain(file.Close())
			}
		}, a.window), entry)
	})
	return parts.Labelled(label, parts.Beside(nil, entry, browse))
}

func (a *App) browse(picker *dialog.FileDialog, from *widget.Entry) {
	if folder, err := storage.ListerForURI(storage.NewFileURI(filepath.Dir(pathIn(from)))); err == nil && filepath.IsAbs(pathIn(from)) {
		picker.SetLocation(folder)
	}
	picker.SetView(dialog.ListView)
	picker.Show()
	picker.Resize(a.window.Canvas().Size().Min(fyne.NewSize(860, 560)))
}

// askWhereToSave asks for a path, and asks again before a file is replaced.
// Fyne's own dialog would empty that file before there is anything to write.
func (a *App) askWhereToSave(title, advice, name string, save func(s *sheet, path string)) {
	home, _ := os.UserHomeDir() // with no home, the name alone is offered
	entry := parts.Entry(filepath.Join(home, name), "")
	browse := parts.Button(words.T("Folder"), theme.FolderOpenIcon(), func() {
		a.browse(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
			if a.complain(err); folder != nil {
				entry.SetText(filepath.Join(folder.Path(), filepath.Base(pathIn(entry))))
			}
		}, a.window), entry)
	})
	content := parts.Column(parts.Near, parts.Text(advice), parts.Labelled(words.T("Save as"), parts.Beside(nil, entry, browse)))
	a.ask(title, words.T("Save"), content, func(s *sheet) {
		path := pathIn(entry)
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			save(s, path)
			return
		}
		a.confirm(words.T("Replace the file?"), words.T("There is already a file {path}.", path), words.T("Replace"), func() { save(s, path) })
	})
}
