package files

import (
	"flag"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func TestTextIsReadBackFromEveryEncodingAndLineEnd(t *testing.T) {
	encodings := []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM}
	for _, order := range []unicode.Endianness{unicode.BigEndian, unicode.LittleEndian} {
		encodings = append(encodings, unicode.UTF16(order, unicode.UseBOM), unicode.UTF16(order, unicode.IgnoreBOM))
	}
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.StringMatching(`[a-z][a-z,é½കോआ🐘\n]*`).Draw(t, "text")
		written := strings.ReplaceAll(want, "\n", rapid.SampledFrom([]string{"\n", "\r\n", "\r", "\r\r\n"}).Draw(t, "line end"))
		content, err := rapid.SampledFrom(encodings).Draw(t, "encoding").NewEncoder().Bytes([]byte(written))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Text(content); got != want || err != nil {
			t.Errorf("got %q, %v", got, err)
		}
	})
}

func TestTextThatIsNotUTF8IsGuesswork(t *testing.T) {
	for content, want := range map[string]string{"Caf\xe9 \x96 \xbd\x1a": "Café – ½", "കോന്നി\xa0": "കോന്നി\xa0"} {
		if got, err := Text([]byte(content)); got != want || err != nil || !IsGuesswork([]byte(content)) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
	if _, err := Text([]byte("ab\x00cd")); err == nil {
		t.Error("a binary file was taken for text")
	}
}

func TestFormatsAreToldByContent(t *testing.T) {
	for content, want := range map[string]Format{
		"":                          Empty,
		"\uFEFF \n":                 Empty,
		"date,kind":                 Plain,
		"\xff\xfe{\x00":             JSON,
		"\n<?xml?><kml><table>":     XML,
		"<TABLE><tr>":               HTML,
		"PK\x05\x06":                Zip,
		"\xd0\xcf\x11\xe0 Workbook": OldOffice,
		"\xd0\xcf\x11\xe0" + strings.Join(strings.Split("EncryptedPackage", ""), "\x00"): LockedWorkbook,
	} {
		if got := FormatOf([]byte(content)); got != want {
			t.Errorf("%q: got %d, want %d", content, got, want)
		}
	}
}
