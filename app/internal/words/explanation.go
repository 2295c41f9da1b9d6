package words

import (
	"context"
	"errors"
	"slices"
	"strings"
)

// Explanation words an error as a sentence for the screen. It is empty if there is no error.
func Explanation(err error) string {
	if err == nil {
		return ""
	}
	if errors.Is(err, context.Canceled) {
		return T("Cancelled. Nothing was changed.")
	}
	return Sentence(Shorten(err.Error(), 600))
}

// Dotted puts on one line the phrases that are not empty.
func Dotted(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(text string) bool { return text == "" }), " · ")
}

// WithWarnings adds a sentence to a result for each warning.
func WithWarnings(result string, warnings []string) string {
	for _, warning := range warnings {
		result += " " + Sentence(warning)
	}
	return result
}
