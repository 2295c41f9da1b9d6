package sheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"herds/app/internal/files"
)

// A worksheet gathers one sheet's cells as their elements go by.
type worksheet struct {
	*workbook
	sheet *Sheet
	row   Row
	// column is that of the open cell.
	column         int
	value, formula string
	inline         strings.Builder
	hasValue       bool
}

func (w *workbook) readSheet(sheet *Sheet, content []byte) error {
	s := &worksheet{workbook: w, sheet: sheet}
	return files.XMLReader{Start: s.start, End: s.end}.Read(content)
}

func (s *worksheet) start(e *files.Element) error {
	switch e.Name {
	case "row":
		number, _ := strconv.Atoi(e.Attribute("r")) // with none, it follows the last
		s.row = Row{Number: max(number, s.row.Number+1), Cells: s.row.Cells[:0]}
		s.column = -1
	case "c":
		column, _ := addressOf(e.Attribute("r"))
		s.value = ""
		s.formula = ""
		s.hasValue = false
		s.inline.Reset()
		s.column++
		if column >= 0 {
			s.column = column
		}
		if s.column >= maxColumns {
			return errTooManyColumns(s.row.Number)
		}
	case "mergeCell":
		return s.fillDown(e.Attribute("ref"))
	}
	return nil
}

func (s *worksheet) end(e *files.Element) error {
	switch {
	case e.Name == "v":
		s.value = e.Text()
		s.hasValue = true
	case e.Name == "f":
		s.formula = "=" + e.Text()
	case isShownText(e):
		s.inline.WriteString(e.Text())
	case e.Name == "c" && e.Parent.Name == "row":
		text, err := s.cellText(e)
		s.row.Cells = withCell(s.row.Cells, s.column, text)
		return err
	case e.Name == "row" && e.Parent.Name == "sheetData":
		return s.addRow(s.sheet, Row{s.row.Number, slices.Clone(s.row.Cells)})
	}
	return nil
}

func withCell(cells []string, column int, text string) []string {
	if text != "" {
		cells = append(cells, make([]string, max(column+1-len(cells), 0))...)
		cells[column] = text
	}
	return cells
}

// cellText gives the text of the cell that has just ended. A formula with no stored result
// gives the formula itself, so that it cannot pass for an empty cell.
func (s *worksheet) cellText(cell *files.Element) (string, error) {
	switch kind := cell.Attribute("t"); {
	case kind == "inlineStr":
		return unescaped(s.inline.String() + s.value), nil
	case s.value == "" && kind == "str" && s.hasValue:
		return "", nil
	case s.value == "":
		return s.formula, nil
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(s.value))
		if err != nil || index < 0 || index >= len(s.strings) {
			return "", errBadWorkbook
		}
		return s.strings[index], nil
	case kind == "b":
		return strings.ToUpper(strconv.FormatBool(s.value == "1")), nil
	case kind == "" || kind == "n":
		if number, err := strconv.ParseFloat(strings.TrimSpace(s.value), 64); err == nil && math.Abs(number) < 1e21 {
			return s.styleOf(cell).format(number, s.from1904), nil
		}
	}
	return unescaped(s.value), nil
}

func (s *worksheet) styleOf(cell *files.Element) style {
	if index, _ := strconv.Atoi(cell.Attribute("s")); index >= 0 && index < len(s.styles) { // none is the first
		return s.styles[index]
	}
	return style{}
}

// addressOf reads B3 as column 1, row 3. With no letters, the column is -1.
func addressOf(address string) (column, row int) {
	digits := strings.TrimLeft(address, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range address[:len(address)-len(digits)] {
		column = min(column*26+int(letter-'A')+1, maxColumns+1)
	}
	row, _ = strconv.Atoi(digits)
	return column - 1, row
}

// fillDown repeats a merged cell in the rows that it spans, if they hold anything else.
func (s *worksheet) fillDown(area string) error {
	from, to, _ := strings.Cut(area, ":")
	column, first := addressOf(from)
	_, last := addressOf(to)
	rows := s.sheet.Rows
	top, found := slices.BinarySearchFunc(rows, first, func(r Row, number int) int { return cmp.Compare(r.Number, number) })
	if !found {
		return nil
	}
	merge := Merge{Column: column, First: first, Last: first}
	for i := top + 1; i < len(rows) && rows[i].Number <= last; i++ {
		s.size += max(column+1-len(rows[i].Cells), 1)
		if s.size > maxCells {
			return errTooManyCells
		}
		rows[i].Cells = withCell(rows[i].Cells, column, rows[top].Cell(column))
		if rows[top].Cell(column) != "" {
			merge.Last = rows[i].Number
		}
	}
	if merge.Last > merge.First {
		s.sheet.Merges = append(s.sheet.Merges, merge)
	}
	return nil
}
