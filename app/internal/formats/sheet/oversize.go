package sheet

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os"
	"path"
	"strings"

	"herds/app/internal/files"
	"herds/app/internal/words"
)

// Load is [Read] for a file on the disk. It measures a large file as a stream first, so that
// one which is over a limit is refused without being held in memory. Its errors name the file.
func Load(ctx context.Context, name string, options Options) (Book, error) {
	if err := measure(name, options); err != nil {
		return Book{}, files.WithFileName(name, err)
	}
	content, err := files.Read(name)
	if err != nil {
		return Book{}, err
	}
	book, err := Read(ctx, content, options)
	return book, files.WithFileName(name, err)
}

// worthMeasuring is the size below which it costs little to read a text and then refuse it.
const worthMeasuring = 4 << 20

// A gauge counts what a file holds. It may count too few, but never too many, and it passes
// over every other fault, since the reader that follows names those.
type gauge struct {
	Options
	rows, cells int
}

func measure(name string, options Options) error {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() || files.IsTooLarge(info.Size()) {
		return nil // the reader names the fault
	}
	file, err := files.Open(name)
	if err != nil {
		return nil // the reader names the fault
	}
	defer func() { _ = file.Close() }() // it was only read
	g := &gauge{Options: options}
	source := bufio.NewReaderSize(file, sampleBytes)
	head, _ := source.Peek(sampleBytes) // a shorter file gives all that it has
	switch format := files.FormatOf(head); {
	case format == files.Zip:
		return g.measureArchive(file, info.Size())
	case info.Size() < worthMeasuring:
		return nil
	case format == files.Plain:
		return g.measureText(source)
	case format == files.OldOffice: // a password may show only further on
		return nil
	default:
		return refusalOf(format)
	}
}

func (g *gauge) check() error {
	switch {
	case g.rows > MaxRows+headRoom:
		return errTooManyRows
	case g.cells > maxCells:
		return errTooManyCells
	}
	return nil
}

func (g *gauge) measureArchive(file io.ReaderAt, size int64) error {
	archive, err := files.OpenArchiveAt(file, size)
	if err != nil {
		return nil //nolint:nilerr // the reader names the fault
	}
	parts := archive.Ending(".csv", ".tsv")
	isWorkbook := archive.Has(packageLinks) || archive.Has(usualWorkbook)
	if isWorkbook {
		parts = nil
		for _, name := range archive.Ending(".xml") {
			if path.Base(path.Dir(name)) == "worksheets" || strings.EqualFold(path.Base(name), "sharedStrings.xml") {
				parts = append(parts, name)
			}
		}
	}
	if err := archive.Afford(parts...); err != nil {
		return err
	}
	if archive.Size(parts...) < worthMeasuring {
		return nil
	}
	for _, name := range parts {
		err := archive.Stream(name, func(part io.Reader) error {
			if isWorkbook {
				return g.measureXML(part)
			}
			return files.WithFileName(name, g.measureText(bufio.NewReaderSize(part, sampleBytes)))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// measureXML counts a worksheet's rows, or a workbook's texts. It takes a piece at a time,
// and cuts each after its last whole row or text.
func (g *gauge) measureXML(part io.Reader) error {
	const pieceBytes = 1 << 20
	pieces := bufio.NewScanner(part)
	pieces.Buffer(make([]byte, pieceBytes), pieceBytes)
	pieces.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := len(data)
		if at := bytes.LastIndex(data, []byte("row>")); at >= 0 {
			end = at + len("row>")
		} else if end == 0 || !atEOF && end < pieceBytes {
			return 0, nil, nil
		}
		return end, data[:end], nil
	})
	var texts int
	for pieces.Scan() {
		piece := pieces.Bytes()
		if bytes.HasSuffix(piece, []byte("row>")) {
			g.rows += filledRows(piece)
		} else {
			texts += bytes.Count(piece, []byte("<si"))
		}
		if texts > maxTexts {
			return errTooManyTexts
		}
		if err := g.check(); err != nil {
			return err
		}
	}
	return nil
}

// measureText follows the rules of [cellsOf], a byte at a time.
func (g *gauge) measureText(source *bufio.Reader) error {
	head, _ := source.Peek(sampleBytes) // a shorter file gives all that it has
	sample, err := files.Text(head)
	if err != nil {
		return nil //nolint:nilerr // the reader names the fault
	}
	delimiter, rows := (&reader{Options: g.Options}).chooseDelimiter(sample)
	text := &textGauge{gauge: g, delimiter: delimiter, row: 1}
	if len(rows) < len(sample) { // the line that names the delimiter is no row
		text.row--
		g.rows--
	}
	if bytes.HasPrefix(head, []byte("\uFEFF")) {
		_, _ = source.Discard(len("\uFEFF")) // it has been peeked at
	}
	_, err = io.Copy(text, files.NarrowText(source, head))
	if err != nil {
		return text.fault
	}
	if text.state == inQuotes {
		return errOpenQuote(text.row)
	}
	_, err = text.Write([]byte("\n"))
	return err
}

type cellState int

const (
	beforeCell cellState = iota
	inCell
	inQuotes
	afterQuote
)

// A textGauge is a gauge part of the way through delimited text.
type textGauge struct {
	*gauge
	delimiter byte
	state     cellState
	row       int
	// columns counts the row's finished cells, and letters the open cell's bytes that are surely text.
	columns, letters int
	isFilled         bool
	afterReturn      bool
	fault            error
}

// Write implements [io.Writer].
func (t *textGauge) Write(text []byte) (int, error) {
	for _, char := range text {
		isSecondOfPair := char == '\n' && t.afterReturn
		t.afterReturn = char == '\r'
		switch {
		case char == '"' && t.state == inQuotes:
			t.state = afterQuote
		case char == '"' && t.state != inCell:
			t.state = inQuotes
		case t.state != inQuotes && (char == t.delimiter || char == '\n' || char == '\r'):
			if !isSecondOfPair {
				t.fault = t.endCell(char != t.delimiter)
			}
			if t.fault != nil {
				return 0, t.fault
			}
		case char != ' ' || t.state == afterQuote:
			if char > ' ' {
				t.letters++
			}
			if t.state != inQuotes {
				t.state = inCell
			}
		}
	}
	return len(text), nil
}

func (t *textGauge) endCell(endsRow bool) error {
	t.columns++
	switch {
	case t.columns > maxColumns:
		return errTooManyColumns(t.row)
	case t.letters > maxCellBytes:
		return errLargeCell(t.row)
	}
	t.isFilled = t.isFilled || t.letters > 0
	t.letters = 0
	t.state = beforeCell
	if !endsRow {
		return nil
	}
	if t.isFilled {
		t.rows++
		t.cells += t.columns
	}
	t.row++
	t.columns = 0
	t.isFilled = false
	return t.check()
}

func errOpenQuote(row int) error {
	return words.Error("row {row} opens a quotation mark that is never closed", words.ID(row))
}

func errTooManyColumns(row int) error {
	return words.Error("row {row} has over {limit} columns", words.ID(row), words.Int(maxColumns))
}

func errLargeCell(row int) error {
	return words.Error("row {row} has a cell of over {limit} MB", words.ID(row), words.Int(maxCellBytes>>20))
}
