// Package sheet reads CSV and .xlsx files as the rows of text that a spreadsheet shows.
package sheet

import (
	"cmp"
	"context"
	"path"
	"slices"
	"strings"

	"herds/app/internal/files"
	"herds/app/internal/words"
)

// The limits on a whole file. Empty rows do not count.
const (
	MaxRows    = 1_000_000
	maxCells   = 20_000_000
	maxColumns = 16_384
	// maxTexts is for a workbook's table of different texts.
	maxTexts = 5_000_000
	// maxCellBytes is far above what Excel lets a cell hold.
	maxCellBytes = 1 << 20
	// headRoom is for titles and headers, on top of MaxRows.
	headRoom = 100
)

// A Book is a file's sheets.
type Book struct {
	Sheets []Sheet
	// Guessed marks text whose encoding is not certain.
	Guessed bool
}

// A Sheet holds the rows that are not empty.
type Sheet struct {
	// Name is empty for a file of text.
	Name   string
	Hidden bool
	// Delimited marks text, in which a stray comma shifts the cells after it.
	Delimited bool
	Rows      []Row
	// Merges lists the merged cells that were copied into the rows below them.
	Merges []Merge
}

// A Merge is one cell that spans the rows numbered from First to Last.
type Merge struct{ Column, First, Last int }

// A Row holds trimmed cells. Dates and times in a workbook become ISO text.
type Row struct {
	Number int
	Cells  []string
}

// Cell is empty outside the row.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Letter names a column, counted from 0, as a spreadsheet does.
func Letter(column int) string {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if column < len(letters) {
		return letters[column : column+1]
	}
	return Letter(column/len(letters)-1) + Letter(column%len(letters))
}

// Options guide the reading.
type Options struct {
	// Sense, if set, scores the first rows of text as one delimiter would split them.
	Sense func([]Row) int
	// Progress, if set, hears how many of the rows have been read.
	Progress func(done, total int)
}

// Read goes by a file's content, not its name. A zip file of CSVs, such as ODK
// Central exports, gives a sheet for each.
func Read(ctx context.Context, content []byte, options Options) (Book, error) {
	r := &reader{Options: options, cancelled: ctx.Err}
	var err error
	switch format := files.FormatOf(content); format {
	case files.Plain:
		err = r.readText("", content)
	case files.Zip:
		err = r.readArchive(content)
	default:
		err = refusalOf(format)
	}
	if err != nil {
		return Book{}, err
	}
	return r.book, nil
}

var (
	errNotASheet    = words.Error("it is not a table: open it in the program that made it, and save it as .xlsx or CSV")
	errTooManyRows  = words.Error("it has over {limit} rows: split it", words.Int(MaxRows))
	errTooManyCells = words.Error("it has over {limit} cells: split it", words.Int(maxCells))
	errTooManyTexts = words.Error("it has over {limit} different texts: split it", words.Int(maxTexts))
)

func refusalOf(format files.Format) error { return cmp.Or(format.Refusal(), errNotASheet) }

type reader struct {
	Options
	cancelled            func() error
	book                 Book
	rows, expected, size int
}

func (r *reader) readArchive(content []byte) error {
	archive, err := files.OpenArchive(content)
	if err != nil {
		return err
	}
	texts := archive.Ending(".csv", ".tsv")
	switch {
	case archive.Has("xl/workbook.bin"), archive.Has("content.xml"), len(archive.Ending(".iwa")) > 0:
		return words.Error("it is an .ods, .xlsb or Numbers file: open it, and save it as .xlsx or CSV")
	case archive.Has(packageLinks) || archive.Has(usualWorkbook):
		return r.readWorkbook(archive)
	case len(texts) == 0 && len(archive.Ending(".xlsx", ".xls", ".zip")) > 0:
		return words.Error("it holds another archive: unpack it first")
	case len(texts) == 0:
		return errNotASheet
	}
	if err := archive.Afford(texts...); err != nil {
		return err
	}
	for _, name := range texts {
		text, err := archive.Read(name)
		if err != nil {
			return err
		}
		sheetName := strings.TrimSuffix(path.Base(name), path.Ext(name))
		if err := r.readText(sheetName, text); err != nil {
			return files.WithFileName(name, err)
		}
	}
	return nil
}

// addRow adds a row to a sheet unless it is empty, and holds the file to its limits.
func (r *reader) addRow(to *Sheet, row Row) error {
	const every = 4096
	if isEmpty(row.Cells) {
		return nil
	}
	to.Rows = append(to.Rows, row)
	r.rows++
	r.size += len(row.Cells)
	switch {
	case r.rows > MaxRows+headRoom:
		return errTooManyRows
	case r.size > maxCells:
		return errTooManyCells
	case slices.ContainsFunc(row.Cells, func(cell string) bool { return len(cell) > maxCellBytes }):
		return errLargeCell(row.Number)
	case r.rows%every != 0:
		return nil
	case r.Progress != nil:
		r.Progress(r.rows, max(r.expected, r.rows+1))
	}
	return r.cancelled()
}

func isEmpty(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}
