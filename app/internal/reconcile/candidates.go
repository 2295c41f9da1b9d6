package reconcile

import (
	"math"
	"slices"

	"herds/app/internal/calendar"
)

// A gone report is one that no row says the same as.
type gone struct {
	*Held
	event *event
	// suitors are the likenesses of all the rows that are like it.
	suitors []likeness
}

// A candidate is a report that a row may be an edit of.
type candidate struct {
	*gone
	likeness
}

// mostCompared bounds the work for a row when thousands have gone from one night or place.
const mostCompared = 200

// A finder looks up the gone reports that share a row's night or place.
type finder struct {
	all     []*gone
	byNight map[calendar.Date][]*gone
	byArea  map[string][]*gone
}

func (h *Holdings) finderOf(mayHaveGone func(*Held) bool) finder {
	f := finder{byNight: map[calendar.Date][]*gone{}, byArea: map[string][]*gone{}}
	for _, held := range h.reports {
		if held.paired || held.filed.Withdrawn || !mayHaveGone(held) {
			continue
		}
		g := &gone{Held: held, event: h.eventOf(held.filed.Value)}
		f.all = append(f.all, g)
		f.byNight[g.event.night] = append(f.byNight[g.event.night], g)
		f.byArea[g.event.area()] = append(f.byArea[g.event.area()], g)
	}
	return f
}

// like adds the reports that a row is like to a list, which may name one several times.
func (f finder) like(list []candidate, row *event, s setting) []candidate {
	for _, group := range [][]*gone{f.byNight[row.night-1], f.byNight[row.night], f.byNight[row.night+1], f.byArea[row.area()]} {
		for _, g := range group[:min(len(group), mostCompared)] {
			l := likenessOf(row, g.event, s)
			if len(group) > mostCompared && l.grade == moved { // one that was not compared may be as like
				l.grade = possible
			}
			if l.grade != unlike {
				list = append(list, candidate{g, l})
			}
		}
	}
	if len(f.byNight[row.night]) > mostCompared {
		for i := range list {
			list[i].grade = possible
		}
	}
	return list
}

// mostOffered is how many reports a person is asked to choose among.
const mostOffered = 5

// candidatesFor gives each row that has no report the ones that it is like, the likest first.
func (h *Holdings) candidatesFor(rows []*Row, f finder) map[*Row][]candidate {
	s := setting{first: math.MaxInt64, last: math.MinInt64}
	top, bottom := len(rows), -1
	for i, row := range rows {
		if row.Held != nil {
			top = min(top, i)
			bottom = i
			s.first = min(s.first, row.Report.At)
			s.last = max(s.last, row.Report.At)
		}
	}
	found := map[*Row][]candidate{}
	for i, row := range rows {
		if row.Held != nil {
			continue
		}
		s.isInside = top < i && i < bottom
		list := f.like(nil, h.eventOf(row.Report), s)
		if row.earlier != nil {
			list = f.like(list, h.eventOf(*row.earlier), s)
		}
		slices.SortStableFunc(list, func(a, b candidate) int { return compareLikeness(a.likeness, b.likeness) })
		for _, c := range list {
			isListed := slices.ContainsFunc(found[row], func(other candidate) bool { return other.gone == c.gone })
			if !isListed && len(found[row]) < mostOffered {
				found[row] = append(found[row], c)
			}
		}
	}
	return found
}
