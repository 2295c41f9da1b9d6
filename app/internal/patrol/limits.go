package patrol

import (
	"strings"
	"unicode/utf8"

	"herds/app/internal/words"
)

const (
	maxTeams = 1000
	// maxName and maxNote are in characters.
	maxName = 200
	maxNote = 10_000
	// A range starts, and an imported report falls, within these years.
	firstYear, lastYear = 1950, 2099
)

// tidy trims a user's text, and mends what would not survive a file.
func tidy(text string, limit int) (string, error) {
	text = strings.TrimSpace(plainSpaces.Replace(strings.ToValidUTF8(text, "\uFFFD")))
	if len(text) > limit && utf8.RuneCountInString(text) > limit {
		return "", words.Error("{text} is longer than {limit} characters", words.Quote(text), words.Int(limit))
	}
	return text, nil
}

var plainSpaces = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "", "\u00a0", " ")

func tidyName(name string) (string, error) { return tidy(words.OneLine(name), maxName) }
