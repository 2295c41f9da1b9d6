package sheet

import (
	"bytes"
	"cmp"
	"path"
	"regexp"
	"strconv"
	"strings"

	"herds/app/internal/files"
	"herds/app/internal/words"
)

// A workbook is read here, not by excelize, which gives a cell either without
// its type or as its format shows it: 06-05-26 for the fifth of June.
type workbook struct {
	*reader
	archive *files.Archive
	strings []string
	styles  []style
	// from1904 marks the calendar of old Macs.
	from1904 bool
}

const packageLinks, usualWorkbook = "_rels/.rels", "xl/workbook.xml"

var errBadWorkbook = words.Error("it is cut short or damaged: get another copy")

// A link leads from one part to another. Its kind is the last word of its type.
type link struct{ id, kind, target string }

func (w *workbook) walk(name string, reader files.XMLReader) error {
	content, err := w.archive.Read(name)
	if err != nil || content == nil {
		return err
	}
	return reader.Read(content)
}

func (w *workbook) links(folder, name string) (byID, byKind map[string]link, err error) {
	byID = map[string]link{}
	byKind = map[string]link{}
	err = w.walk(path.Join(folder, name), files.XMLReader{Start: func(e *files.Element) error {
		l := link{e.Attribute("Id"), path.Base(e.Attribute("Type")), e.Attribute("Target")}
		if !path.IsAbs(l.target) {
			l.target = path.Join(folder, l.target)
		}
		l.target = strings.TrimPrefix(l.target, "/")
		byID[l.id] = l
		byKind[l.kind] = l
		return nil
	}})
	return byID, byKind, err
}

func (r *reader) readWorkbook(archive *files.Archive) error {
	w := &workbook{reader: r, archive: archive}
	_, roots, err := w.links("", packageLinks)
	if err != nil {
		return err
	}
	root := cmp.Or(roots["officeDocument"].target, usualWorkbook)
	byID, byKind, err := w.links(path.Dir(root), "_rels/"+path.Base(root)+".rels")
	if err != nil {
		return err
	}
	sheets, parts, err := w.listSheets(root, byID)
	if err != nil {
		return err
	}
	shared := cmp.Or(byKind["sharedStrings"].target, "xl/sharedStrings.xml")
	styles := cmp.Or(byKind["styles"].target, "xl/styles.xml")
	if err := archive.Afford(append([]string{shared, styles}, parts...)...); err != nil {
		return err
	}
	contents := make([][]byte, len(parts))
	for i, part := range parts {
		contents[i], err = archive.Read(part)
		if contents[i] == nil {
			return cmp.Or(err, errBadWorkbook)
		}
		r.expected += filledRows(contents[i])
		if r.expected > MaxRows+headRoom {
			return errTooManyRows
		}
	}
	if err := cmp.Or(w.readStrings(shared), w.readStyles(styles)); err != nil {
		return err
	}
	for i := range sheets {
		if err := w.readSheet(&sheets[i], contents[i]); err != nil {
			return err
		}
		contents[i] = nil
	}
	r.book.Sheets = sheets
	return nil
}

// filledRows counts the rows that hold a value, without storing any.
func filledRows(content []byte) (count int) {
	for row := range bytes.SplitSeq(content, []byte("row>")) {
		if bytes.Contains(row, []byte("v>")) || bytes.Contains(row, []byte("is>")) {
			count++
		}
	}
	return count
}

func (w *workbook) listSheets(root string, links map[string]link) (sheets []Sheet, parts []string, err error) {
	err = w.walk(root, files.XMLReader{Start: func(e *files.Element) error {
		switch l := links[e.Attribute("id")]; {
		case e.Name == "workbookPr":
			w.from1904 = w.from1904 || e.Attribute("date1904") == "1" || e.Attribute("date1904") == "true"
		case e.Name == "sheet" && l.kind == "":
			return errBadWorkbook
		case e.Name == "sheet" && l.kind == "worksheet":
			hidden := strings.HasSuffix(strings.ToLower(e.Attribute("state")), "hidden")
			sheets = append(sheets, Sheet{Name: e.Attribute("name"), Hidden: hidden})
			parts = append(parts, l.target)
		}
		return nil
	}})
	if err == nil && len(sheets) == 0 {
		err = errNotASheet
	}
	return sheets, parts, err
}

func (w *workbook) readStrings(name string) error {
	content, err := w.archive.Read(name)
	if err != nil || content == nil {
		return err
	} else if bytes.Count(content, []byte("<si")) > maxTexts {
		return errTooManyTexts
	}
	var text strings.Builder
	return files.XMLReader{End: func(e *files.Element) error {
		switch {
		case isShownText(e):
			text.WriteString(e.Text())
		case e.Name == "si" && len(w.strings) == maxTexts: // a prefix hid them from the count
			return errTooManyTexts
		case e.Name == "si":
			w.strings = append(w.strings, unescaped(text.String()))
			text.Reset()
			return w.cancelled()
		}
		return nil
	}}.Read(content)
}

// isShownText leaves out the guide to pronunciation that a string may have.
func isShownText(e *files.Element) bool { return e.Name == "t" && e.Parent.Name != "rPh" }

var escape = regexp.MustCompile(`_x[0-9a-fA-F]{4}_`)

func unescaped(text string) string {
	if strings.Contains(text, "_x") {
		text = escape.ReplaceAllStringFunc(text, func(code string) string {
			char, _ := strconv.ParseInt(code[2:6], 16, 32) // the pattern has checked it
			return string(rune(char))
		})
	}
	return strings.TrimSpace(text)
}
