package sheet

import (
	"bufio"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestTheGaugeRefusesNoTextThatCanBeRead(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 4))
	pieces := []string{`"`, `""`, ",", ";", "\t", " ", "\n", "\r\n", "\r", "a", "ആന"}
	for range 3000 {
		text := []string{"", "\uFEFF", "sep=;\n"}[rng.IntN(3)]
		for range 1 + rng.IntN(14) {
			text += pieces[rng.IntN(len(pieces))]
		}
		book, err := Read(t.Context(), []byte(text), Options{})
		if err != nil {
			continue
		}
		var g gauge
		if err := g.measureText(bufio.NewReaderSize(strings.NewReader(text), 64)); err != nil || g.rows > len(book.Sheets[0].Rows) {
			t.Fatalf("%q has %d rows, but the gauge gave %d and %v", text, len(book.Sheets[0].Rows), g.rows, err)
		}
	}
}

type oversized struct {
	name, why string
	content   []byte
}

// oversizedFiles makes rows of a given width, and too many of them.
func oversizedFiles(t testing.TB, note string) []oversized {
	const rows = MaxRows + headRoom + 1
	text := strings.Repeat("1/6/26,"+note+"\r\n", rows)
	cells := strings.Repeat(`<row><c t="inlineStr"><is><t>`+note+`</t></is></c></row>`, rows)
	return []oversized{
		{"rows.csv", "rows: split it", []byte(text)},
		{"rows.zip", "rows: split it", zipped(t, "rows.csv", text)},
		{"rows.xlsx", "rows: split it", zipped(t, usualWorkbook, "<workbook/>", "xl/worksheets/sheet1.xml", cells)},
		{"cells.csv", "cells: split it", []byte(strings.Repeat("a"+strings.Repeat(",", 999)+"\n", maxCells/1000+1))},
		{"cell.csv", "row 2 has a cell of over", []byte("date\n" + strings.Repeat("a", len(text)))},
		{"quote.csv", "row 2 opens a quotation mark", []byte("date\n\"" + text)},
	}
}

func (o oversized) saved(t testing.TB) string {
	path := filepath.Join(t.TempDir(), o.name)
	if err := os.WriteFile(path, o.content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAnOversizedFileIsRefusedWithoutBeingHeld(t *testing.T) {
	for _, file := range oversizedFiles(t, "paddy and banana") {
		path := file.saved(t)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Load(t.Context(), path, Options{})
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), file.why) || !strings.HasPrefix(err.Error(), file.name) {
			t.Errorf("%s gave %v, want %q", file.name, err, file.why)
		}
		if used := after.TotalAlloc - before.TotalAlloc; used > 15<<20 {
			t.Errorf("refusing %s took %d MB", file.name, used>>20)
		}
	}
}

// BenchmarkRefusal uses files that hold, or unpack to, nearly as many bytes as a file may.
func BenchmarkRefusal(b *testing.B) {
	for _, file := range oversizedFiles(b, strings.Repeat("paddy ", 24)) {
		b.Run(file.name, func(b *testing.B) {
			path := file.saved(b)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Load(b.Context(), path, Options{}); err == nil || !strings.Contains(err.Error(), file.why) {
					b.Fatalf("got %v", err)
				}
			}
		})
	}
}
