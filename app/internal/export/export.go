// Package export writes a range's reports and segments for other programs.
package export

import (
	"encoding/csv"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"herds/app/internal/files"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/sheet"
	"herds/app/internal/words"
)

// Export writes reports in the format that the path's ending names.
func Export(path string, book *ledger.Book, incidents []*patrol.Incident) error {
	delimiter, known := map[string]rune{".csv": ',', ".tsv": '\t'}[strings.ToLower(filepath.Ext(path))]
	if !known {
		return words.Error("{file} names no format that can be exported: end it with .csv or .tsv", words.Quote(filepath.Base(path)))
	}
	return files.WriteFile(path, func(out io.Writer) error { return writeRegister(out, delimiter, book, incidents) })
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
	if err := table.Write(strings.Fields("date time kind latitude longitude segment elephants crop quantity unit note")); err != nil {
		return err
	}
	for _, incident := range incidents {
		f := patrol.FormOf(book, incident.Report)
		if err := table.Write([]string{f.Date, f.Time, f.Kind, f.Latitude, f.Longitude, f.Segment, f.Elephants, sheet.Disarm(f.Crop), f.Quantity, sheet.Disarm(f.Unit), sheet.Disarm(f.Note)}); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}

// Summary tells the user that an export has been written.
func Summary(path string, reports int) string {
	return words.N(reports, "{n} report was written to {path}.", "{n} reports were written to {path}.", path)
}
