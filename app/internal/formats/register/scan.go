package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"herds/app/internal/formats/sheet"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A scan goes down one sheet, and sorts its rows into headers, reports and rows to skip.
type scan struct {
	*reading
	sheet sheet.Sheet
	rows  []sheet.Row
	table *table
	// above is the last report's row, for ditto marks.
	above sheet.Row
	sums  map[int]float64
	// month and zone are those that the sheet's name or its last heading states.
	month time.Time
	zone  string
	// headings are the sheet's name and the titles above its first table, then those since the last row.
	headings []string
	lastDate string
	merges   map[int][]sharedCell
}

// beginTable starts reading under a header. It reports false, and keeps the current table, if
// the new one has no date column.
func (s *scan) beginTable(h header) bool {
	if s.table == nil || !slices.Equal(h.titles, s.table.titles) {
		t := s.tableOf(h, s.rows, strings.Join(s.headings, " ; "))
		t.Sheet = s.nameOf(s.sheet)
		s.tables = append(s.tables, t)
		if len(t.sources[Date]) == 0 {
			return false
		}
		s.table = t
		s.above = sheet.Row{}
	}
	if s.table.titledKind == "" || slices.ContainsFunc(s.headings, func(text string) bool { return kindTitledBy(text) != "" }) {
		s.table.findTitledKind(s.headings)
	}
	s.zone = cmp.Or(zoneIn(strings.Join(h.titles, " ; ")), s.zone)
	return true
}

func (s *scan) noteHeading(text string) {
	if month, found := typed.MonthIn(words.Shorten(text, 300)); found {
		s.month = month
	}
	s.zone = cmp.Or(zoneIn(text), s.zone)
	const mostHeadings = 10
	if len(s.headings) < mostHeadings && !total.MatchString(typed.Key(text)) {
		s.headings = append(s.headings, words.Shorten(text, longestTitle))
	}
}

// run reads the sheet from its first header on. It reports false if that header has no date
// column.
func (s *scan) run(h header) bool {
	s.noteHeading(s.sheet.Name)
	for _, row := range s.rows[:h.first] {
		s.noteHeading(strings.Join(filled(row.Cells), " "))
	}
	if !s.beginTable(h) {
		return false
	}
	s.merges = sharedCells(s.sheet)
	s.Rows = slices.Grow(s.Rows, len(s.rows)-h.end)
	for at := h.end; at < len(s.rows); at++ {
		row := s.rows[at]
		if at == h.end && isColumnNumbers(row) {
			continue
		}
		date := s.dateOf(s.withDittos(row))
		if s.isDate(date) && !s.isLabelledTotal(row) {
			s.addRow(row, date)
			continue
		}
		next, found := s.laterHeader(s.rows, at, h)
		if found && s.beginTable(next) {
			h = next
			at = next.end - 1
			continue
		}
		if !s.skipNonReport(at) {
			s.addRow(row, date)
		}
	}
	return true
}

// isLabelledTotal reports whether a row starts with "Total". Such a row may still have a date,
// for example from a merged cell above it.
func (s *scan) isLabelledTotal(row sheet.Row) bool {
	label := row.Cell(0)
	if s.table.sources[Date][0].index == 0 || len(label) < len("total") || len(label) > len("grand total:") {
		return false
	}
	return strings.HasSuffix(typed.Key(label), "total")
}

// skipNonReport reports whether a row is to be skipped. It lists the row for a warning, unless
// the row holds only a serial number or punctuation.
func (s *scan) skipNonReport(at int) bool {
	row := s.rows[at]
	cells := filled(row.Cells)
	usesNone := !slices.ContainsFunc(s.table.columns, func(c Column) bool { return c.Role != Unused && !typed.IsUnknown(row.Cell(c.index)) })
	switch {
	case usesNone && len(cells) == 1 && isCount(cells[0]), typed.Key(strings.Join(cells, "")) == "" && usesNone:
	case usesNone || s.isNonReport(at):
		text := strings.Join(cells, " ")
		s.noteHeading(text)
		where := strings.TrimSpace(s.table.Sheet + " " + words.ID(row.Number))
		s.nonReports = append(s.nonReports, where+" "+words.Quote(words.Shorten(text, 30)))
	default:
		return false
	}
	return true
}

