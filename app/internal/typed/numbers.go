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

// normalised trims a text, and gives it ASCII digits, minus signs and single spaces. It drops
// the apostrophe with which a typist stops a spreadsheet from making a number of a cell.
func normalised(text string) string {
	if len(text) > 1 && text[0] == '\'' && text[1] >= '0' && text[1] <= '9' {
		text = text[1:]
	}
	last := ' '
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		wasSpace := unicode.IsSpace(last)
		last = r
		switch {
		case unicode.IsSpace(r) && wasSpace:
			return -1
		case unicode.IsSpace(r):
			return ' '
		case r <= unicode.MaxASCII:
			return r
		case unicode.IsDigit(r):
			return '0' + digitValue(r)
		case r == '−' || r >= '‐' && r <= '—':
			return '-'
		case unicode.Is(unicode.Cf, r): // invisible marks that come with pasted text
			return -1
		}
		return r
	}, text))
}

// digitValue gives the value of a digit of any script. Unicode keeps each script's digits in a
// run from zero.
func digitValue(digit rune) rune {
	zero := digit
	for unicode.IsDigit(zero - 1) {
		zero--
	}
	return (digit - zero) % 10
}

var (
	grouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$`)
	// pointGrouped needs its decimal comma, without which the points could be anything.
	pointGrouped = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(\.\d{2,3})*\.\d{3},\d+$`)
)

// Number reads a quantity. A comma groups digits where it can (1,20,000), and
// is otherwise a decimal point (2,5).
func Number(text string) (float64, error) {
	digits := normalised(text)
	if strings.Contains(digits, ",") && grouped.MatchString(digits) {
		digits = strings.ReplaceAll(digits, ",", "")
	} else if strings.Contains(digits, ",") && pointGrouped.MatchString(digits) {
		digits = strings.ReplaceAll(digits, ".", "")
	}
	return readDecimal(digits, text)
}

func readDecimal(digits, original string) (float64, error) {
	digits = strings.Replace(digits, ",", ".", 1)
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil || strings.Trim(digits, "0123456789+-.eE") != "" { // ParseFloat also takes NaN and hexadecimal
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
	if normalised(text) == "" {
		return maybe.Value[T]{}, nil
	}
	value, err := read(text)
	return maybe.Of(value), err
}

var (
	decimalComma = regexp.MustCompile(`(^|[^\d,.])(\d+,(\d{1,2}|\d{4,})|(0|[\d.]+\.\d{3}),\d+)($|[^\d,])`)
	oneGroup     = regexp.MustCompile(`(^|[^\d,.])[1-9]\d{0,2}[,.]\d{3}($|[^\d,.])`)
)

// HasDecimalComma reports whether a text's comma can only be a decimal point.
func HasDecimalComma(text string) bool {
	return strings.Contains(text, ",") && decimalComma.MatchString(normalised(text))
}

// MayBeGrouped reports whether a text has a number such as 1,200 or 1.200, whose
// meaning depends on which mark the writer uses as a decimal point.
func MayBeGrouped(text string) bool { return oneGroup.MatchString(normalised(text)) }
