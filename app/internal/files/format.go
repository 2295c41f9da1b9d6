package files

import (
	"bytes"
	"strings"

	"herds/app/internal/words"
)

// A Format is what a file's first bytes show it to be, whatever its name says.
type Format int

// The formats that some reader takes, or that users bring by mistake.
const (
	Plain Format = iota
	Empty
	Zip
	XML
	HTML
	JSON
	Shapefile
	SQLite
	PDF
	OldOffice
	LockedWorkbook
	Picture
	OtherArchive
)

var signatures = []struct {
	start  string
	format Format
}{
	{"PK\x03\x04", Zip}, {"PK\x05\x06", Zip}, {"\x00\x00\x27\x0a", Shapefile}, {"SQLite format 3\x00", SQLite}, {"%PDF-", PDF},
	{"\xd0\xcf\x11\xe0", OldOffice}, {"\x09\x08\x10\x00", OldOffice},
	{"\x89PNG", Picture}, {"\xff\xd8\xff", Picture}, {"II*\x00", Picture}, {"MM\x00*", Picture}, {"GIF8", Picture},
	{"Rar!", OtherArchive}, {"7z\xbc\xaf", OtherArchive}, {"\x1f\x8b", OtherArchive},
}

// FormatOf tells a file's format.
func FormatOf(content []byte) Format {
	for _, s := range signatures {
		if !bytes.HasPrefix(content, []byte(s.start)) {
			continue
		}
		// A password wraps an .xlsx in the old container, as a stream of this name.
		if s.format == OldOffice && bytes.Contains(content, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k")) {
			return LockedWorkbook
		}
		return s.format
	}
	const looked = 4096
	head, err := Text(content[:min(len(content), looked)])
	head = strings.ToLower(strings.TrimSpace(head))
	switch {
	case err != nil:
		return Plain
	case head == "" && len(content) <= looked:
		return Empty
	case strings.HasPrefix(head, "{"):
		return JSON
	case !strings.HasPrefix(head, "<"):
		return Plain
	case !strings.Contains(head, "<kml") && !strings.Contains(head, "<gpx") && (strings.Contains(head, "<html") || strings.Contains(head, "<table")):
		return HTML
	}
	return XML
}

// Refusal says what a file is, and what to do, for a format that no reader takes.
// It is nil for the others.
func (f Format) Refusal() error {
	switch f {
	case Empty:
		return words.Error("the file is empty")
	case OldOffice:
		return words.Error("it is an old .xls workbook, or another old Office file: open it, and save it as .xlsx or CSV")
	case LockedWorkbook:
		return words.Error("it is a workbook with a password: open it, and save a copy without the password")
	case PDF:
		return words.Error("it is a PDF, which is only for printing: ask for the file that it was made from, saved as .xlsx, CSV, KML or a shapefile")
	case Picture:
		return words.Error("it is a picture: ask for the file that it was made from, saved as .xlsx, CSV, KML or a shapefile")
	case HTML:
		return words.Error("it is a web page: if it holds a table, open it in a spreadsheet, and save it as .xlsx or CSV")
	case OtherArchive:
		return words.Error("it is a RAR, 7z or gzip archive: unpack it first")
	}
	return nil
}
