package shell

import (
	"encoding/json"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"herds/app/internal/preferences"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

func (sh *Shell) applyLanguage() {
	sh.preferences.UseLanguage(lang.SystemLocale().String())

	// Fyne has no setter for its own language, so its texts are replaced under the system's.
	texts, _ := json.Marshal(map[string]string{ // strings always marshal
		"Cancel": words.T("Cancel"), "Copy": words.T("Copy"), "Cut": words.T("Cut"), "Paste": words.T("Paste"), "Select all": words.T("Select all"),
		"Undo": words.T("Undo"), "Redo": words.T("Redo"), "Open": words.T("Open"), "Save": words.T("Save"), "File": words.T("File"), "Folder": words.T("Folder"),
		"Create Folder": words.T("New folder"), "New Folder": words.T("New folder"), "Show Hidden Files": words.T("Show hidden files"),
		"Enter filename": words.T("Name"), "file.name": words.T("Name"), "file.parent": words.T("Up one folder"),
	})
	_ = lang.AddTranslationsForLocale(texts, lang.SystemLocale()) // at worst, its file dialog stays in English
}

// LanguageNames are each in its own script, so that anyone can find theirs.
func LanguageNames() (names []string, inUse int) {
	for _, l := range words.Languages() {
		names = append(names, l.Name)
	}
	return names, slices.Index(names, words.InUse().Name)
}

// LanguageSwitches change the language at once, and warn that a translation is machine-made.
func (sh *Shell) LanguageSwitches() fyne.CanvasObject {
	names, inUse := LanguageNames()
	return parts.Column(parts.Tight, parts.Switches(names, inUse, func(i int) {
		sh.Prefer(func(p *preferences.Preferences) { p.Language = words.Languages()[i].Tag })
	}), parts.If(inUse > 0, parts.Caption(words.T("This translation is machine-made. To correct it, see Settings."))))
}
