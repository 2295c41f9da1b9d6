package ui

import (
	"encoding/json"

	"fyne.io/fyne/v2/lang"

	"herds/app/internal/preferences"
	"herds/app/internal/ui/look"
	"herds/app/internal/words"
)

// prefer applies a change at once, and keeps it if it can.
func (a *App) prefer(change func(*preferences.Preferences)) {
	change(&a.preferences)
	a.applyLanguage()
	a.applyTheme()
	a.redraw()
	a.complain(a.preferences.Save())
}

func (a *App) colours() preferences.Colours {
	switch {
	case a.preferences.Colours != "":
		return a.preferences.Colours
	case a.phone:
		return preferences.ClockColours
	}
	return preferences.DayColours
}

// applyTheme reports whether the theme changed, in which case the widgets must be made anew.
func (a *App) applyTheme() bool {
	const dawn, dusk = 6, 18
	hour := a.Clock().Hour()
	wanted := look.Theme{Phone: a.phone, Dark: a.colours() == preferences.NightColours || a.colours() == preferences.ClockColours && (hour < dawn || hour >= dusk)}
	changes := a.fyne.Settings().Theme() != wanted
	if changes {
		a.fyne.Settings().SetTheme(wanted)
	}
	return changes
}

func (a *App) applyLanguage() {
	a.preferences.UseLanguage(lang.SystemLocale().String())

	// Fyne has no setter for its own language, so its texts are replaced under the system's.
	texts, _ := json.Marshal(map[string]string{ // strings always marshal
		"Cancel": words.T("Cancel"), "Copy": words.T("Copy"), "Cut": words.T("Cut"), "Paste": words.T("Paste"), "Select all": words.T("Select all"),
		"Undo": words.T("Undo"), "Redo": words.T("Redo"), "Open": words.T("Open"), "Save": words.T("Save"), "File": words.T("File"), "Folder": words.T("Folder"),
		"Create Folder": words.T("New folder"), "New Folder": words.T("New folder"), "Show Hidden Files": words.T("Show hidden files"),
		"Enter filename": words.T("Name"), "file.name": words.T("Name"), "file.parent": words.T("Up one folder"),
	})
	_ = lang.AddTranslationsForLocale(texts, lang.SystemLocale()) // at worst, its file dialog stays in English
}
