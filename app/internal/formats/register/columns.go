package register

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
)

// A Column is one of a register's, with the role that it was given.
type Column struct {
	// Title is the column's letter if it has none.
	Title  string
	Role   Role
	Sample string
	index  int
}

// A source is a column from which the values of a role are read.
type source struct {
	meaning
	index int
	title string
	// These are what a quantity's title states.
	unit, multiple, crop string
}

// A table is the rows under one header, and how to read them.
type table struct {
	typed.Table
	header
	columns []Column
	// sources are best first.
	sources map[Role][]source
	offset  string
	// isOwnExport marks a range's own export, whose free text is never a ditto mark.
	isOwnExport bool
	// consulted marks the optional columns from which a value has been read.
	consulted map[int]bool
	// These are the first rows with damage to several crops, and with a quantity
	// that was left out. Each is 0 if there is none.
	firstMixedCropRow, firstDroppedQuantityRow int
}

const exportTitles = "date time kind latitude longitude segment elephants crop quantity unit note"

func (g *guesser) tableOf(h header, rows []sheet.Row) *table {
	const sampled = 200
	t := &table{header: h, sources: map[Role][]source{}, consulted: map[int]bool{}, isOwnExport: strings.HasPrefix(strings.Join(h.titles, " "), exportTitles)}
	samples := make([][]string, len(h.titles))
	for _, row := range rows[h.end:min(h.end+sampled, len(rows))] {
		samples = append(samples, make([][]string, max(len(row.Cells)-len(samples), 0))...)
		for column, cell := range row.Cells {
			if typed.Given(cell) != "" && !isDitto(cell) && len(filled(row.Cells)) > min(1, len(h.titles)-1) && !isColumnNumbers(row) {
				samples[column] = append(samples[column], cell)
			}
		}
	}
	for index, cells := range samples {
		title := sheet.Row{Cells: h.titles}.Cell(index)
		if title == "" && len(cells) == 0 {
			continue
		}
		name := cmp.Or(title, sheet.Letter(index))
		t.columns = append(t.columns, Column{Title: name, Role: Unused, Sample: sheet.Row{Cells: cells}.Cell(0), index: index})
		if m, found := g.roleOf(h, index, cells); found {
			t.sources[m.role] = append(t.sources[m.role], source{
				meaning: m, index: index, title: name,
				unit: unitIn(title), multiple: typed.MultipleIn(title), crop: cropIn(title),
			})
		}
	}
	t.findDates(samples, g)
	t.chooseSources()
	return t
}

// roleOf gives the surest meaning of a column's title that its cells also fit.
func (g *guesser) roleOf(h header, index int, cells []string) (meaning, bool) {
	title := sheet.Row{Cells: h.titles}.Cell(index)
	letter := typed.Key(sheet.Letter(index))
	if role, chosen := g.chosen[letter]; chosen && !slices.ContainsFunc(h.titles, func(title string) bool { return typed.Key(title) == letter }) {
		return meaning{role, byUser, whole}, role != Unused
	}
	has := func(role Role) bool {
		return slices.ContainsFunc(h.titles, func(title string) bool {
			return slices.ContainsFunc(g.meaningsOf(title), func(m meaning) bool { return m.role == role && m.rank >= sure })
		})
	}
	if _, chosen := g.chosen[typed.Key(title)]; !chosen && mostly(cells, typed.IsAmOrPm) {
		return meaning{AmOrPm, sure, whole}, true
	}
	for _, m := range g.meaningsOf(title) {
		switch {
		case m.rank == byUser:
		case m.role == Place && mostly(cells, isPosition):
			m.role = Position
		case m.role == Time && mostly(cells, isWrittenDate) && !has(Date), m.role == Species && mostly(cells, isCount):
			continue
		case m.role == Quantity && m.rank < sure && unitIn(title) == "" && !mostly(cells, hasUnit) && (!has(Unit) || slices.Contains(h.titles, "Perimeter") || cropIn(title) != ""):
			continue // a bare Area could be in anything; beside Perimeter, it is that of EarthRanger's shape; a bare Banana may be a tick
		case m.role == Time && len(title) <= len("hours") && has(Minute) && mostly(cells, isCount):
		case m.role == Date && m.rank < sure && len(title) <= len("night") && has(Month) && mostly(cells, isCount):
		case m.rank < sure && !cellsFitRole(m.role, cells):
			continue
		}
		return m, true
	}
	return meaning{}, false
}

func mostly(cells []string, test func(string) bool) bool {
	var passed int
	for _, cell := range cells {
		if test(cell) {
			passed++
		}
	}
	return 2*passed > len(cells)
}

