package typed

import (
	"strings"
	"unicode/utf8"

	"herds/app/internal/words"
)

// The longest name and note, in characters.
const (
	MaxName = 200
	MaxNote = 10_000
)

// Tidy trims a user's text, and mends what would not survive a file.
func Tidy(text string, limit int) (string, error) {
	text = strings.TrimSpace(plainSpaces.Replace(strings.ToValidUTF8(text, "\uFFFD")))
	if len(text) > limit && utf8.RuneCountInString(text) > limit {
		return "", words.Error("{text} is longer than {limit} characters", words.Quote(text), words.Int(limit))
	}
	return text, nil
}

var plainSpaces = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "", "\u00a0", " ")

// TidyName is [Tidy] for a name, which stands on one line.
func TidyName(name string) (string, error) { return Tidy(words.OneLine(name), MaxName) }
