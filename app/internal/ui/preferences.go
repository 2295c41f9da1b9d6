package ui

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2/lang"

	"herds/app/internal/files"
	"herds/app/internal/ui/look"
	"herds/app/internal/words"
)

// preferences are needed before a range is open, so they have a file of their own.
type preferences struct {
	// Language is a tag. If it is empty, the system's is tried.
	Language string  `json:"language,omitempty"`
	Colours  colours `json:"colours,omitempty"`
	// CameraFor outlives the app, which may be killed while the camera is open.
	CameraFor pictureUse `json:"camera_for,omitempty"`
}

// colours are unset until the user chooses: a laptop's are then the day's, and a phone's go by the clock.
type colours string

const (
	dayColours   colours = "day"
	nightColours colours = "night"
	clockColours colours = "clock"
)

func (a *App) preferencesPath() string { return filepath.Join(a.Folder, "preferences.json") }

// loadPreferences starts afresh if the file is missing or unreadable.
func (a *App) loadPreferences() {
	if content, err := os.ReadFile(a.preferencesPath()); err != nil || json.Unmarshal(content, &a.preferences) != nil {
		a.preferences = preferences{}
	}
}

func (a *App) savePreferences() error {
	content, err := json.Marshal(a.preferences)
	if err = errors.Join(err, os.MkdirAll(a.Folder, 0o700)); err != nil {
		return err
	}
	return files.WriteBytes(a.preferencesPath(), content)
}

// prefer applies a change at once, and keeps it if it can.
func (a *App) prefer(change func(*preferences)) {
	change(&a.preferences)
	a.applyLanguage()
	a.applyTheme()
	a.redraw()
	a.complain(a.savePreferences())
}

func (a *App) colours() colours {
	switch {
	case a.preferences.Colours != "":
		return a.preferences.Colours
	case a.phone:
		return clockColours
	}
	return dayColours
}

// applyTheme reports whether the theme changed, in which case the widgets must be made anew.
func (a *App) applyTheme() bool {
	const dawn, dusk = 6, 18
	hour := a.Clock().Hour()
	wanted := look.Theme{Phone: a.phone, Dark: a.colours() == nightColours || a.colours() == clockColours && (hour < dawn || hour >= dusk)}
	changes := a.fyne.Settings().Theme() != wanted
	if changes {
		a.fyne.Settings().SetTheme(wanted)
	}
	return changes
}

func (a *App) applyLanguage() {
	name := a.preferences.Language
	if name == "" {
		name = lang.SystemLocale().String()
	}
	language, _ := words.Load(name, a.Folder) // nil, for one that we lack, is English
	words.Use(language)

	// Fyne has no setter for its own language, so its texts are replaced under the system's.
	texts, _ := json.Marshal(map[string]string{ // strings always marshal
		"Cancel": words.T("Cancel"), "Copy": words.T("Copy"), "Cut": words.T("Cut"), "Paste": words.T("Paste"), "Select all": words.T("Select all"),
		"Undo": words.T("Undo"), "Redo": words.T("Redo"), "Open": words.T("Open"), "Save": words.T("Save"), "File": words.T("File"), "Folder": words.T("Folder"),
		"Create Folder": words.T("New folder"), "New Folder": words.T("New folder"), "Show Hidden Files": words.T("Show hidden files"),
		"Enter filename": words.T("Name"), "file.name": words.T("Name"), "file.parent": words.T("Up one folder"),
	})
	_ = lang.AddTranslationsForLocale(texts, lang.SystemLocale()) // at worst, its file dialog stays in English
}
