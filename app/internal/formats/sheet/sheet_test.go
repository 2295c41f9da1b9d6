package sheet

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func zipped(t testing.TB, namesAndContents ...string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for pair := range slices.Chunk(namesAndContents, 2) {
		part, err := archive.Create(pair[0])
		if err == nil {
			_, err = part.Write([]byte(pair[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// Styles 1 to 6 are a date, a date and time, a time, acres, rupees, and a date in India's locale.
const someStyles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0\ &quot;acres&quot;"/><numFmt numFmtId="165" formatCode="[$₹-4009]\ #,##0;[Red]0"/>
<numFmt numFmtId="166" formatCode="[$-14009]dd/mm/yyyy;@"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="22"/><xf numFmtId="20"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>`

func workbookOf(t testing.TB, properties, worksheet string) []byte {
	return zipped(t,
		"xl/workbook.xml", `<workbook>`+properties+`<sheets><sheet name="June" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>`,
		"xl/sharedStrings.xml", `<sst><si><r><t>two </t></r><r><t>runs_x000A__x005F_x0041_</t></r><rPh><t>unseen</t></rPh></si></sst>`,
		"xl/styles.xml", someStyles, "xl/s.xml", "<worksheet>"+worksheet+"</worksheet>")
}

func shown(t testing.TB, content []byte) string {
	book, err := Read(t.Context(), content, Options{})
	if err != nil {
		return err.Error()
	}
	var text string
	for _, sheet := range book.Sheets {
		for _, row := range sheet.Rows {
			text += fmt.Sprintf("%s%d:%s ", sheet.Name, row.Number, strings.Join(row.Cells, "|"))
		}
	}
	return strings.TrimSpace(text)
}

func TestAWorkbooksCellsReadAsTheyWereMeant(t *testing.T) {
	for cell, want := range map[string]string{
		`s="1"><v>46178</v>`: "2026-06-05", `s="6"><v>46178.5</v>`: "2026-06-05 12:00:00", `s="2"><v>46178</v>`: "2026-06-05 00:00:00",
		`s="3"><v>0.90277777777777779</v>`: "21:40:00", `s="3"><v>22.3</v>`: "22.3", `s="3"><v>1.0208333333333</v>`: "00:30:00",
		`s="4"><v>2.5</v>`: "2.5 acres", `s="5"><v>5000</v>`: "5000 ₹", `><v>9.3528900000000004</v>`: "9.35289", `><v>1.2E-2</v>`: "0.012",
		`t="s"><v>0</v>`: "two runs\n_x0041_", `t="inlineStr"><is><t> a &amp; b </t></is>`: "a & b", `t="e"><v>#REF!</v>`: "#REF!",
		`><f>A1*2</f><v>4</v>`: "4", `><f>A1*2</f><v/>`: "=A1*2", `t="b"><v>1</v>`: "TRUE",
	} {
		if got := shown(t, workbookOf(t, "", `<sheetData><row r="3"><c r="B3" `+cell+`</c></row></sheetData>`)); got != "June3:|"+want {
			t.Errorf("%s reads as %q", cell, got)
		}
	}
	if got := shown(t, workbookOf(t, `<workbookPr date1904="1"/>`, `<sheetData><row><c s="1"><v>44716</v></c></row></sheetData>`)); got != "June1:2026-06-05" {
		t.Errorf("a Mac's date reads as %q", got)
	}
}

func TestANumberKeepsTheSignThatItsFormatGivesIt(t *testing.T) {
	for format, want := range map[string]string{
		`0.0%`: "7%", `0\%`: "0.07 %", `"$"#,##0`: "0.07 $", `[$$-409]#,##0.00;[RED]\-0`: "0.07 $", `$0`: "0.07 $", `#,##0 €`: "0.07 €",
		`_ ₹\ * #,##0_ `: "0.07 ₹", `[$Rs.-4009]0`: "0.07 Rs", `[$-4009]General`: "0.07", `_(* #,##0\ _€_)`: "0.07",
	} {
		if got := styleOf(format).format(0.07, false); got != want {
			t.Errorf("%s shows %q, want %q", format, got, want)
		}
	}
	for id, want := range map[int]string{4: "0.07", 7: "0.07 ₹", 9: "7%", 10: "7%", 43: "0.07", 44: "0.07 ₹"} {
		if got := builtIn(id).format(0.07, false); got != want {
			t.Errorf("format %d shows %q, want %q", id, got, want)
		}
	}
}

const merged = `<sheetData><row><c><v>1</v></c><c><v>2</v></c></row><row><c/><c><v>3</v></c></row><row><c s="1"/></row><row><c/><c><v>4</v></c></row></sheetData>
<mergeCells><mergeCell ref="A1:A3"/></mergeCells>`

func TestAMergedCellFillsTheRowsThatItSpansButMakesNone(t *testing.T) {
	if got := shown(t, workbookOf(t, "", merged)); got != "June1:1|2 June2:1|3 June4:|4" {
		t.Error(got)
	}
}

func TestTextIsSplitAsASpreadsheetWould(t *testing.T) {
	for text, want := range map[string]string{
		"a;b\n1,5;2\n3;4,5":                     "1:a|b 2:1,5|2 3:3|4,5",
		"sep=;\na,b;c":                          "1:a,b|c",
		"a,\"two\nlines\"\n\n,\nb,5\" tall":     "1:a|two\nlines 4:b|5\" tall",
		string(zipped(t, "form.csv", "a\tb\n")): "form1:a|b",
	} {
		if got := shown(t, []byte(text)); got != want {
			t.Errorf("%q reads as %q", text, got)
		}
	}
}

func TestOtherFilesSayWhatTheyAre(t *testing.T) {
	whole := workbookOf(t, "", merged)
	for cause, content := range map[string][]byte{
		"old .xls":      []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
		"password":      []byte("\xd0\xcf\x11\xe0 E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k"),
		"PDF":           []byte("%PDF-1.7"),
		"web page":      []byte("<html><table>"),
		".ods":          zipped(t, "content.xml", ""),
		"not a table":   zipped(t, "_rels/.rels", `<Relationships><Relationship Type="x/officeDocument" Target="word/document.xml"/></Relationships>`, "word/document.xml", "<document/>"),
		"cut short":     whole[:len(whole)/2],
		"damaged":       workbookOf(t, "", `<sheetData><row><c t="s"><v>7</v></c></row></sheetData>`),
		"nested":        workbookOf(t, "", strings.Repeat("<a>", 200)),
		"16,384":        workbookOf(t, "", `<sheetData><row><c r="ZZZZ1"/></row></sheetData>`),
		"never closed":  []byte("a,b\nc,\"open\nd,e\n"),
		"10,00,000 row": []byte(strings.Repeat("1\n", MaxRows+headRoom+1)),
		"000 rows":      workbookOf(t, "", "<sheetData>"+strings.Repeat("<row><c><v>1</v></c></row>", MaxRows+headRoom+1)+"</sheetData>"),
	} {
		if got := shown(t, content); !strings.Contains(got, cause) {
			t.Errorf("got %.100q, want %q", got, cause)
		}
	}
}

func TestReadingShowsProgressAndCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var heard []int
	_, err := Read(ctx, []byte(strings.Repeat("1\n", 20_000)), Options{Progress: func(done, total int) {
		heard = append(heard, done, total)
		cancel()
	}})
	if !errors.Is(err, context.Canceled) || len(heard) != 2 || heard[1] != 20_000 {
		t.Errorf("%v after %v", err, heard)
	}
}

func checkRows(t *testing.T, content []byte) {
	book, _ := Read(t.Context(), content, Options{})
	for _, sheet := range book.Sheets {
		for i, row := range sheet.Rows {
			if isEmpty(row.Cells) || len(row.Cells) > maxColumns || i > 0 && row.Number <= sheet.Rows[i-1].Number {
				t.Errorf("row %d is %q", row.Number, row.Cells)
			}
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add([]byte("a;\"b\"\"\n\";c\r\n1,5;\"x\" y"))
	f.Fuzz(checkRows)
}

func FuzzWorksheet(f *testing.F) {
	f.Add(merged)
	f.Add(`<sheetData><row r="3"><c r="B3" s="3"><v>0.9</v></c><c t="s"><v>0</v></c></row></sheetData>`)
	f.Fuzz(func(t *testing.T, worksheet string) { checkRows(t, workbookOf(t, "", worksheet)) })
}