func parsesWith[T comparable](read func(string) (T, error)) func(string) bool {
	return func(cell string) bool {
		_, err := read(cell)
		return err == nil
	}
}

func isPosition(cell string) bool {
	if strings.ContainsAny(cell, ".,°") && parsesWith(typed.Position)(cell) {
		return true
	}
	if !typed.IsGrid(cell) {
		return false
	}
	const anyZone = "1"
	_, err := typed.Grid(cell, anyZone)
	return err == nil
}

func isCount(cell string) bool { return parsesWith(typed.Whole)(cell) }

func hasUnit(cell string) bool {
	amount, _ := typed.ReadAmount(cell) // what cannot be read has none
	_, known := defaultScales.Unit(amount.Unit)
	return amount.Unit != "" && known
}

func isSerial(cells []string) bool {
	first, _ := typed.Whole(cells[0]) // anything else fails below
	for i, cell := range cells[:min(len(cells), 5)] {
		if n, err := typed.Whole(cell); err != nil || n != first+i {
			return false
		}
	}
	return len(cells) > 2
}

func cellsFitRole(role Role, cells []string) bool {
	switch role {
	case Date:
		return mostly(cells, typed.IsDate)
	case Time:
		return mostly(cells, func(cell string) bool { return !isCount(cell) && parsesWith(typed.ReadClock)(cell) })
	case Kind:
		return mostly(cells, func(cell string) bool { return kindOf(cell) != "" })
	case Latitude, Longitude:
		return mostly(cells, func(cell string) bool { return typed.IsGrid(cell) || !isCount(cell) && parsesWith(typed.Degrees)(cell) })
	case Position:
		return mostly(cells, isPosition)
	case Zone:
		return mostly(cells, typed.IsZone)
	case Segment, Elephants:
		return mostly(cells, parsesWith(typed.Count)) && !isSerial(cells)
	case Species:
		return slices.ContainsFunc(cells, isElephant) || mostly(cells, namesOtherAnimal)
	case Crop:
		return mostly(cells, func(cell string) bool {
			_, known := defaultScales.Crop(cell)
			return known
		})
	}
	return mostly(cells, func(cell string) bool {
		return strings.ContainsFunc(cell, unicode.IsNumber) && parsesWith(typed.ReadAmount)(cell)
	})
}

// findDates applies when no title means the date. If just one column holds dates, it becomes
// the date column.
func (t *table) findDates(samples [][]string, g *guesser) {
	var dated []source
	for _, c := range t.columns {
		if _, chosen := g.chosen[typed.Key(c.Title)]; !chosen && len(t.sources[Date]) == 0 && mostly(samples[c.index], isWrittenDate) && !misleadingTitle.MatchString(typed.Key(c.Title)) {
			dated = append(dated, source{meaning: meaning{Date, 1, whole}, index: c.index, title: c.Title})
		}
	}
	if len(dated) == 1 {
		t.sources[Date] = dated
	}
}

// chooseSources keeps the best-ranked columns of each role. For a place or a loosely titled
// quantity it keeps them all, since each row may fill in a different one.
func (t *table) chooseSources() {
	t.Titles = map[typed.Field][]string{}
	for role, all := range t.sources {
		slices.SortStableFunc(all, func(a, b source) int { return cmp.Compare(b.rank, a.rank) })
		best := all[0]
		anyServes := best.rank < byUser && (role == Place || role == Quantity && best.rank < usual-inPart-1 || best.piece != whole)
		t.sources[role] = slices.DeleteFunc(all, func(s source) bool { return s.piece != best.piece || s.rank < best.rank && !anyServes })
		if best.piece == inTurn {
			slices.SortFunc(t.sources[role], func(a, b source) int { return cmp.Compare(a.index, b.index) })
		}
		for _, s := range t.sources[role] {
			t.Titles[typed.Field(role)] = append(t.Titles[typed.Field(role)], s.title)
			column := slices.IndexFunc(t.columns, func(c Column) bool { return c.index == s.index })
			t.columns[column].Role = role
		}
	}
	if len(t.sources[Latitude]) == 0 {
		t.Titles[typed.LatitudeField] = t.Titles[typed.Field(Position)]
	}
	for _, s := range slices.Concat(t.sources[Date], t.sources[Time]) {
		t.offset = cmp.Or(offsetIn(s.title), t.offset)
	}
}

// unused lists the columns from which nothing was taken.
func (t *table) unused() (titles []string) {
	for _, c := range t.columns {
		onDemand := slices.Contains([]Role{Place, Zone, Month, Year, Minute, AmOrPm}, c.Role)
		if c.Role == Unused || onDemand && !t.consulted[c.index] {
			titles = append(titles, c.Title)
		}
	}
	return titles
}
