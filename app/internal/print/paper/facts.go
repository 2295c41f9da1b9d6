package paper

// A Fact is a value beside its label.
type Fact struct{ Label, Value string }

// Facts are set one under another, with a rule between them.
type Facts struct {
	List []Fact
	// Size is that of the type, in points.
	Size float64
}

const factLabelWidth = 0.27 * textWidth

func (f Facts) styles() (label, value Style) {
	return Style{Size: f.Size - 1, Colour: Grey}, Style{Size: f.Size}
}

func (f Facts) padding() float64 { return f.Size / 5 }

func (d *Document) typesetFact(f Facts, fact Fact) (label, value []textLine, height float64) {
	const gap = 8
	labelStyle, valueStyle := f.styles()
	label = d.typeset(fact.Label, labelStyle, factLabelWidth-gap)
	value = d.typeset(fact.Value, valueStyle, textWidth-factLabelWidth)
	height = max(float64(len(label))*labelStyle.leading(), float64(len(value))*valueStyle.leading())
	return label, value, height + 2*f.padding()
}

// HeightOfFacts is the room that [Document.Facts] would take on one long page.
func (d *Document) HeightOfFacts(f Facts) (height float64) {
	for _, fact := range f.List {
		_, _, one := d.typesetFact(f, fact)
		height += one
	}
	return height
}

// Facts adds the list. No one fact may be longer than a page.
func (d *Document) Facts(f Facts) {
	labelStyle, valueStyle := f.styles()
	for _, fact := range f.List {
		label, value, height := d.typesetFact(f, fact)
		d.Need(height)
		d.drawTextLines(label, Point{margin, d.y + f.padding() + 1}, labelStyle)
		d.drawTextLines(value, Point{margin + factLabelWidth, d.y + f.padding()}, valueStyle)
		d.y += height
		d.stroke(Pale, 0.6, Point{margin, d.y}, Point{margin + textWidth, d.y})
	}
}
