// Package paper sets A4 pages as PDF, in any script. fpdf does not shape text,
// so go-text does, and fpdf draws the outlines.
package paper

import (
	"io"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"github.com/go-text/typesetting/shaping"

	"herds/app/internal/words"
)

// Lengths are in points, from the page's top left corner.
const (
	pageWidth, pageHeight = 595.28, 841.89
	margin                = 42
	textWidth             = pageWidth - 2*margin
	textBottom            = pageHeight - 52
)

// A Point is a place on the page.
type Point struct{ X, Y float64 }

// A Colour is red, green and blue, from 0 to 255. The zero value is black.
type Colour [3]int

// The colours, which differ in lightness too, for a printer with only black.
var (
	White  = Colour{255, 255, 255}
	Grey   = Colour{90, 98, 94}
	Pale   = Colour{205, 208, 200}
	Green  = Colour{29, 92, 66}
	Red    = Colour{197, 48, 31}
	Blue   = Colour{23, 102, 181}
	Orange = Colour{224, 112, 27}
	Violet = Colour{107, 79, 160}
	Wash   = Colour{234, 239, 233}
)

// A Document is filled from the top down, and turns its own pages.
type Document struct {
	pdf      *fpdf.Fpdf
	language *words.Language
	// y is how far down the page is filled.
	y float64

	regular, bold *typeface
	shaper        shaping.HarfbuzzShaper
	segmenter     shaping.Segmenter
	stamps        map[glyphKey]fpdf.Template
	// undrawn is the first line with a letter that no font has.
	undrawn  string
	warnings []string
}

// New starts a document, whose every page has the footer and its number. In any language but
// English, the footer also says that the translation is machine-made.
func New(l *words.Language, title, footer string, made time.Time) (*Document, error) {
	if l.Tag != "en" {
		footer += " " + l.T("This translation is machine-made.")
	}
	d := &Document{pdf: fpdf.New("P", "pt", "A4", ""), language: l, stamps: map[glyphKey]fpdf.Template{}}
	var err error
	d.regular, d.bold, err = loadTypefaces()
	if err != nil {
		return nil, err
	}
	d.pdf.SetTitle(title, true)
	d.pdf.SetCreator("HERDS", true)
	d.pdf.SetLang(l.Tag)
	d.pdf.SetCreationDate(made)
	d.pdf.SetModificationDate(made)
	d.pdf.SetCatalogSort(true)
	d.pdf.SetAutoPageBreak(false, 0)
	d.pdf.SetLineCapStyle("round")
	d.pdf.SetLineJoinStyle("round")
	d.pdf.SetFooterFunc(func() {
		for i, l := range d.typeset(footer, Small, textWidth-30) {
			d.drawText(l, Point{margin, textBottom + 8 + float64(i)*Small.leading()}, Small)
		}
		d.label(words.ID(d.pdf.PageNo()), Point{pageWidth - margin, textBottom + 14}, 1, Small)
	})
	d.addPage()
	return d, nil
}

func (d *Document) addPage() {
	d.pdf.AddPage()
	d.y = margin
}

// Pages counts the pages so far.
func (d *Document) Pages() int { return d.pdf.PageNo() }

// Room is the height that is left on the page.
func (d *Document) Room() float64 { return textBottom - d.y }

// Need turns the page unless a height is left on it, and reports whether it did.
func (d *Document) Need(height float64) bool {
	turns := height > d.Room() && d.y > margin
	if turns {
		d.addPage()
	}
	return turns
}

// Space leaves a gap.
func (d *Document) Space(height float64) { d.y += height }

// Write adds a paragraph.
func (d *Document) Write(style Style, text string) {
	for _, l := range d.typeset(text, style, textWidth) {
		d.Need(style.leading())
		d.drawText(l, Point{margin, d.y}, style)
		d.y += style.leading()
	}
}

// Signature adds a row of blanks for the date, and the name and signature of the range
// officer.
func (d *Document) Signature() {
	d.Blanks(d.language.T("Date"), d.language.T("Name"), d.language.T("Signature of the range officer"))
}

// Blanks adds a row of lines to write on, with a label under each. It takes [SignatureHeight].
func (d *Document) Blanks(labels ...string) {
	const above, gap = 44, 18
	d.Need(SignatureHeight)
	width := (textWidth+gap)/float64(len(labels)) - gap
	for i, label := range labels {
		x := margin + float64(i)*(width+gap)
		d.stroke(Grey, 0.6, Point{x, d.y + above}, Point{x + width, d.y + above})
		for n, l := range d.typeset(label, Small, width) {
			d.drawText(l, Point{x, d.y + above + 2 + float64(n)*Small.leading()}, Small)
		}
	}
	d.y += SignatureHeight
}

// SignatureHeight is the room that [Document.Signature] takes.
const SignatureHeight = 72

// Finish writes the file. It warns of a base map or a letter that could not be drawn.
func (d *Document) Finish(out io.Writer) (warnings []string, err error) {
	err = d.pdf.Output(out)
	if d.undrawn != "" {
		d.warnings = append(d.warnings, words.T("this device has no font for a letter in {text}, so it is missing from the PDF", words.Quote(d.undrawn)))
	}
	return d.warnings, err
}

func (d *Document) fillWith(c Colour) { d.pdf.SetFillColor(c[0], c[1], c[2]) }

func (d *Document) penWith(c Colour, width float64) {
	d.pdf.SetDrawColor(c[0], c[1], c[2])
	d.pdf.SetLineWidth(width)
}

func (d *Document) path(how string, points []Point) {
	d.pdf.MoveTo(points[0].X, points[0].Y)
	for _, p := range points[1:] {
		d.pdf.LineTo(p.X, p.Y)
	}
	d.pdf.DrawPath(how)
}

func (d *Document) stroke(c Colour, width float64, points ...Point) {
	d.penWith(c, width)
	d.path("D", points)
}

func (d *Document) polygon(c Colour, points ...Point) {
	d.fillWith(c)
	d.path("F", points)
}

func (d *Document) box(c Colour, corner Point, width, height float64) {
	d.fillWith(c)
	d.pdf.Rect(corner.X, corner.Y, width, height, "F")
}
