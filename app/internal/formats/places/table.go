package places

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/formats/register"
	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// mostColumns is how many of a table's columns, or of a layer's attributes, are looked at.
const mostColumns = 200

// A layout says which columns hold what. One that is absent is -1.
type layout struct {
	titles                              []string
	name, latitude, longitude, position int
}

// layoutOf finds the columns in a row of titles. It reports false unless they include a name
// and a position.
func layoutOf(titles []string) (layout, bool) {
	columns := map[register.Role]int{}
	columnOf := func(role register.Role) int {
		if column, found := columns[role]; found {
			return column
		}
		return -1
	}
	keys := make([]string, min(len(titles), mostColumns))
	for i := range keys {
		keys[i] = keyOf(titles[i])
		role, _ := register.RoleNamed(titles[i])
		if rival := columnOf(role); rival < 0 || len(keys[rival]) == 1 { // a GIS's X and Y may be on any grid
			columns[role] = i
		}
	}
	l := layout{
		titles:    titles,
		name:      slices.IndexFunc(titles[:len(keys)], func(title string) bool { return rankOfTitle(title) >= beatNames }),
		latitude:  columnOf(register.Latitude),
		longitude: columnOf(register.Longitude),
		position:  columnOf(register.Position),
	}
	return l, l.name >= 0 && (l.hasPair() || l.position >= 0)
}

func (l layout) hasPair() bool { return l.latitude >= 0 && l.longitude >= 0 }

// findHeader finds a table's header, which may lie under a few headings, and gives the rows
// below it.
func findHeader(rows []sheet.Row) (l layout, below []sheet.Row, found bool) {
	const deepest = 30
	for i, row := range rows[:min(len(rows), deepest)] {
		l, found = layoutOf(row.Cells)
		if found {
			return l, rows[i+1:], true
		}
	}
	return l, nil, false
}

func (l layout) place(row sheet.Row, delimited bool) (place earth.Place, err error) {
	if delimited && slices.ContainsFunc(row.Cells[min(len(l.titles), len(row.Cells)):], func(cell string) bool { return cell != "" }) {
		return place, words.Error("it has more cells than there are headers")
	}
	place.Name = sheet.Rearm(row.Cell(l.name))
	if !isLabel(place.Name) {
		return place, words.Error("it has no name")
	}
	if l.hasPair() {
		lat, latErr := readCell(l, row, l.latitude, typed.Latitude)
		lon, lonErr := readCell(l, row, l.longitude, typed.Longitude)
		place.At = orb.Point{lon, lat}
		err = cmp.Or(latErr, lonErr)
	} else {
		place.At, err = readCell(l, row, l.position, typed.Position)
	}
	if err == nil && !earth.IsPosition(place.At) {
		err = words.Error("there is no place at {position}", words.Position(place.At.Lat(), place.At.Lon()))
	}
	return place, err
}

func readCell[T any](l layout, row sheet.Row, column int, read func(string) (T, error)) (value T, err error) {
	text := row.Cell(column)
	title := words.Quote(l.titles[column])
	switch {
	case text == "":
		return value, words.Error("its column {column} is empty", title)
	case typed.IsGrid(text):
		return value, words.Error("its column {column} is in metres: give degrees, or a shapefile", title)
	}
	value, err = read(text)
	if err != nil {
		err = words.Error("column {column}: {why}", title, err.Error())
	}
	return value, err
}

// A tally gathers the places of a file's sheets.
type tally struct {
	List
	leftOut int
	// choices say which columns were taken, and refusal why none was.
	choices []string
	refusal error
}

// mostListed is how many of the rows that were left out get a warning each.
const mostListed = 5

func readTable(ctx context.Context, content []byte) (List, error) {
	book, err := sheet.Read(ctx, content, sheet.Options{Sense: func(rows []sheet.Row) int {
		if _, _, found := findHeader(rows); found {
			return 1
		}
		return 0
	}})
	if err != nil {
		return List{}, err
	}
	var t tally
	var passedOver []string
	sheets := slices.DeleteFunc(book.Sheets, func(s sheet.Sheet) bool { return s.Hidden || len(s.Rows) == 0 })
	for _, s := range sheets {
		if !t.add(s, len(sheets) > 1) {
			passedOver = append(passedOver, words.T("Sheet {name} has no list of places.", words.Quote(s.Name)))
		}
	}
	switch {
	case len(passedOver) == len(sheets):
		return List{}, words.Error("it needs columns headed name, latitude and longitude")
	case len(t.Places) == 0 && t.refusal != nil:
		return List{}, t.refusal
	case len(t.Places)+t.leftOut == 0:
		return List{}, words.Error("it has no rows under its header")
	case len(t.Places) == 0:
		return List{}, words.Error("no row gives a place. {why}", t.Warnings[0])
	case t.leftOut > mostListed:
		t.Warnings = append(t.Warnings, words.N(t.leftOut-mostListed, "And {n} more row.", "And {n} more rows."))
	}
	if t.refusal != nil {
		t.choices = append(t.choices, words.Sentence(t.refusal.Error()))
	}
	t.Warnings = slices.Concat(t.Warnings, t.choices, passedOver)
	return t.List, nil
}

// add reports false for a sheet that has no table of places.
func (t *tally) add(s sheet.Sheet, namesSheet bool) bool {
	l, rows, found := findHeader(s.Rows)
	if !found {
		return false
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(row sheet.Row) bool { return slices.Equal(row.Cells, l.titles) })
	columns := l.columns(rows)
	labels := chooseLabels(columns, constantName)
	if labels.index < 0 && len(rows) > 0 {
		t.refusal = cmp.Or(labels.refusal(), words.Error("its column {column} does not name the places: it is empty, or the same in every row", words.Quote(l.titles[l.name])))
		return true
	}
	l.name = labels.index
	var places []earth.Place
	for _, row := range rows {
		place, err := l.place(row, s.Delimited)
		if err != nil {
			t.leaveOut(s, namesSheet, row, err)
			continue
		}
		places = append(places, place)
	}
	if labels.byVillage {
		places = gather(places)
	}
	t.Places = append(t.Places, places...)
	t.choices = append(t.choices, labels.warnings(columns)...)
	return true
}

// columns gives the table column by column. Those of the position are left empty, since they name nothing.
func (l layout) columns(rows []sheet.Row) []column {
	columns := make([]column, min(len(l.titles), mostColumns))
	for i := range columns {
		if i == l.latitude || i == l.longitude || i == l.position && !l.hasPair() {
			continue
		}
		columns[i].title = l.titles[i]
		for _, row := range rows {
			columns[i].values = append(columns[i].values, row.Cell(i))
		}
	}
	return columns
}

func (t *tally) leaveOut(s sheet.Sheet, namesSheet bool, row sheet.Row, why error) {
	t.leftOut++
	if t.leftOut > mostListed {
		return
	}
	warning := words.T("Row {row} was left out: {why}.", words.ID(row.Number), why.Error())
	if namesSheet {
		warning = words.OneLine(s.Name) + ": " + warning
	}
	t.Warnings = append(t.Warnings, warning)
}