func (s *scan) withDittos(row sheet.Row) sheet.Row {
	if !slices.ContainsFunc(row.Cells, isDitto) {
		return row
	}
	row.Cells = slices.Clone(row.Cells)
	for _, c := range s.table.columns {
		isFree := c.Role == Crop || c.Role == Unit || c.Role == Note || c.Role == Place
		if isDitto(row.Cell(c.index)) && len(s.above.Cells) > 0 && (!isFree || !s.table.isOwnExport) {
			row.Cells[c.index] = s.above.Cell(c.index)
		}
	}
	return row
}

// addRow makes a report of a row, or counts it among those left out.
func (s *scan) addRow(row sheet.Row, date string) {
	s.above = s.withDittos(row)
	s.addToSums(s.above)
	s.headings = nil
	c := s.withMergesSettled(cells{table: s.table, row: s.above, disarmed: s.sheet.Delimited})
	form, fault := c.form(date, cmp.Or(s.mapping.Zone, s.zone), s.mapping.Unit)
	if s.table.sources[Date][0].isLastResort() {
		dateFromStamp(&form)
	}
	width := len(s.table.titles)
	overflows := s.sheet.Delimited && width > 0 && len(row.Cells) > width && len(filled(row.Cells[width:])) > 0
	isKept := true
	switch {
	case overflows:
		fault = errTooManyCells
	case s.asReleased:
		isKept = s.keepsAsReleased(c, &form)
	default:
		isKept = s.keeps(c, &form)
	}
	if !isKept {
		if !s.asReleased {
			s.habits.dates[date]++ // it may be the one that shows which way round the dates are
		}
		return
	}
	if s.table.spareDate != nil && typed.Given(c.first(Date)) == "" && s.table.app != iNaturalist {
		s.counts.spareDates++
	}
	s.habits.note(&form)
	s.Rows = append(s.Rows, typed.Row{Number: row.Number, From: &s.table.Table, Form: form, Fault: fault}.Pack())
}

var errTooManyCells = words.Error("it has more cells than the header: put quotation marks round text that holds a comma")

// isDate remembers its last answer, since a register's rows are mostly in order of date.
func (s *scan) isDate(text string) bool {
	if text != s.lastDate && typed.IsDate(text) {
		s.lastDate = text
	}
	return text != "" && text == s.lastDate
}

var dayAlone = regexp.MustCompile(`^\pN{1,2}(st|nd|rd|th)?$`)

// dateOf completes a day, or a day and a month, from other columns or the sheet's heading.
func (s *scan) dateOf(row sheet.Row) string {
	c := cells{table: s.table, row: row}
	date := c.first(Date)
	if spare := s.table.spareDate; spare != nil && typed.Given(date) == "" && row.Cell(spare.index) != "" {
		date = row.Cell(spare.index)
	}
	if date == "" || len(date) == len(time.DateOnly) && date[4] == '-' || s.isDate(date) {
		return date
	}
	month, year := c.consult(Month), c.consult(Year)
	if first, found := typed.MonthIn(month); found {
		month = first.Month().String()
		year = words.ID(first.Year())
	} else if named := typed.MonthOf(month); named > 0 {
		month = named.String()
	} else if month == "" && year == "" && !s.month.IsZero() {
		month = s.month.Month().String()
		year = words.ID(s.month.Year())
	}
	whole := date + " " + year
	if dayAlone.MatchString(date) {
		whole = date + " " + month + " " + year
	}
	// The month must agree, or 31/12 on January's sheet would be a year out.
	if day, clock, err := typed.SplitDate(whole, typed.DayFirst); err == nil && clock == "" && (month == "" || day.Time().Month().String() == month) {
		return day.String()
	}
	return date
}
