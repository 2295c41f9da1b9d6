// Package typed reads values as people write them: in a form, a flag or a
// spreadsheet's cell.
package typed

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"herds/app/internal/maybe"
	"herds/app/internal/words"
)

// plain trims a text, and gives it ASCII digits, minus signs and spaces.
func plain(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r <= unicode.MaxASCII:
			return r
		case unicode.IsDigit(r):
			return '0' + digitValue(r)
		case unicode.IsSpace(r):
			return ' '
		case r == '−' || r == '–':
			return '-'
		case unicode.Is(unicode.Cf, r): // invisible marks that come with pasted text
			return -1
		}
		return r
	}, text))
}

// digitValue relies on Unicode keeping each script's digits in a run from zero.
func digitValue(digit rune) rune {
	zero := digit
	for unicode.IsDigit(zero - 1) {
		zero--
	}
	return (digit - zero) % 10
}

var (
	grouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$`)
	decimal = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)
)

// Number reads a quantity. A comma groups digits where it can (1,20,000), and
// is otherwise a decimal point (2,5).
func Number(text string) (float64, error) {
	digits := plain(text)
	if strings.Contains(digits, ",") && grouped.MatchString(digits) {
		digits = strings.ReplaceAll(digits, ",", "")
	}
	return readDecimal(digits, text)
}

// Degrees reads a latitude or longitude, in which a comma is a decimal point.
func Degrees(text string) (float64, error) {
	return readDecimal(strings.TrimSuffix(plain(text), "°"), text)
}

func readDecimal(digits, original string) (float64, error) {
	digits = strings.Replace(digits, ",", ".", 1)
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil || !decimal.MatchString(digits) { // ParseFloat also takes NaN and hexadecimal
		return 0, words.Error("{text} is not a number", words.Quote(original))
	}
	return number + 0, nil // adding zero turns -0 into 0
}

// Whole reads a count.
func Whole(text string) (int, error) {
	number, err := Number(text)
	if err != nil || number != math.Trunc(number) || math.Abs(number) > math.MaxInt32 {
		return 0, words.Error("{text} is not a whole number", words.Quote(text))
	}
	return int(number), nil
}

// Optional reads a value that may have been left blank.
func Optional[T comparable](text string, read func(string) (T, error)) (maybe.Value[T], error) {
	if plain(text) == "" {
		return maybe.Value[T]{}, nil
	}
	value, err := read(text)
	return maybe.Of(value), err
}

// Key reduces a name to what tells it from others: its letters and digits, in
// lower case.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}
