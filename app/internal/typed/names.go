package typed

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// respell drops the nukta, which typists leave out, and writes Malayalam's chillu
// letters as older keyboards do.
var respell = strings.NewReplacer("\u093c", "", "ൺ", "ണ്", "ൻ", "ന്", "ർ", "ര്", "ൽ", "ല്", "ൾ", "ള്", "ँ", "ं")

// fold gives one spelling to texts that differ only in case, digits or keyboard.
func fold(text string) string { return strings.ToLower(oneSpelling(normalised(text))) }

func oneSpelling(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return text
	}
	return norm.NFC.String(respell.Replace(norm.NFD.String(text)))
}

// Key reduces a name to what tells it from others: its letters and digits, in
// one case and spelling.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) {
			return r
		}
		return -1
	}, fold(name))
}

// Pattern compiles a lower-case expression to match what [Key] gives.
func Pattern(expression string) *regexp.Regexp { return regexp.MustCompile(oneSpelling(expression)) }

func keys(names string) map[string]bool {
	set := map[string]bool{}
	for _, name := range strings.Fields(names) {
		set[Key(name)] = true
	}
	return set
}

var (
	unknowns = keys(`na null unknown notknown nk notavailable notapplicable notassessed notchecked notrecorded notnoted notgiven notmeasured
		അറിയില്ല ലഭ്യമല്ല ಗೊತ್ತಿಲ್ಲ ತಿಳಿದಿಲ್ಲ தெரியவில்லை தெரியாது अज्ञात पतानहीं`)
	nils = keys(`nil nill none no nothing zero nodamage noloss nildamage nilloss ഇല്ല ಇಲ್ಲ ಇರುವುದಿಲ್ಲ இல்லை शून्य निरंक निल नहीं कोईनहीं कुछनहीं`)
)

// longestFiller saves folding a long text only to find that it is no filler.
const longestFiller = 60

// IsUnknown reports whether a cell is empty, or says that nobody knows: NA, a dash.
func IsUnknown(text string) bool {
	if len(text) > longestFiller || text != "" && text[0] >= '0' && text[0] <= '9' {
		return strings.TrimSpace(text) == ""
	}
	return strings.Trim(normalised(text), "-?_. ") == "" || unknowns[Key(text)]
}

// IsNil reports whether a cell says that there was none.
func IsNil(text string) bool {
	return text != "" && len(text) <= longestFiller && (text[0] < '0' || text[0] > '9') && nils[Key(text)]
}

// Given is the text, or empty if it says nil or unknown.
func Given(text string) string {
	if IsUnknown(text) || IsNil(text) {
		return ""
	}
	return text
}
