package paper

// A Table is rows of text under titles, which are repeated on each page.
type Table struct {
	Titles []string
	// Shares give the columns' widths, and add up to 1.
	Shares []float64
	Rows   [][]string
	// Figures counts the last columns, which hold numbers and are set to the right.
	Figures int
}

const cellPadding = 4

type row struct {
	cells  [][]textLine
	style  Style
	height float64
}

func (d *Document) typesetRow(t Table, texts []string, style Style) row {
	r, tallest := row{style: style}, 1
	for i, text := range texts {
		r.cells = append(r.cells, d.typeset(text, style, t.Shares[i]*textWidth-2*cellPadding))
		tallest = max(tallest, len(r.cells[i]))
	}
	r.height = float64(tallest)*style.leading() + 2*cellPadding
	return r
}

func (d *Document) drawRow(t Table, r row) {
	x := float64(margin + cellPadding)
	for i, cell := range r.cells {
		for n, l := range cell {
			left := x
			if i >= len(r.cells)-t.Figures {
				left += t.Shares[i]*textWidth - 2*cellPadding - l.width
			}
			d.drawText(l, Point{left, d.y + cellPadding + float64(n)*r.style.leading()}, r.style)
		}
		x += t.Shares[i] * textWidth
	}
	d.y += r.height
	d.stroke(Pale, 0.6, Point{margin, d.y}, Point{margin + textWidth, d.y})
}

func (d *Document) typesetTitles(t Table) row {
	style := Style{Size: 9, Bold: true}
	for i, title := range t.Titles {
		style = d.fitted(style, title, t.Shares[i]*textWidth-2*cellPadding)
	}
	return d.typesetRow(t, t.Titles, style)
}

// HeightOf is the room that a table would take on one long page.
func (d *Document) HeightOf(t Table) float64 {
	height := d.typesetTitles(t).height
	for _, texts := range t.Rows {
		height += d.typesetRow(t, texts, Body).height
	}
	return height
}

// Table adds a table.
func (d *Document) Table(t Table) {
	titles := d.typesetTitles(t)
	for i, texts := range t.Rows {
		r := d.typesetRow(t, texts, Body)
		needsTitles := true
		if i == 0 {
			d.Need(titles.height + r.height)
		} else {
			needsTitles = d.Need(r.height) // they are repeated on a new page
		}
		if needsTitles {
			d.box(Wash, Point{margin, d.y}, textWidth, titles.height)
			d.drawRow(t, titles)
		}
		d.drawRow(t, r)
	}
}
