package typed

import (
	"errors"
	"slices"
	"strings"

	"herds/app/internal/words"
)

// A Rejection names a row that cannot be read, and why.
type Rejection struct {
	// Sheet is empty if the file has only one, and Column if no one cell is at fault.
	Sheet, Column string
	Row           int
	Cause         error
}

// Why gives the sheet and the column with the cause.
func (r Rejection) Why() string {
	why := r.Cause.Error()
	if r.Column != "" {
		why = words.T("column {column}: {why}", words.Quote(r.Column), why)
	}
	if r.Sheet != "" {
		why = words.T("sheet {sheet}, {why}", words.Quote(r.Sheet), why)
	}
	return why
}

// IsIn reports whether the fault lies in a field.
func (r Rejection) IsIn(field Field) bool {
	fault, _ := errors.AsType[fieldError](r.Cause)
	return slices.Contains(fault.fields, field)
}

// Rejection names the row, and the columns in which an error lies.
func (row Row) Rejection(err error) Rejection {
	r := Rejection{Row: row.Number, Cause: err}
	if row.From != nil {
		fault, _ := errors.AsType[fieldError](err)
		var titles []string
		for _, field := range fault.fields {
			titles = append(titles, row.From.Titles[field]...)
		}
		r.Sheet = row.From.Sheet
		r.Column = strings.Join(slices.Compact(titles), ", ")
	}
	return r
}
