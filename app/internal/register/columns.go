package register

import (
	"slices"
	"strings"

	"herds/app/internal/patrol"
	"herds/app/internal/sheet"
	"herds/app/internal/typed"
)

// A column is one of a register's own.
type column struct {
	// names are as [typed.Key] gives them, best first. Exports use the first.
	names []string
	of    func(*patrol.Form) *string
	// free marks a column of users' own words.
	free bool
}

const dateColumn = 0

var columns = []column{
	{strings.Fields("date incidentdate dateofincident datetime at"), func(f *patrol.Form) *string { return &f.Date }, false},
	{strings.Fields("time incidenttime timeofincident"), func(f *patrol.Form) *string { return &f.Time }, false},
	{strings.Fields("kind type incidenttype"), func(f *patrol.Form) *string { return &f.Kind }, false},
	{strings.Fields("latitude lat"), func(f *patrol.Form) *string { return &f.Latitude }, false},
	{strings.Fields("longitude lon long lng"), func(f *patrol.Form) *string { return &f.Longitude }, false},
	{strings.Fields("segment segmentid segmentno"), func(f *patrol.Form) *string { return &f.Segment }, false},
	{strings.Fields("elephants noofelephants numberofelephants"), func(f *patrol.Form) *string { return &f.Elephants }, false},
	{strings.Fields("crop crops"), func(f *patrol.Form) *string { return &f.Crop }, true},
	{strings.Fields("quantity qty"), func(f *patrol.Form) *string { return &f.Quantity }, false},
	{strings.Fields("unit units"), func(f *patrol.Form) *string { return &f.Unit }, true},
	{strings.Fields("note notes remarks remark comments"), func(f *patrol.Form) *string { return &f.Note }, true},
}

// A layout says in which cell each of the columns is found; -1 is nowhere.
type layout []int

func layoutOf(header []string) layout {
	keys := make([]string, len(header))
	for i, title := range header {
		keys[i] = typed.Key(title)
	}
	found := slices.Repeat(layout{-1}, len(columns))
	for c, column := range columns {
		for _, name := range column.names {
			if found[c] < 0 {
				found[c] = slices.Index(keys, name)
			}
		}
	}
	return found
}

// score ranks the rows that could be the header.
func (l layout) score() (score int) {
	for _, cell := range l {
		if cell >= 0 {
			score++
		}
	}
	return score
}

func (l layout) form(cells []string) (form patrol.Form) {
	for c, cell := range l {
		if cell < 0 || cell >= len(cells) {
			continue
		}
		text := strings.TrimSpace(cells[cell])
		if columns[c].free {
			text = sheet.Rearm(text)
		}
		*columns[c].of(&form) = text
	}
	return form
}
