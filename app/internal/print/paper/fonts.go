package paper

import (
	"bytes"
	"errors"
	"io"
	"log"
	"os"
	"path/filepath"

	"codeberg.org/go-pdf/fpdf"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"

	"herds/assets"
)

// A typeface is a bundled font, and the system's own for any letter that it lacks.
type typeface struct {
	bundled *font.Face
	system  *fontscan.FontMap
}

func loadTypefaces() (regular, bold *typeface, err error) {
	regularFace, regularErr := font.ParseTTF(bytes.NewReader(assets.RegularFont))
	boldFace, boldErr := font.ParseTTF(bytes.NewReader(assets.BoldFont))
	return &typeface{bundled: regularFace}, &typeface{bundled: boldFace}, errors.Join(regularErr, boldErr)
}

// ResolveFace implements [shaping.Fontmap].
func (t *typeface) ResolveFace(r rune) *font.Face {
	if _, has := t.bundled.NominalGlyph(r); has {
		return t.bundled
	}
	if t.system == nil {
		t.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		cache, err := os.UserCacheDir()
		if err != nil {
			cache = os.TempDir()
		}
		_ = t.system.UseSystemFonts(filepath.Join(cache, "herds")) // with none, the letter is reported as missing
		t.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	}
	if face := t.system.ResolveFace(r); face != nil {
		return face
	}
	return t.bundled
}

type glyphKey struct {
	face   *font.Face
	id     font.GID
	colour Colour
}

// A glyph is drawn in a square of stampEms ems, with its origin in the middle.
const stampEms, stampSide = 8, 4000.0

// stamp is a glyph's outline, which the file holds once however often it is
// used. It is nil for a glyph with no ink.
func (d *Document) stamp(key glyphKey) fpdf.Template {
	if stamp, made := d.stamps[key]; made {
		return stamp
	}
	outline, _ := key.face.GlyphData(key.id).(font.GlyphOutline)
	var stamp fpdf.Template
	if len(outline.Segments) > 0 {
		stamp = fpdf.CreateTpl(fpdf.PointType{}, fpdf.SizeType{Wd: stampSide, Ht: stampSide}, "P", "pt", "", func(t *fpdf.Tpl) {
			t.SetFillColor(key.colour[0], key.colour[1], key.colour[2])
			trace(&t.Fpdf, outline, stampSide/stampEms/float64(key.face.Upem()))
		})
	}
	d.stamps[key] = stamp
	return stamp
}

func trace(pdf *fpdf.Fpdf, outline font.GlyphOutline, scale float64) {
	at := func(p font.SegmentPoint) Point {
		return Point{stampSide/2 + float64(p.X)*scale, stampSide/2 - float64(p.Y)*scale}
	}
	var pen Point
	for _, segment := range outline.Segments {
		a := at(segment.Args[0])
		b := at(segment.Args[1])
		c := at(segment.Args[2])
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			pdf.MoveTo(a.X, a.Y)
			pen = a
		case opentype.SegmentOpLineTo:
			pdf.LineTo(a.X, a.Y)
			pen = a
		case opentype.SegmentOpQuadTo: // PDF has only cubic curves
			pdf.CurveBezierCubicTo((pen.X+2*a.X)/3, (pen.Y+2*a.Y)/3, (b.X+2*a.X)/3, (b.Y+2*a.Y)/3, b.X, b.Y)
			pen = b
		case opentype.SegmentOpCubeTo:
			pdf.CurveBezierCubicTo(a.X, a.Y, b.X, b.Y, c.X, c.Y)
			pen = c
		}
	}
	pdf.DrawPath("F")
}
