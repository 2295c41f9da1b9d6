package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A PlaceName is a village or beat, and how many reports have no other place.
type PlaceName struct {
	Name    string
	Reports int
}

// A PlaceTally counts reports by the name of their place, however that is spelt.
type PlaceTally map[string]PlaceName

// Add counts some reports under a name, unless that is empty.
func (p PlaceTally) Add(name string, reports int) {
	if name != "" {
		key := typed.Key(name)
		p[key] = PlaceName{cmp.Or(p[key].Name, name), p[key].Reports + reports}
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
func (l Lists) Untied() []PlaceName {
	names := PlaceTally{}
	names.AddReports(l.Reports, func(report *Report) bool { return report.On == nil })
	return names.List()
}

// UntiedWarning tells of reports that the roster cannot place.
func UntiedWarning(untied []PlaceName) string {
	var reports int
	names := make([]string, len(untied))
	for i, name := range untied {
		names[i] = name.Name
		reports += name.Reports
	}
	return words.N(reports, "{n} report has only a name that is not on the map yet: {names}", "{n} reports have only a name that is not on the map yet: {names}",
		words.Shorten(strings.Join(names, ", "), 120))
}
