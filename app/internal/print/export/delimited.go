package export

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/formats/sheet"
)

// writeDelimited writes CSV or TSV. It leaves out the derived columns, so that two ranges with
// the same reports give the same bytes.
func (j *job) writeDelimited(out io.Writer, delimiter byte) error {
	columns := j.tableColumns()
	var buffer []byte
	if j.leavesASCII(columns) { // Excel needs the mark to show other scripts; other programs do best without
		buffer = []byte("\uFEFF")
	}
	writeRow := func(cell func(column) string) error {
		for _, c := range columns {
			buffer = append(buffer, quoted(cell(c))...)
			buffer = append(buffer, delimiter)
		}
		buffer[len(buffer)-1] = '\n'
		_, err := out.Write(buffer)
		buffer = buffer[:0]
		return err
	}
	if err := writeRow(func(c column) string { return c.title }); err != nil {
		return err
	}
	for r := range j.rows() {
		err := writeRow(func(c column) string {
			if c.holds == texts {
				return sheet.Disarm(c.of(r))
			}
			return c.of(r)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (j *job) leavesASCII(columns []column) bool {
	for r := range j.rows() {
		if slices.ContainsFunc(columns, func(c column) bool {
			return c.holds == texts && strings.ContainsFunc(c.of(r), func(letter rune) bool { return letter > unicode.MaxASCII })
		}) {
			return true
		}
	}
	return false
}

// quoted puts quotation marks round a cell that holds any usual delimiter. encoding/csv does
// so only for its own, but a spreadsheet that also splits at semicolons would find a formula
// in "a;=1+1".
func quoted(cell string) string {
	if strings.ContainsAny(cell, ",;\t\"\r\n") {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
