package paper

import (
	"slices"

	"herds/app/internal/edgemap"
	"herds/app/internal/ledger"
	"herds/app/internal/naming"
)

const keyGap, keyRowHeight, swatchWidth = 5, 16, 14

// A keyEntry is a swatch and then a text. Either may be missing.
type keyEntry struct {
	text   string
	swatch func(centre Point)
	width  float64
}

// keyOf explains only what the map holds, in as many rows as that takes.
func (d *Document) keyOf(m Map) (rows [][]keyEntry) {
	const between = 12
	room := 0.0
	for _, group := range d.keyGroups(m) {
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
		rows[last] = append(rows[last], keyEntry{width: between})
	}
	return rows
}

// keyGroups holds together the entries that must share a row.
func (d *Document) keyGroups(m Map) (groups [][]keyEntry) {
	l := d.language
	add := func(text string, swatch func(Point)) {
		groups = append(groups, []keyEntry{{text: text, swatch: swatch}})
	}
	line := func(g grade) func(Point) {
		return func(c Point) { d.stroke(g.colour, g.width, Point{c.X - 6, c.Y}, Point{c.X + 6, c.Y}) }
	}
	add(l.T("Forest"), func(c Point) { d.box(forestTint, Point{c.X - swatchWidth/2, c.Y - 4}, swatchWidth, 8) })
	if !m.ShowsRisk() {
		add(l.T("Segments"), line(grades[0]))
	}
	if slices.ContainsFunc(m.Stretches, func(s edgemap.Stretch) bool { return s.Team != "" }) {
		add(l.T("Team"), func(c Point) { d.badge(c, 5, "") })
	}
	for _, kind := range ledger.Kinds() {
		if slices.ContainsFunc(m.Marks, func(mark Mark) bool { return mark.Kind == kind }) {
			add(naming.KindIn(l, kind), func(c Point) { d.symbol(kind, c, 3.4) })
		}
	}
	if m.ShowsRisk() {
		scale := []keyEntry{{text: l.T("Learned risk") + ": " + l.T("low") + "\u00a0"}}
		for _, g := range grades {
			scale = append(scale, keyEntry{swatch: line(g)})
		}
		groups = append(groups, append(scale, keyEntry{text: "\u00a0" + l.T("high")}))
	}
	return groups
}

func (d *Document) drawKey(rows [][]keyEntry, corner Point) {
	for i, entries := range rows {
		at := Point{corner.X, corner.Y + (float64(i)+0.5)*keyRowHeight}
		for _, entry := range entries {
			if entry.swatch != nil {
				entry.swatch(Point{at.X + swatchWidth/2, at.Y})
			}
			at.X += entry.width
			d.label(entry.text, at, 1, Small)
		}
	}
}
