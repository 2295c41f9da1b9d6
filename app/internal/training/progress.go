package training

import (
	"encoding/json"
	"io"
	"os"

	"herds/app/internal/files"
	"herds/app/internal/folders"
)

// Progress maps a lesson's ID to how it has gone. It is kept in a file of its
// own, beside a range's database and never in it.
type Progress map[string]Tally

// A Tally counts the times that a lesson was finished, and won.
type Tally struct {
	Finished int `json:"finished"`
	Won      int `json:"won"`
}

func progressIn(folder folders.Device) string { return folder.Join("training.json") }

// LoadProgress starts afresh if the file is missing or unreadable.
func LoadProgress(folder folders.Device) Progress {
	var progress Progress
	content, err := os.ReadFile(progressIn(folder))
	if err != nil || json.Unmarshal(content, &progress) != nil || progress == nil {
		return Progress{}
	}
	return progress
}

// Finish records a finished match.
func (p Progress) Finish(folder folders.Device, lesson string, m *Match) error {
	record := p[lesson]
	if yours, rivals := Scores(m.Played...); yours.LossKg < rivals.LossKg && !m.Forgetful {
		record.Won++
	}
	record.Finished++
	p[lesson] = record
	if err := folder.Make(); err != nil {
		return err
	}
	return files.WriteFile(progressIn(folder), func(out io.Writer) error { return json.NewEncoder(out).Encode(p) })
}
