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
	// isTicked marks a column of yes and no in which no is left blank.
	isTicked bool
	// namesHarm marks a title such as Crop damaged.
	namesHarm bool
}

// A table is the rows under one header, and how to read them.
type table struct {
	typed.Table
	header
	columns []Column
	// sources are best first.
	sources map[Role][]source
	// candidates are the columns with their samples.
	candidates []*candidate
	// furtherCrops holds the columns of each crop after the first, such as Crop 2 and Quantity 2.
	furtherCrops [][]source
	// spareDate is read where a row leaves the better date column empty. It may be nil.
	spareDate *source
	// app is the program that wrote the table, if its rows need that to be known.
	app app
	// titledKind is the kind that the table's heading or titles name, or empty.
	titledKind string
	offset     string
	// isOwnExport marks a range's own export, whose free text is never a ditto mark.
	isOwnExport bool
	// asReleased is the guesser's.
	asReleased bool
	// consulted marks the optional columns from which a value has been read.
	consulted map[int]bool
	// firstDroppedQuantityRow is the first with a quantity that was left out, or 0.
	firstDroppedQuantityRow int
}

const exportTitles = "date time kind latitude longitude segment elephants crop quantity unit note"

// tableOf gives each column under a header its role. heading is the text above the header.
func (g *guesser) tableOf(h header, rows []sheet.Row, heading string) *table {
	t := &table{header: h, sources: map[Role][]source{}, consulted: map[int]bool{}, isOwnExport: strings.HasPrefix(strings.Join(h.titles, " "), exportTitles)}
	t.asReleased = g.asReleased
	columns := sampleColumns(h, rows)
	for _, c := range columns {
		t.columns = append(t.columns, Column{Title: c.title, Role: Unused, Sample: sheet.Row{Cells: c.cells}.Cell(0), index: c.index})
		c.meaning, c.isChosen = g.roleOf(h, c)
	}
	if !g.asReleased {
		t.judge(columns, heading)
	}
	for _, c := range columns {
		if c.role != "" {
			t.sources[c.role] = append(t.sources[c.role], c.source)
		}
	}
	t.findDates(columns, g)
	t.chooseSources()
	t.candidates = columns
	return t
}

// A candidate is a column whose role is being worked out. Its role is empty if it has none.
type candidate struct {
	source
	// written is its title in the file, which may be empty.
	written string
	// cells are its first that say something, and nils counts those among them that said "no" or "nil".
	cells []string
	nils  int
	// isChosen marks a column that the user has given a role, or none.
	isChosen bool
}

// sampleColumns lists the columns that have a title or a value. Only the first rows are
// sampled, so a long register costs no more to judge than a short one.
func sampleColumns(h header, rows []sheet.Row) (columns []*candidate) {
	const sampled = 200
	all := make([]candidate, len(h.titles))
	for _, row := range rows[h.end:min(h.end+sampled, len(rows))] {
		all = append(all, make([]candidate, max(len(row.Cells)-len(all), 0))...)
		if len(filled(row.Cells)) <= min(1, len(h.titles)-1) || isColumnNumbers(row) {
			continue
		}
		for index, cell := range row.Cells {
			if typed.IsNil(cell) {
				all[index].nils++
			} else if !typed.IsUnknown(cell) && !isDitto(cell) {
				all[index].cells = append(all[index].cells, cell)
			}
		}
	}
	for index := range all {
		c := &all[index]
		c.written = sheet.Row{Cells: h.titles}.Cell(index)
		if c.written == "" && len(c.cells) == 0 {
			continue
		}
		c.source = source{
			index: index, title: cmp.Or(c.written, sheet.Letter(index)),
			unit: unitIn(c.written), multiple: typed.MultipleIn(c.written), crop: cropIn(c.written),
			namesHarm: harmWord.MatchString(typed.Key(c.written)),
		}
		columns = append(columns, c)
	}
	return columns
}

// roleOf gives the role that the user chose for a column, by its letter or its title, or else a guess.
func (g *guesser) roleOf(h header, c *candidate) (m meaning, isChosen bool) {
	letter := typed.Key(sheet.Letter(c.index))
	role, isChosen := g.chosen[letter]
	if !isChosen || slices.ContainsFunc(h.titles, func(title string) bool { return typed.Key(title) == letter }) {
		role, isChosen = g.chosen[typed.Key(c.written)]
	}
	switch {
	case !isChosen:
		return g.guessRole(h, c), false
	case role == Unused:
		return meaning{}, true
	}
	return meaning{role, byUser, whole}, true
}

