package register

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
)

// A header is up to three rows that name a table's columns. It has no rows if
// the table starts with its data.
type header struct {
	// first and end are indexes into the sheet's rows.
	first, end int
	titles     []string
	// roles counts the roles that the titles surely mean. score also adds up their ranks.
	roles, score int
	// hasDate holds if a title may mean the date; dateColumn is the likeliest.
	hasDate    bool
	dateColumn int
}

// A guesser finds headers, and the roles of their columns. It caches the meanings of titles,
// and stops guessing after so many that the file cannot be a register.
type guesser struct {
	chosen   map[string]Role
	meanings map[string][]meaning
	// asReleased turns off all that has been learnt since the first release: see [File.ReadAsReleased].
	asReleased bool
}

func newGuesser(m Mapping) *guesser {
	return &guesser{chosen: byKey(m.Columns), meanings: map[string][]meaning{}}
}

func (g *guesser) meaningsOf(title string) []meaning {
	const mostTitles = 3000
	meanings, known := g.meanings[title]
	if !known && len(g.meanings) < mostTitles {
		switch role, chosen := g.chosen[typed.Key(title)]; {
		case !chosen && g.asReleased:
			meanings = releasedMeaningsOf(title)
		case !chosen:
			meanings = meaningsOf(title)
		case role != Unused:
			meanings = []meaning{{role, byUser, whole}}
		}
		g.meanings[title] = meanings
	}
	return meanings
}

const (
	// preferred is for the column that is chosen over others of its role, as a total is.
	preferred = own + 1
	// byUser outranks every guess.
	byUser = own + 2
)

func filled(cells []string) (texts []string) {
	return slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
}

// couldBeHeader reports whether a row has no date, and figures in at most a third of its
// filled cells.
func couldBeHeader(row sheet.Row) bool {
	var figures int
	for _, cell := range row.Cells {
		if cell != "" && !strings.ContainsFunc(cell, unicode.IsLetter) && strings.ContainsFunc(cell, unicode.IsDigit) {
			figures++
		}
	}
	return 3*figures <= len(filled(row.Cells)) && !slices.ContainsFunc(row.Cells, isWrittenDate)
}

// isWrittenDate reports whether a cell is a date and not a bare number, which could be a
// spreadsheet's count of days or anything else.
func isWrittenDate(cell string) bool {
	_, err := typed.Number(cell)
	return err != nil && strings.ContainsFunc(cell, unicode.IsDigit) && typed.IsDate(cell)
}

// titlesOf joins the rows of a header. A merged cell reaches over the empty ones to its right.
func titlesOf(rows []sheet.Row) []string {
	var titles []string
	for _, row := range rows {
		titles = append(titles, make([]string, max(len(row.Cells)-len(titles), 0))...)
		var group string
		for column, above := range titles {
			switch cell := row.Cell(column); {
			case cell == "" || cell == above || strings.HasSuffix(above, " / "+cell):
				group = ""
			case above == "" && group == "":
				titles[column] = cell
			default:
				group = cmp.Or(above, group)
				titles[column] = group + " / " + cell
			}
		}
	}
	return titles
}

func (g *guesser) headerOf(rows []sheet.Row, first, end int) header {
	h := header{first: first, end: end, titles: titlesOf(rows[first:end])}
	ranks := map[Role]int{}
	for column, title := range h.titles {
		for i, m := range g.meaningsOf(title) {
			if m.role == Date && m.rank > ranks[Date] {
				h.hasDate = true
				h.dateColumn = column
			} else if i > 0 {
				continue
			}
			ranks[m.role] = max(ranks[m.role], m.rank)
		}
	}
	for _, rank := range ranks {
		h.score += rank
		if rank >= sure {
			h.roles++
			h.score += own
		}
	}
	return h
}

// headerAt reads the header that starts at a row. It takes in each row below that names more
// roles, gives units in brackets, or splits a column.
func (g *guesser) headerAt(rows []sheet.Row, first int) header {
	const deepest = 3
	h := g.headerOf(rows, first, first+1)
	for len(filled(rows[first].Cells)) > 1 && h.end < min(first+deepest, len(rows)) && couldBeHeader(rows[h.end]) {
		below := rows[h.end]
		deeper := g.headerOf(rows, first, h.end+1)
		explains := slices.ContainsFunc(below.Cells, func(cell string) bool { return strings.HasPrefix(cell, "(") })
		underDate := below.Cell(h.dateColumn)
		splits := h.hasDate && (underDate == "" || underDate == rows[h.end-1].Cell(h.dateColumn)) && subdivides(h, below)
		if deeper.roles <= h.roles && !explains && !splits {
			break
		}
		h = deeper
	}
	return h
}

// subdivides reports whether a row names a column that the header leaves untitled.
func subdivides(h header, row sheet.Row) bool {
	for column, cell := range row.Cells {
		if cell != "" && (column >= len(h.titles) || h.titles[column] == "") {
			return true
		}
	}
	return false
}

// firstHeader takes the best header above the first row of data. If none names
// a date, it takes the row just above the first that holds one.
func (g *guesser) firstHeader(rows []sheet.Row) (best header) {
	const searched = 100
	rows = rows[:min(len(rows), searched)]
	firstDated := -1
	for i, row := range rows {
		if best.hasDate && i >= best.end && typed.IsDate(row.Cell(best.dateColumn)) {
			break
		}
		if couldBeHeader(row) {
			if h := g.headerAt(rows, i); h.score > best.score {
				best = h
			}
		} else if firstDated < 0 && len(filled(row.Cells)) > 2 && slices.ContainsFunc(row.Cells, isWrittenDate) {
			firstDated = i
		}
	}
	switch {
	case best.score > 0 && (best.hasDate && best.roles > 0 || firstDated < 0 || best.end <= firstDated && best.roles > 1):
		return best
	case firstDated > 0 && len(filled(rows[firstDated-1].Cells)) > 1:
		return g.headerOf(rows, firstDated-1, firstDated)
	case firstDated >= 0:
		return header{first: firstDated, end: firstDated}
	}
	return g.headerOf(rows, 0, min(len(rows), 1))
}

// laterHeader reports whether a header starts at a row: the current one repeated, or that of
// another table.
func (g *guesser) laterHeader(rows []sheet.Row, at int, current header) (header, bool) {
	if current.end > current.first && slices.Equal(rows[at].Cells, rows[current.first].Cells) {
		return g.headerAt(rows, at), true
	}
	mentionsDate := func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return len(cell) < 100 && dateTitle.MatchString(typed.Key(cell)) })
	}
	if !slices.ContainsFunc(rows[at:min(at+2, len(rows))], mentionsDate) || !couldBeHeader(rows[at]) {
		return header{}, false
	}
	h := g.headerAt(rows, at)
	return h, h.hasDate && h.roles >= max(min(current.roles, 2), current.roles/2, 1)
}
