package typed

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// multiples gives the factor of each word that may follow a number, as in 2 lakh.
var multiples = map[string]float64{
	"thousand": 1e3,
	"lakh":     1e5, "lakhs": 1e5, "lac": 1e5, "lacs": 1e5, "ലക്ഷം": 1e5, "ಲಕ್ಷ": 1e5, "லட்சம்": 1e5, "लाख": 1e5,
	"crore": 1e7,
}

// multipleInTitle matches an English word of [multiples] in its first group,
// without any plural ending, and a word of another script in its second. It
// also matches '000, which stands for thousands.
var multipleInTitle = func() *regexp.Regexp {
	var english, others []string
	for _, word := range slices.Sorted(maps.Keys(multiples)) {
		switch {
		case word[0] >= utf8.RuneSelf: // \b knows only ASCII letters
			others = append(others, word)
		case !strings.HasSuffix(word, "s"):
			english = append(english, word)
		}
	}
	return regexp.MustCompile(`(?i)\b(` + strings.Join(english, "|") + `)s?\b|(` + strings.Join(others, "|") + `)|['’]000`)
}()

// MultipleIn finds the multiple that a column's title states, such as lakh in
// "Loss (Rs. in lakhs)". It gives a word that [ReadAmount] takes after a number,
// or "" if the title states none.
func MultipleIn(title string) string {
	found := multipleInTitle.FindStringSubmatch(title)
	if found == nil {
		return ""
	}
	return cmp.Or(found[1], found[2], "thousand")
}
