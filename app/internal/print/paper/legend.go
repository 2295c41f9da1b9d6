package paper

import (
	"slices"

	"herds/app/internal/edgemap"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
)

const legendGap, legendRowHeight, swatchWidth = 5, 16, 14

// A legendEntry is a swatch and then a text. Either may be missing.
type legendEntry struct {
	text   string
	swatch func(centre Point)
	width  float64
}

// legendOf lays out a legend of the things that the map shows, in as many rows as that takes.
func legendOf(d *Document, m Map) (rows [][]legendEntry) {
	const between = 12
	room := 0.0
	for _, group := range legendGroups(d, m) {
		var width float64
		for i, entry := range group {
			group[i].width = d.widthOf(entry.text, Small)
			if entry.swatch != nil {
				group[i].width += swatchWidth + 3
			}
			width += group[i].width
		}
		if width > room {
			rows = append(rows, nil)
			room = textWidth
		}
		room -= width + between
		last := len(rows) - 1
		rows[last] = append(rows[last], group...)
		rows[last] = append(rows[last], legendEntry{width: between})
	}
	return rows
}

// legendGroups holds together the entries that must share a row.
func legendGroups(d *Document, m Map) (groups [][]legendEntry) {
	l := d.language
	add := func(text string, swatch func(Point)) {
		groups = append(groups, []legendEntry{{text: text, swatch: swatch}})
	}
	swatchOf := func(g grade) func(Point) {
		return func(c Point) { d.stroke(g.colour, g.width, Point{c.X - 6, c.Y}, Point{c.X + 6, c.Y}) }
	}
	add(l.T("Forest"), func(c Point) { d.box(forestTint, Point{c.X - swatchWidth/2, c.Y - 4}, swatchWidth, 8) })
	if !m.ShowsRisk() {
		add(l.T("Segments"), swatchOf(grades[0]))
	}
	if slices.ContainsFunc(m.Stretches, func(s edgemap.Stretch) bool { return s.Team != "" && !s.OnCall }) {
		add(l.T("Team"), func(c Point) { d.badge(c, 5, "", false) })
	}
	if slices.ContainsFunc(m.Stretches, func(s edgemap.Stretch) bool { return s.OnCall }) {
		add(l.T("On call"), func(c Point) { d.badge(c, 5, "", true) })
	}
	for _, kind := range ledger.Kinds() {
		if slices.ContainsFunc(m.Marks, func(mark Mark) bool { return mark.Kind == kind }) {
			add(naming.KindIn(l, kind), func(c Point) { d.symbol(kind, c, 3.4) })
		}
	}
	if m.ShowsRisk() {
		scale := []legendEntry{{text: l.T("Learned risk") + ": " + l.T("low") + "\u00a0"}}
		for _, g := range grades {
			scale = append(scale, legendEntry{swatch: swatchOf(g)})
		}
		groups = append(groups, append(scale, legendEntry{text: "\u00a0" + l.T("high")}))
	}
	return groups
}

func drawLegend(d *Document, rows [][]legendEntry, corner Point) {
	for i, entries := range rows {
		at := Point{corner.X, corner.Y + (float64(i)+0.5)*legendRowHeight}
		for _, entry := range entries {
			if entry.swatch != nil {
				entry.swatch(Point{at.X + swatchWidth/2, at.Y})
			}
			at.X += entry.width
			d.label(entry.text, at, 1, Small)
		}
	}
}
