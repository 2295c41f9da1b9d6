package patrol

import (
	"cmp"
	"context"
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
}

type placeNames map[string]PlaceName

func (p placeNames) add(name string, reports int) {
	if name != "" {
		key := typed.Key(name)
		p[key] = PlaceName{cmp.Or(p[key].Name, name), p[key].Reports + reports}
	}
}

// list puts first the name that most reports have.
func (p placeNames) list() []PlaceName {
	return slices.SortedFunc(maps.Values(p), func(a, b PlaceName) int { return cmp.Or(b.Reports-a.Reports, cmp.Compare(a.Name, b.Name)) })
}

// PlaceNames lists those that reports have or an officer has tied, the untied first.
func (s *Survey) PlaceNames() []PlaceName {
	names := placeNames{}
	for _, history := range s.Ties {
		if tie := history.Current(); !tie.Withdrawn {
			names.add(tie.Value.Name, 0)
		}
	}
	for _, incident := range s.Incidents {
		names.add(incident.PlaceName, 1)
	}
	return append(s.Untied(), slices.DeleteFunc(names.list(), func(n PlaceName) bool { return s.Locate(n.Name) == nil })...)
}

// Untied lists the names that reports have, and that stand for no segment.
func (l Lists) Untied() []PlaceName {
	names := placeNames{}
	for _, incident := range l.Incidents {
		if incident.On == nil {
			names.add(incident.PlaceName, 1)
		}
	}
	return names.list()
}

// UntiedWarning tells of reports that the roster cannot place.
func UntiedWarning(untied []PlaceName) string {
	var reports int
	names := make([]string, len(untied))
	for i, name := range untied {
		names[i], reports = name.Name, reports+name.Reports
	}
	return words.N(reports, "{n} report has only a name that is not on the map yet: {names}", "{n} reports have only a name that is not on the map yet: {names}",
		words.Shorten(strings.Join(names, ", "), 120))
}

// Tie says where a name lies, by a form's position or segment. That places the
// reports that have only the name, past ones too.
func (r *Range) Tie(ctx context.Context, name string, place Form) (segment *ledger.Segment, err error) {
	err = r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		if name, err = tidyName(name); err != nil || typed.Key(name) == "" {
			return cmp.Or(err, words.Error("the place needs a name"))
		}
		var placed ledger.Report
		if _, err := place.readPlace(book, &placed); err != nil || placed.Segment.IsZero() {
			return cmp.Or(err, errPlaceMissing)
		}
		segment = book.Segment(placed.Segment)
		return ledger.Change(w, book.Ties[typed.Key(name)], ledger.Tie{Name: name, At: placed.Position.Or(segment.Middle)})
	})
	return segment, err
}

// Untie forgets where a name lies.
func (r *Range) Untie(ctx context.Context, name string) error {
	return r.update(ctx, func(w ledger.Writer, book *ledger.Book) error {
		history := book.Ties[typed.Key(name)]
		if len(history) == 0 || history.Current().Withdrawn {
			return words.Error("{name} is not tied to a place", words.Quote(name))
		}
		entry := history.Next(history.Current().Value)
		entry.Withdrawn = true
		_, err := ledger.Write(w, entry)
		return err
	})
}
