package gis

import (
	"strings"

	"golang.org/x/net/html"
)

// readDescription finds attributes in a description: a table of names and values, as
// ArcGIS writes it, a table with the names on top, or lines such as "Beat: Tala".
func readDescription(f *Feature, description string) {
	const longest = 1 << 20 // more than this is a picture, not attributes
	d := descriptionReader{feature: f}
	description = description[:min(len(description), longest)]
	if !strings.ContainsAny(description, "<&") {
		d.readPlainText(description)
		return
	}
	tokens := html.NewTokenizer(strings.NewReader(description))
	hidden := false
	for token := tokens.Next(); token != html.ErrorToken; token = tokens.Next() {
		if token == html.TextToken {
			if !hidden {
				d.text.Write(tokens.Text())
			}
			continue
		}
		name, _ := tokens.TagName()
		switch tag := string(name); tag {
		case "script", "style":
			hidden = token == html.StartTagToken
		case "td", "th":
			d.endText()
			d.inCell = token == html.StartTagToken
			d.hasData = d.hasData || tag == "td"
		case "tr", "table":
			d.endRow()
		case "br", "p", "li", "div":
			d.text.WriteByte('\n')
		}
	}
	d.endRow()
}

type descriptionReader struct {
	feature *Feature
	text    strings.Builder
	// heads is the row before, if it might name the cells of this one.
	cells, heads []string
	inCell       bool
	// hasData is false for a row of nothing but headings.
	hasData bool
}

func (d *descriptionReader) endText() {
	if d.inCell {
		d.cells = append(d.cells, strings.Join(strings.Fields(d.text.String()), " "))
	} else {
		d.readPlainText(d.text.String())
	}
	d.text.Reset()
}

func (d *descriptionReader) endRow() {
	d.endText()
	cells, heads, hasData := d.cells, d.heads, d.hasData
	d.cells = nil
	d.inCell = false
	d.hasData = false
	if len(cells) == 0 {
		return
	}
	d.heads = nil
	switch {
	case len(cells) == 2 && hasData && (len(heads) != 2 || strings.Contains(folded(heads[1]), "value")):
		d.set(cells[0], cells[1])
	case len(cells) == len(heads):
		for i, cell := range cells {
			d.set(heads[i], cell)
		}
	case len(cells) > 1:
		d.heads = cells
	}
}

func (d *descriptionReader) readPlainText(text string) {
	for line := range strings.Lines(text) {
		if at := strings.IndexAny(line, ":="); at > 0 {
			d.set(line[:at], line[at+1:])
		} else if d.feature.Attributes["description"] == "" {
			d.set("description", line)
		}
	}
}

func (d *descriptionReader) set(key, value string) {
	if !strings.EqualFold(strings.TrimSpace(value), "<Null>") { // ArcGIS's word for an empty cell
		d.feature.set(strings.TrimSuffix(key, ":"), value)
	}
}
