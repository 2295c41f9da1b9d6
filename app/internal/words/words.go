// Package words is the translation catalogue. The English text is the key, so
// the source reads as the screen does; `make catalogue` gathers the keys.
//
// A text may hold {placeholders}. They are filled in the order in which they
// first appear in the English, so a translation is free to move them.
package words

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nicksnyder/go-i18n/v2/i18n"
)

// T translates a text and fills its placeholders.
func T(text string, values ...string) string { return InUse().T(text, values...) }

// N is [T] for a text that depends on a count, which fills {n}.
func N(n int, one, other string, values ...string) string { return InUse().N(n, one, other, values...) }

// T is [T] in this language.
func (l *Language) T(text string, values ...string) string {
	return fill(l.lookUp(text, &i18n.LocalizeConfig{MessageID: text}), placeholders(text), values)
}

// N is [N] in this language.
func (l *Language) N(n int, one, other string, values ...string) string {
	english := other
	if n == 1 {
		english = one
	}
	text := l.lookUp(english, &i18n.LocalizeConfig{MessageID: other, PluralCount: n})
	return fill(text, placeholders("{n}"+other), append([]string{Int(n)}, values...))
}

func (l *Language) lookUp(english string, request *i18n.LocalizeConfig) string {
	if l.localizer != nil {
		if text, err := l.localizer.Localize(request); err == nil {
			return text
		}
	}
	return english
}

var placeholder = regexp.MustCompile(`\{[a-z]+\}`)

func placeholders(text string) (names []string) {
	for _, name := range placeholder.FindAllString(text, -1) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// fill replaces placeholders in one pass, so that braces in a user's text stay as they are.
func fill(text string, names, values []string) string {
	return placeholder.ReplaceAllStringFunc(text, func(name string) string {
		if i := slices.Index(names, name); i >= 0 && i < len(values) {
			return values[i]
		}
		return name
	})
}

type userError struct {
	text   string
	values []string
}

func (p *userError) Error() string { return T(p.text, p.values...) }

// Error returns an error for users, which is translated when it is shown.
func Error(text string, values ...string) error { return &userError{text, values} }

// Sentence gives an error's text a capital and a full stop.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	if last, _ := utf8.DecodeLastRuneInString(text); strings.ContainsRune(".?।", last) {
		return Capital(text)
	}
	return T("{sentence}.", Capital(text))
}

// Capital raises a text's first letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Quote shows a user's text inside a message: quoted, on one line and short.
func Quote(text string) string { return "“" + Shorten(text, 60) + "”" }

// Shorten puts a text on one line of at most limit characters.
func Shorten(text string, limit int) string {
	runes := []rune(OneLine(text))
	if len(runes) <= limit {
		return string(runes)
	}
	end := limit - 1
	for end > 0 && unicode.IsMark(runes[end]) { // a letter goes with its vowel sign
		end--
	}
	return string(runes[:end]) + "…"
}

// OneLine turns line ends and control characters, which a terminal would
// obey, into spaces.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
