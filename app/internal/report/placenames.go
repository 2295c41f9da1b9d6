package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"herds/app/internal/ledger"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A PlaceName is a village or beat, and how many reports have no other place.
type PlaceName struct {
	Name    string
	Reports int
	// Namesakes is as [ledger.Names.Namesakes] gives it, once [WithNamesakes] has set it.
	Namesakes int
}

// A PlaceTally counts reports by the name of their place, however that is spelt.
type PlaceTally map[string]PlaceName

// Add counts some reports under a name, unless that is empty.
func (p PlaceTally) Add(name string, reports int) {
	if name != "" {
		key := typed.Key(name)
		p[key] = PlaceName{Name: cmp.Or(p[key].Name, name), Reports: p[key].Reports + reports}
	}
}

// List puts first the name that most reports have.
func (p PlaceTally) List() []PlaceName {
	return slices.SortedFunc(maps.Values(p), func(a, b PlaceName) int { return cmp.Or(b.Reports-a.Reports, cmp.Compare(a.Name, b.Name)) })
}

// AddReports counts the reports that pass a test, each under the name of its place.
func (p PlaceTally) AddReports(reports []*Report, test func(*Report) bool) {
	// Working out a name's key is slow, so it is done once for each spelling.
	var spellings []string
	counts := map[string]int{}
	for _, report := range reports {
		if report.PlaceName == "" || !test(report) {
			continue
		}
		counts[report.PlaceName]++
		if len(counts) > len(spellings) {
			spellings = append(spellings, report.PlaceName)
		}
	}
	for _, name := range spellings {
		p.Add(name, counts[name])
	}
}

// Untied lists the names that reports have, and that stand for no segment.
func (l Lists) Untied(book *ledger.Book) []PlaceName {
	names := PlaceTally{}
	names.AddReports(l.Reports, func(report *Report) bool { return report.On == nil })
	return WithNamesakes(book, names.List())
}

// WithNamesakes marks the names that several places on the map share, and returns the same list.
func WithNamesakes(book *ledger.Book, names []PlaceName) []PlaceName {
	for i := range names {
		names[i].Namesakes = book.Namesakes(names[i].Name)
	}
	return names
}

// WhyUntied says in a phrase why a name stands for no segment.
func WhyUntied(book *ledger.Book, name string) string {
	if count := book.Namesakes(name); count > 0 {
		return namesakesText(name, count)
	}
	return words.T("Not on the map yet")
}

func namesakesText(name string, count int) string {
	return words.T("{count} places have the name {name}", words.Int(count), words.Quote(name))
}

// NamesakesWarning tells of labels that cannot place a report, because they share their name.
// It is empty if there are none.
func NamesakesWarning(book *ledger.Book) string {
	names := PlaceTally{}
	for _, place := range book.Places() {
		names.Add(place.Name, 0)
	}
	shared := sharedNames(WithNamesakes(book, names.List()))
	if shared == "" {
		return ""
	}
	return words.T("{names}, so a report with only that name must be placed by hand.", shared)
}

// sharedNames tells of the first few names that several places have.
func sharedNames(names []PlaceName) string {
	const mostListed = 5
	var phrases []string
	for _, name := range names {
		if name.Namesakes > 0 {
			phrases = append(phrases, namesakesText(name.Name, name.Namesakes))
		}
	}
	if len(phrases) > mostListed {
		phrases = append(phrases[:mostListed], "…")
	}
	return strings.Join(phrases, ", ")
}

// UntiedWarning tells of reports that the roster cannot place.
func UntiedWarning(untied []PlaceName) string {
	var missing, ambiguous int
	var names, sentences []string
	for _, name := range untied {
		if name.Namesakes > 0 {
			ambiguous += name.Reports
			continue
		}
		names = append(names, name.Name)
		missing += name.Reports
	}
	if len(names) > 0 {
		sentences = append(sentences, words.N(missing, "{n} report has only a name that is not on the map yet: {names}", "{n} reports have only a name that is not on the map yet: {names}",
			words.Shorten(strings.Join(names, ", "), 120)))
	}
	if len(names) < len(untied) {
		sentences = append(sentences, words.N(ambiguous, "{n} report cannot be placed, because {names}", "{n} reports cannot be placed, because {names}", sharedNames(untied)))
	}
	return strings.Join(sentences, "; ")
}
