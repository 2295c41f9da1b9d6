package paper

func (d *Document) drawTextLines(lines []textLine, corner Point, style Style) (height float64) {
	for _, l := range lines {
		d.drawText(l, Point{corner.X, corner.Y + height}, style)
		height += style.leading()
	}
	return height
}

// Banner heads the first page with a title, and a line beneath it.
func (d *Document) Banner(title, subtitle string) {
	const padding = 13
	large := Style{Size: 18, Bold: true, Colour: White}
	small := Style{Size: 11, Colour: White}
	titles := d.typeset(title, large, textWidth-2*padding)
	subtitles := d.typeset(subtitle, small, textWidth-2*padding)
	height := float64(len(titles))*large.leading() + float64(len(subtitles))*small.leading() + 2*padding - 4
	d.box(Green, Point{margin, d.y}, textWidth, height)
	at := Point{margin + padding, d.y + padding - 3}
	at.Y += d.drawTextLines(titles, at, large)
	d.drawTextLines(subtitles, at, small)
	d.y += height
}

// A Figure is a number to be seen at a glance.
type Figure struct {
	Value, Label string
	// Remark may be empty.
	Remark string
	Colour Colour
}

// Figures adds a row of them.
func (d *Document) Figures(figures ...Figure) {
	const gap, padding, valueSize = 8, 8, 20
	width := (textWidth+gap)/float64(len(figures)) - gap
	labelStyle := Style{Size: 9}
	room := width - 2*padding
	for _, f := range figures {
		labelStyle = d.fitted(labelStyle, f.Label, room)
	}
	var labelHeight, remarkHeight float64
	for _, f := range figures {
		labelHeight = max(labelHeight, float64(len(d.typeset(f.Label, labelStyle, room)))*labelStyle.leading())
		remarkHeight = max(remarkHeight, float64(len(d.typeset(f.Remark, Small, room)))*Small.leading())
	}
	const labelTop = padding + 1.3*valueSize
	height := labelTop + labelHeight + remarkHeight + padding - 2
	d.Need(height)
	for i, f := range figures {
		x := margin + float64(i)*(width+gap)
		style := Style{Size: valueSize, Bold: true, Colour: f.Colour}
		style.Size *= min(1, room/d.widthOf(f.Value, style))
		d.box(Wash, Point{x, d.y}, width, height)
		d.label(f.Value, Point{x + padding, d.y + padding + 0.6*valueSize}, 0, style)
		d.drawTextLines(d.typeset(f.Label, labelStyle, room), Point{x + padding, d.y + labelTop}, labelStyle)
		d.drawTextLines(d.typeset(f.Remark, Small, room), Point{x + padding, d.y + labelTop + labelHeight}, Small)
	}
	d.y += height
}

// Section adds a heading, on a page with room for some height of what follows.
func (d *Document) Section(title string, following float64) {
	const above, below = 16, 4
	style := Style{Size: 13, Bold: true, Colour: Green}
	d.Need(above + style.leading() + below + following)
	if d.y > margin {
		d.y += above
	}
	d.Write(style, title)
	d.y += below
}

const bulletIndent = 9

// Notes adds a list in small type.
func (d *Document) Notes(notes []string) {
	for _, note := range notes {
		d.Need(d.HeightOfNotes([]string{note}))
		d.box(Grey, Point{margin + 1, d.y + 0.6*Small.Size}, 2.2, 2.2)
		d.y += d.drawTextLines(d.typeset(note, Small, textWidth-bulletIndent), Point{margin + bulletIndent, d.y}, Small)
	}
}

// HeightOfNotes is the room that [Document.Notes] takes.
func (d *Document) HeightOfNotes(notes []string) (height float64) {
	for _, note := range notes {
		height += float64(len(d.typeset(note, Small, textWidth-bulletIndent))) * Small.leading()
	}
	return height
}
