package gis

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"

	"herds/app/internal/words"
)

// folded gives one spelling to texts that differ only in case, in spacing, or in how an accent
// or a nukta was typed.
func folded(text string) string {
	return norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(text), " ")))
}

func (f Feature) texts() []string { return append(slices.Collect(maps.Values(f.Attributes)), f.Name) }

// Select marks the features with a name or attribute equal to one of the texts,
// in any case. With no text it marks all.
func Select(features []Feature, texts ...string) (chosen []bool, err error) {
	texts = slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return folded(text) == "" })
	chosen = slices.Repeat([]bool{len(texts) == 0}, len(features))
	for _, text := range texts {
		wanted, found := folded(text), false
		for i, feature := range features {
			if slices.ContainsFunc(feature.texts(), func(value string) bool { return folded(value) == wanted }) {
				chosen[i] = true
				found = true
			}
		}
		if !found {
			return nil, errNoFeature(features, text)
		}
	}
	return chosen, nil
}

func errNoFeature(features []Feature, text string) error {
	const listed, longest = 6, 60
	wanted := folded(words.Shorten(text, longest))
	distances := map[string]int{}
	for _, feature := range features {
		for _, value := range feature.texts() {
			if _, seen := distances[value]; seen || value == "" || len(value) > 3*longest {
				continue
			}
			name := folded(value)
			distances[value] = levenshtein.ComputeDistance(wanted, name)
			if !strings.Contains(name, wanted) {
				distances[value] += longest
			}
			if value != feature.Name && strings.Trim(value, "0123456789.") == "" && strings.Trim(wanted, "0123456789.") != "" {
				distances[value] += longest // a short number is near to every short word
			}
		}
	}
	if len(distances) == 0 {
		return words.Error("no feature has the name or attribute {text}", words.Quote(text))
	}
	nearest := slices.SortedFunc(maps.Keys(distances), func(a, b string) int { return cmp.Or(distances[a]-distances[b], cmp.Compare(a, b)) })
	names := strings.Join(nearest[:min(listed, len(nearest))], ", ")
	return words.Error("no feature has the name or attribute {text}: the nearest names are {names}", words.Quote(text), words.Shorten(names, 300))
}

// Names lists the features' names, once each and in order.
func Names(features []Feature) (names []string) {
	for _, feature := range features {
		if feature.Name != "" {
			names = append(names, feature.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Chosen keeps the features that are marked.
func Chosen(features []Feature, chosen []bool) (kept []Feature) {
	for i, feature := range features {
		if chosen[i] {
			kept = append(kept, feature)
		}
	}
	return kept
}