// guessRole gives the surest meaning of a column's title that its cells also fit.
func (g *guesser) guessRole(h header, c *candidate) meaning {
	title, cells := c.written, c.cells
	has := func(role Role) bool {
		return slices.ContainsFunc(h.titles, func(title string) bool {
			return slices.ContainsFunc(g.meaningsOf(title), func(m meaning) bool { return m.role == role && m.rank >= sure })
		})
	}
	if mostly(cells, typed.IsAmOrPm) {
		return meaning{AmOrPm, sure, whole}
	}
	for _, m := range g.meaningsOf(title) {
		switch {
		case !g.asReleased && c.belies(m):
			continue
		case m.role == Place && mostly(cells, isPosition):
			m.role = Position
		case m.role == Time && mostly(cells, isWrittenDate) && !has(Date), m.role == Species && mostly(cells, isCount):
			continue
		case m.role == Quantity && m.rank < sure && unitIn(title) == "" && !mostly(cells, hasUnit) && (!has(Unit) || slices.Contains(h.titles, "Perimeter") || cropIn(title) != ""):
			continue // a bare Area could be in anything; beside Perimeter, it is that of EarthRanger's shape; a bare Banana may be a tick
		case m.role == Time && len(title) <= len("hours") && has(Minute) && mostly(cells, isCount):
		case m.role == Date && m.rank < sure && len(title) <= len("night") && has(Month) && mostly(cells, isCount):
		case m.rank < sure && !g.cellsFitRole(m.role, cells):
			continue
		}
		return m
	}
	return meaning{}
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

func (g *guesser) cellsFitRole(role Role, cells []string) bool {
	if !g.asReleased {
		switch role {
		case Kind:
			return mostly(cells, func(cell string) bool { return claimsIn(cell).tellsOfKind() })
		case Elephants:
			return mostly(cells, isHeadCount) && !isSerial(cells)
		case Species:
			return slices.ContainsFunc(cells, isElephant) || mostly(cells, namesOtherAnimal)
		}
	}
	return cellsFitRole(role, cells)
}

func cellsFitRole(role Role, cells []string) bool {
	switch role {
	case Date:
		return mostly(cells, typed.IsDate)
	case Time:
		return mostly(cells, func(cell string) bool { return !isCount(cell) && parsesWith(typed.ReadClock)(cell) })
	case Kind:
		return mostly(cells, func(cell string) bool { return releasedKindOf(cell) != "" })
	case Latitude, Longitude:
		return mostly(cells, func(cell string) bool { return typed.IsGrid(cell) || !isCount(cell) && parsesWith(typed.Degrees)(cell) })
	case Position:
		return mostly(cells, isPosition)
	case Zone:
		return mostly(cells, typed.IsZone)
	case Segment, Elephants:
		return mostly(cells, parsesWith(typed.Count)) && !isSerial(cells)
	case Species:
		return slices.ContainsFunc(cells, firstAnimals.isElephant) || mostly(cells, firstAnimals.namesOther)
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
func (t *table) findDates(columns []*candidate, g *guesser) {
	var dated []source
	for _, c := range columns {
		if _, chosen := g.chosen[typed.Key(c.title)]; !chosen && len(t.sources[Date]) == 0 && c.holdsDates() {
			dated = append(dated, source{meaning: meaning{Date, 1, whole}, index: c.index, title: c.title})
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
		allServe := best.rank < byUser && slices.Contains(evidenceRoles, role) && !t.asReleased
		t.sources[role] = slices.DeleteFunc(all, func(s source) bool { return !allServe && (s.piece != best.piece || s.rank < best.rank && !anyServes) })
		if best.piece == inTurn {
			slices.SortFunc(t.sources[role], func(a, b source) int { return cmp.Compare(a.index, b.index) })
		}
		for _, s := range t.sources[role] {
			t.markUsed(s, role.field())
		}
	}
	for _, s := range slices.Concat(t.furtherCrops...) {
		t.markUsed(s, typed.OtherCropsField)
	}
	if len(t.sources[Elephants]) == 0 {
		t.Titles[typed.ElephantsField] = slices.Concat(t.Titles[typed.BullsField], t.Titles[typed.CowsField], t.Titles[typed.CalvesField], t.Titles[Unsexed.field()])
	}
	if len(t.sources[Latitude]) == 0 {
		t.Titles[typed.LatitudeField] = t.Titles[typed.Field(Position)]
	}
	for _, s := range slices.Concat(t.sources[Date], t.sources[Time]) {
		t.offset = cmp.Or(offsetIn(s.title), t.offset)
	}
}

// evidenceRoles are read from all of their columns, however each is titled.
var evidenceRoles = []Role{CropDamage, OtherDamage, Houses, Injured, Killed, Signs, Species}

func (t *table) markUsed(s source, field typed.Field) {
	t.Titles[field] = append(t.Titles[field], s.title)
	column := slices.IndexFunc(t.columns, func(c Column) bool { return c.index == s.index })
	t.columns[column].Role = s.role
}

func (t *table) has(roles ...Role) bool {
	return slices.ContainsFunc(roles, func(role Role) bool { return len(t.sources[role]) > 0 })
}

// unused lists the columns from which nothing was taken.
func (t *table) unused() (titles []string) {
	for _, c := range t.columns {
		onDemand := slices.Contains([]Role{Unused, Place, Zone, Month, Year, Minute, AmOrPm}, c.Role)
		if onDemand && !t.consulted[c.index] {
			titles = append(titles, c.Title)
		}
	}
	return titles
}
