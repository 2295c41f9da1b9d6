// Package preferences keeps the choices that are needed before a range is open,
// and so have a file of their own.
package preferences

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"

	"herds/app/internal/files"
	"herds/app/internal/folders"
	"herds/app/internal/words"
)

// Preferences are one device's.
type Preferences struct {
	// Language is a tag. If it is empty, the system's is tried.
	Language string  `json:"language,omitempty"`
	Colours  Colours `json:"colours,omitempty"`
	// CameraFor says what the camera was opened for, since the app may be killed behind it.
	CameraFor string `json:"camera_for,omitempty"`
	// Range is the number of the range that the user was last in. If it is unset, that is the first.
	Range int `json:"range,omitempty"`

	folder folders.Device
}

// Colours are unset until the user chooses: a laptop's are then the day's, and a phone's go by the clock.
type Colours string

// The choices of colours.
const (
	DayColours   Colours = "day"
	NightColours Colours = "night"
	ClockColours Colours = "clock"
)

func fileIn(folder folders.Device) string { return folder.Join("preferences.json") }

// Load starts afresh if the folder's file is missing or unreadable.
func Load(folder folders.Device) Preferences {
	p := Preferences{folder: folder}
	content, err := os.ReadFile(fileIn(folder))
	if err != nil || json.Unmarshal(content, &p) != nil {
		return Preferences{folder: folder}
	}
	return p
}

// Save writes the preferences to the folder that they were loaded from.
func (p Preferences) Save() error {
	content, err := json.Marshal(p)
	if err = errors.Join(err, p.folder.Make()); err != nil {
		return err
	}
	return files.WriteBytes(fileIn(p.folder), content)
}

// UseLanguage switches every later text to the chosen language, or else the system's.
func (p Preferences) UseLanguage(system string) {
	language, _ := words.Load(cmp.Or(p.Language, system), p.folder) // nil, for one that we lack, is English
	words.Use(language)
}
