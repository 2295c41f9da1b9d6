package gis

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/words"
)

// nameKey stands for a feature's own name, where that is no attribute of it.
const nameKey = "name"

// Matches tell the user what a selection took, since a short text may match more than was meant.
type Matches struct {
	// Found has a sentence for each text, and one for the conditions.
	Found    []string
	Warnings []string
}

func (m *Matches) addText(text string, features []Feature) {
	counts := map[string]int{}
	var matched []Feature
	for _, feature := range features {
		keys := feature.keysWith(folded(text))
		for _, key := range keys {
			counts[key]++
		}
		if len(keys) > 0 {
			matched = append(matched, feature)
		}
	}
	keys := slices.Sorted(maps.Keys(counts))
	var phrases []string
	for _, key := range keys {
		phrases = append(phrases, words.Shorten(key, 60)+" ("+words.Int(counts[key])+")")
	}
	m.add(text, matched, strings.Join(phrases, ", "))
	// Attributes that all pick the same features leave no doubt.
	if slices.ContainsFunc(keys, func(key string) bool { return counts[key] < len(matched) }) {
		m.Warnings = append(m.Warnings, words.T("{text} matches several attributes, {keys}: to take only one, use {flag}",
			words.Quote(text), strings.Join(keys, ", "), "--where KEY=VALUE"))
	}
}

func (m *Matches) addConditions(conditions []Condition, features []Feature) {
	var texts, keys []string
	for _, condition := range conditions {
		texts = append(texts, condition.String())
		keys = append(keys, condition.Key)
	}
	m.add(strings.Join(texts, ", "), features, strings.Join(keys, ", "))
}

func (m *Matches) add(text string, features []Feature, keys string) {
	if len(features) == 0 {
		m.Warnings = append(m.Warnings, words.T("no feature has {condition} and fits the rest of the selection too", words.Quote(text)))
		return
	}
	m.Found = append(m.Found, words.N(len(features), "{text} matched {n} feature, by {keys}.", "{text} matched {n} features, by {keys}.", words.Quote(text), keys))
	var bounds []orb.Bound
	for _, feature := range features {
		if len(feature.Shapes) > 0 {
			bounds = append(bounds, orb.Collection(feature.Shapes).Bound())
		}
	}
	if warning := FarApartWarning(text, bounds); warning != "" {
		m.Warnings = append(m.Warnings, warning)
	}
}

// keysWith lists the attributes that have a folded value.
func (f Feature) keysWith(wanted string) (keys []string) {
	for key, value := range f.Attributes {
		if folded(value) == wanted {
			keys = append(keys, key)
		}
	}
	if len(keys) == 0 && folded(f.Name) == wanted {
		return []string{nameKey}
	}
	return keys
}

// FarApartWarning tells of features that share a text, and lie too far apart to be one forest:
// beats' names repeat. It is empty if they lie together.
func FarApartWarning(text string, bounds []orb.Bound) string {
	const farMetres = 3000
	if len(bounds) < 2 {
		return ""
	}
	across := widestGap(bounds, 0) * earth.LongitudeScale(bounds[0].Center().Lat())
	metres := max(across, widestGap(bounds, 1)) * earth.MetresPerDegree
	if metres < farMetres {
		return ""
	}
	return words.T("the features with {text} lie far apart, with a gap of {distance}: check that all are meant", words.Quote(text), words.Distance(metres))
}

// widestGap is the longest stretch between the bounds that none of them covers, in degrees along one axis.
func widestGap(bounds []orb.Bound, axis int) (gap float64) {
	sorted := slices.SortedFunc(slices.Values(bounds), func(a, b orb.Bound) int { return cmp.Compare(a.Min[axis], b.Min[axis]) })
	reached := sorted[0].Max[axis]
	for _, bound := range sorted[1:] {
		gap = max(gap, bound.Min[axis]-reached)
		reached = max(reached, bound.Max[axis])
	}
	return gap
}
