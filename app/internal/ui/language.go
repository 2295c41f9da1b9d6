package ui

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/files"
	"herds/app/internal/preferences"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// languageNames are each in its own script, so that anyone can find theirs.
func languageNames() (names []string, inUse int) {
	for _, l := range words.Languages() {
		names = append(names, l.Name)
	}
	return names, slices.Index(names, words.InUse().Name)
}

func (a *App) languageSwitches() fyne.CanvasObject {
	names, inUse := languageNames()
	return parts.Column(parts.Tight, parts.Switches(names, inUse, func(i int) {
		a.prefer(func(p *preferences.Preferences) { p.Language = words.Languages()[i].Tag })
	}), parts.If(inUse > 0, parts.Caption(words.T("This translation is machine-made. To correct it, see Settings."))))
}

func (d *desk) languageCard() fyne.CanvasObject {
	return parts.Card(parts.Heading(words.T("Language")), d.languageSwitches(),
		parts.Muted(words.T("All but English are machine-made, and no speaker has checked them. To correct one, choose it, save its texts, edit them in Notepad, and load the file here.")),
		parts.If(words.InUse().Tag != "en", parts.Even(
			parts.Button(words.T("Save the texts"), theme.DocumentSaveIcon(), d.saveTexts),
			parts.Button(words.T("Load corrected texts"), theme.FolderOpenIcon(), d.loadTexts))))
}

func (d *desk) saveTexts() {
	language := words.InUse()
	d.saveFile(words.T("Save the texts"), words.T("Change only what follows each English text, and keep the words in curly brackets."), language.Tag+".json",
		func(_ context.Context, path string) (string, error) {
			content, err := language.Catalogue()
			if err != nil {
				return "", err
			}
			return path, files.WriteBytes(path, content)
		})
}

func (d *desk) loadTexts() {
	path := parts.Entry("", "")
	d.ask(words.T("Load corrected texts"), words.T("Read the file"), d.fileField(words.T("File"), path), func(s *sheet) {
		count, err := files.KeepCorrections(pathIn(path), words.InUse(), d.Folder)
		if s.finish(err) {
			d.prefer(func(p *preferences.Preferences) { p.Language = words.InUse().Tag })
			d.tell(words.N(count, "{n} text is corrected", "{n} texts are corrected"), parts.Text(words.T("Load the same file on other devices, and send it to whoever builds HERDS for you.")))
		}
	})
}
