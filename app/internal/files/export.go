package files

import (
	"encoding/csv"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

// Export writes reports in the format that the path's ending names.
func Export(path string, book *ledger.Book, incidents []*patrol.Incident) error {
	delimiter, known := map[string]rune{".csv": ',', ".tsv": '\t'}[strings.ToLower(filepath.Ext(path))]
	if !known {
		return words.Error("{file} names no format that can be exported: end it with .csv or .tsv", words.Quote(filepath.Base(path)))
	}
	return WriteFile(path, func(out io.Writer) error { return writeRegister(out, delimiter, book, incidents) })
}

func writeRegister(out io.Writer, delimiter rune, book *ledger.Book, incidents []*patrol.Incident) error {
	// Excel needs the mark to show other scripts; other programs do best without.
	if slices.ContainsFunc(incidents, func(i *patrol.Incident) bool {
		return strings.ContainsFunc(i.Crop+i.Unit+i.Note, func(r rune) bool { return r > unicode.MaxASCII })
	}) {
		if _, err := io.WriteString(out, "\uFEFF"); err != nil {
			return err
		}
	}
	table := csv.NewWriter(out)
	table.Comma = delimiter
	cells := make([]string, len(columns))
	for c, column := range columns {
		cells[c] = column.names[0]
	}
	if err := table.Write(cells); err != nil {
		return err
	}
	for _, incident := range incidents {
		form := patrol.FormOf(book, incident.Report)
		for c, column := range columns {
			if cells[c] = *column.of(&form); column.free {
				cells[c] = disarm(cells[c])
			}
		}
		if err := table.Write(cells); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}

// ExportSummary tells the user that an export has been written.
func ExportSummary(path string, reports int) string {
	return words.N(reports, "{n} report was written to {path}.", "{n} reports were written to {path}.", path)
}
