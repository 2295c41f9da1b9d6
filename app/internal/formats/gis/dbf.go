package gis

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"herds/app/internal/words"
)

type dbfField struct {
	name    string
	numeric bool
	// from and to are its bytes within a row.
	from, to int
}

// withAttributes gives each feature its row of a dBASE table, and drops those
// whose rows are marked as deleted.
func withAttributes(features []Feature, dbf []byte, codePage string, count *tally) ([]Feature, error) {
	const block = 32
	if len(dbf) < block {
		return nil, errPartDamaged(".dbf")
	}
	rows := int64(littleEndian.Uint32(dbf[4:]))
	start := int(littleEndian.Uint16(dbf[8:]))
	width := int(littleEndian.Uint16(dbf[10:]))
	if rows != int64(len(features)) || width == 0 || int64(start)+rows*int64(width) > int64(len(dbf)) {
		return nil, errPartDamaged(".dbf")
	}
	decoder := decoderOf(cmp.Or(strings.TrimSpace(codePage), dosPages[dbf[29]]))
	var fields []dbfField
	for at, from := block, 1; at+block <= start && dbf[at] != '\r'; at += block {
		name, _, _ := bytes.Cut(dbf[at:at+11], []byte{0})
		field := dbfField{dbfText(name, decoder), dbf[at+11] == 'N' || dbf[at+11] == 'F', from, from + int(dbf[at+16])}
		fields = append(fields, field)
		from = field.to
		if from > width || field.from == field.to {
			return nil, errPartDamaged(".dbf")
		}
	}
	if err := count.add(tally{values: int(rows) * len(fields)}); err != nil {
		return nil, err
	}
	kept := features[:0]
	for i, feature := range features {
		row := dbf[start+i*width:][:width]
		for _, field := range fields {
			feature.set(field.name, field.read(row, decoder))
		}
		if row[0] != '*' {
			kept = append(kept, feature)
		}
	}
	return kept, nil
}

// read gives a number as a GIS shows it: 341, not 341.000.
func (f dbfField) read(row []byte, decoder *encoding.Decoder) string {
	text := dbfText(row[f.from:f.to], decoder)
	if !f.numeric || !strings.ContainsAny(text, ".*") {
		return text
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return words.Exact(number)
	}
	return ""
}

// dosPages are those that a table names by a byte in its head, if it has no .cpg.
var dosPages = map[byte]string{0x01: "437", 0x02: "850", 0x1b: "437", 0x37: "850"}

// decoderOf is nil for UTF-8. A .cpg file may say 1252, ANSI 1252, CP1252, 88591 or OEM 850.
func decoderOf(codePage string) *encoding.Decoder {
	name := strings.ToLower(strings.TrimSpace(strings.TrimPrefix(codePage, "\uFEFF")))
	name = strings.TrimPrefix(strings.TrimPrefix(name, "ansi "), "oem ")
	if strings.HasPrefix(name, "utf") || name == "65001" {
		return nil
	}
	if part, ok := strings.CutPrefix(name, "8859"); ok {
		name = "iso-8859-" + strings.TrimLeft(part, "-_")
	}
	for _, prefix := range []string{"", "windows-"} {
		if found, err := htmlindex.Get(prefix + name); err == nil {
			return found.NewDecoder()
		}
	}
	if found, _ := ianaindex.IANA.Encoding(name); found != nil { // it alone has DOS's pages
		return found.NewDecoder()
	}
	return charmap.Windows1252.NewDecoder()
}

// dbfText decodes a field. It takes valid UTF-8 as such whatever the code page says, since
// that is often wrong or absent.
func dbfText(field []byte, decoder *encoding.Decoder) string {
	field, _, _ = bytes.Cut(field, []byte{0})
	field = bytes.Trim(field, " ")
	if !isUTF8(field) && decoder != nil {
		if text, err := decoder.Bytes(field); err == nil {
			return string(text)
		}
	}
	return strings.ToValidUTF8(string(field), "")
}

// isUTF8 allows for a field whose width cuts its last letter in two.
func isUTF8(field []byte) bool {
	if utf8.Valid(field) {
		return true
	}
	for cut := 1; cut < min(utf8.UTFMax, len(field)); cut++ {
		if kept := field[:len(field)-cut]; utf8.Valid(kept) && utf8.RuneCount(kept) < len(kept) {
			return true
		}
	}
	return false
}
