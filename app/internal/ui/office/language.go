package office

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/files"
	"herds/app/internal/preferences"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

func (s *settingsScreen) languageCard() fyne.CanvasObject {
	return parts.Card(parts.Heading(words.T("Language")), s.shell.LanguageSwitches(),
		parts.Muted(words.T("All but English are machine-made, and no speaker has checked them. To correct one, choose it, save its texts, edit them in Notepad, and load the file here.")),
		parts.If(words.InUse().Tag != "en", parts.Even(
			parts.Button(words.T("Save the texts"), theme.DocumentSaveIcon(), s.saveTexts),
			parts.Button(words.T("Load corrected texts"), theme.FolderOpenIcon(), s.loadTexts))))
}

func (s *settingsScreen) saveTexts() {
	language := words.InUse()
	s.desk.SaveFile(words.T("Save the texts"), words.T("Change only what follows each English text, and keep the words in curly brackets."), language.Tag+".json",
		func(_ context.Context, path string) (string, error) {
			content, err := language.Catalogue()
			if err != nil {
				return "", err
			}
			return path, files.WriteBytes(path, content)
		})
}

func (s *settingsScreen) loadTexts() {
	path := parts.Entry("", "")
	s.shell.Ask(words.T("Load corrected texts"), words.T("Read the file"), s.shell.Files.Field(words.T("File"), path), func(dialog *shell.Dialog) {
		count, err := files.KeepCorrections(shell.PathIn(path), words.InUse(), s.shell.Folder)
		if dialog.Finish(err) {
			s.shell.Prefer(func(p *preferences.Preferences) { p.Language = words.InUse().Tag })
			s.shell.Tell(words.N(count, "{n} text is corrected", "{n} texts are corrected"), parts.Text(words.T("Load the same file on other devices, and send it to whoever builds HERDS for you.")))
		}
	})
}
