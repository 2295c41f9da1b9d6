package paper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"

	"herds/app/internal/words"
)

// A Style is how a text is set. Size is in points.
type Style struct {
	Size   float64
	Bold   bool
	Colour Colour
}

// The styles from which a document is made.
var (
	Title   = Style{Size: 19, Bold: true, Colour: Green}
	Heading = Style{Size: 12, Bold: true}
	Body    = Style{Size: 10}
	Strong  = Style{Size: 10, Bold: true}
	Small   = Style{Size: 8, Colour: Grey}
)

func (s Style) leading() float64 { return s.Size * 1.5 }

// Text is shaped at this size and then scaled, since the shaper rounds.
const shapedSize = 1000

func (s Style) points(length fixed.Int26_6) float64 {
	return float64(length) / 64 / shapedSize * s.Size
}

// A textLine is shaped text that fits a width.
type textLine struct {
	text  string
	runs  []shaping.Output
	width float64
}

// typeset shapes a text, and breaks it into lines.
func (d *Document) typeset(text string, style Style, width float64) (lines []textLine) {
	runes := []rune(words.OneLine(text))
	faces := d.regular
	if style.Bold {
		faces = d.bold
	}
	if len(runes) == 0 {
		return nil
	}
	var runs []shaping.Output
	direction := directionOf(runes)
	for _, input := range d.segmenter.Split(shaping.Input{Text: runes, RunEnd: len(runes), Direction: direction, Size: fixed.I(shapedSize)}, faces) {
		runs = append(runs, d.shaper.Shape(input))
	}
	wrapped, _ := new(shaping.LineWrapper).WrapParagraph(shaping.WrapConfig{Direction: direction}, int(width/style.Size*shapedSize), runes, shaping.NewSliceIterator(runs))
	for _, runs := range wrapped {
		last := runs[len(runs)-1].Runes
		l := textLine{text: string(runes[runs[0].Runes.Offset : last.Offset+last.Count]), runs: runs}
		for _, run := range runs {
			l.width += style.points(run.Advance)
		}
		slices.SortFunc(runs, func(a, b shaping.Output) int { return cmp.Compare(a.VisualIndex, b.VisualIndex) })
		lines = append(lines, l)
	}
	return lines
}

// directionOf gives the direction of a text's first letter, as Unicode prescribes. A name in
// Urdu runs from right to left.
func directionOf(text []rune) di.Direction {
	if i := slices.IndexFunc(text, unicode.IsLetter); i >= 0 && unicode.In(text[i], unicode.Arabic, unicode.Hebrew, unicode.Thaana) {
		return di.DirectionRTL
	}
	return di.DirectionLTR
}

// drawText draws a line of text with its top left corner at a point. Glyphs are drawn as
// outlines, which cannot be searched, so an invisible letter as wide as the line carries its
// text.
func (d *Document) drawText(l textLine, at Point, style Style) {
	baseline := at.Y + style.Size*1.05
	var hex strings.Builder
	for _, unit := range utf16.Encode([]rune(l.text)) {
		fmt.Fprintf(&hex, "%04X", unit)
	}
	const widthOfX = 0.5
	d.pdf.SetFont("Helvetica", "", style.Size)
	d.pdf.RawWriteStr(fmt.Sprintf("/Span <</ActualText <FEFF%s>>> BDC q BT 3 Tr %.1f Tz %.2f %.2f Td (x) Tj ET Q EMC",
		hex.String(), 100*l.width/(widthOfX*style.Size), at.X, pageHeight-baseline))

	side := stampEms * style.Size
	for _, run := range l.runs {
		for _, glyph := range run.Glyphs {
			if _, isOutline := run.Face.GlyphData(glyph.GlyphID).(font.GlyphOutline); glyph.GlyphID == 0 || !isOutline {
				d.undrawn = cmp.Or(d.undrawn, l.text)
			}
			if stamp := d.stamp(glyphKey{run.Face, glyph.GlyphID, style.Colour}); stamp != nil {
				corner := fpdf.PointType{X: at.X + style.points(glyph.XOffset) - side/2, Y: baseline - style.points(glyph.YOffset) - side/2}
				d.pdf.UseTemplateScaled(stamp, corner, fpdf.SizeType{Wd: side, Ht: side})
			}
			at.X += style.points(glyph.XAdvance)
		}
	}
}

// label draws one line so that the given share of its width lies before a point,
// and its middle is level with it.
func (d *Document) label(text string, at Point, share float64, style Style) {
	for _, l := range d.typeset(words.Shorten(text, 80), style, 100*pageWidth) {
		d.drawText(l, Point{at.X - share*l.width, at.Y - style.Size*0.7}, style)
	}
}

func (d *Document) widthOf(text string, style Style) (width float64) {
	for _, l := range d.typeset(words.Shorten(text, 80), style, 100*pageWidth) {
		width += l.width
	}
	return width
}

// fitted shrinks a style, within reason, until no word of a text must be broken.
// One word in Malayalam or Tamil can be as long as a phrase in English.
func (d *Document) fitted(style Style, text string, width float64) Style {
	const smallest, slack = 6.5, 1
	for word := range strings.FieldsSeq(text) {
		if needed := d.widthOf(word, style); needed > width-slack {
			style.Size = max(style.Size*(width-slack)/needed, smallest)
		}
	}
	return style
}
