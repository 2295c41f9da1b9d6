// Package register finds the reports in a spreadsheet.
package register

import (
	"bytes"
	"slices"
	"strings"

	"herds/app/internal/files"
	"herds/app/internal/patrol"
	"herds/app/internal/sheet"
	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A Register is a file of reports, split into rows but not yet checked.
type Register struct {
	Rows []patrol.Row
	// Warnings tell of what was passed over or assumed.
	Warnings []string
}

// Read reads a register that was saved as CSV or tab-separated text.
func Read(path string) (Register, error) {
	content, err := files.Read(path)
	if err != nil {
		return Register{}, err
	}
	register, err := registerOf(content)
	return register, files.About(path, err)
}

func registerOf(content []byte) (register Register, err error) {
	if bytes.HasPrefix(content, []byte("PK\x03\x04")) || bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")) {
		return register, words.Error("it is a workbook or an archive: save the sheet as CSV")
	}
	text, err := files.Text(content)
	if err != nil {
		return register, err
	}
	head, err := findHeader(text)
	if err != nil {
		return register, err
	}
	if files.IsGuesswork(content) {
		register.Warnings = append(register.Warnings, words.T("the file is not wholly Unicode, so letters outside English may be misread: if so, save it as CSV UTF-8"))
	}
	number := 0
	for cells, err := range sheet.CellsOf(text, head.delimiter) {
		if err != nil {
			return Register{}, err
		}
		if number++; number <= head.row || isBlank(cells) || slices.Equal(cells, head.titles) {
			continue
		}
		if len(register.Rows) == maxRows {
			return Register{}, words.Error("it has over {limit} rows: split it", words.Int(maxRows))
		}
		row := patrol.Row{Number: number, Form: head.layout.form(cells)}
		if len(cells) > len(head.titles) && !isBlank(cells[len(head.titles):]) {
			row.Fault = words.Error("it has more cells than the header: put quotation marks round text that holds a comma")
		}
		register.Rows = append(register.Rows, row)
	}
	if unused := head.unused(); len(unused) > 0 {
		register.Warnings = append(register.Warnings, words.T("these columns were not used: {columns}", words.Shorten(strings.Join(unused, ", "), 400)))
	}
	register.settleDateOrder()
	return register, nil
}

func isBlank(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" })
}

// settleDateOrder reads the month first only if some date needs it and none
// forbids it.
func (r *Register) settleDateOrder() {
	proved := func(order typed.Order) bool {
		return slices.ContainsFunc(r.Rows, func(row patrol.Row) bool { return typed.Proves(row.Form.Date, order) })
	}
	if proved(typed.DayFirst) || !proved(typed.MonthFirst) {
		return
	}
	for i := range r.Rows {
		r.Rows[i].Form.Order = typed.MonthFirst
	}
	r.Warnings = append(r.Warnings, words.T("the dates were read with the month first, since some make sense only that way"))
}

type header struct {
	delimiter byte
	row       int
	titles    []string
	layout    layout
}

// findHeader takes the row, and the delimiter, that name most columns.
func findHeader(text string) (best header, err error) {
	const rowsSearched = 100
	if strings.TrimSpace(text) == "" {
		return best, words.Error("the file is empty")
	}
	for _, delimiter := range []byte(",;\t|") {
		row := 0
		for cells, err := range sheet.CellsOf(text, delimiter) {
			if err != nil || row == rowsSearched {
				break
			}
			row++
			if found := layoutOf(cells); found.score() > best.layout.score() {
				best = header{delimiter, row, cells, found}
			}
		}
	}
	if best.layout == nil || best.layout[dateColumn] < 0 {
		return best, words.Error("it has no date column: the header needs a column called “date”")
	}
	return best, nil
}

func (h header) unused() (titles []string) {
	for cell, title := range h.titles {
		if title = strings.TrimSpace(title); title != "" && !slices.Contains(h.layout, cell) {
			titles = append(titles, title)
		}
	}
	return titles
}

const maxRows = 1_000_000
