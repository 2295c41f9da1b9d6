package paper

import (
	"bytes"
	"image"
	"image/jpeg"

	"codeberg.org/go-pdf/fpdf"

	"herds/app/internal/folders"
	"herds/app/internal/formats/basemap"
	"herds/app/internal/words"
)

// openBaseMap gives nil if the range has no base map. A damaged one gives nil and a warning,
// since the document is still of use without it.
func openBaseMap(d *Document, folder folders.Range) *basemap.Map {
	if folder == "" {
		return nil
	}
	base, err := basemap.Open(folder)
	if err != nil {
		leaveOutBaseMap(d, err)
	}
	return base
}

func leaveOutBaseMap(d *Document, why error) {
	d.warnings = append(d.warnings, words.T("the base map was left out: {why}", why.Error()))
}

// drawBaseMap reports whether there was anything to draw in any of the frames.
func drawBaseMap(d *Document, frames []frame, base *basemap.Map) (drawn bool) {
	const pixelsPerPoint = 2.5 // 180 an inch
	if base == nil {
		return false
	}
	for i, f := range frames {
		picture := base.Render(f.ground(), int(f.width*pixelsPerPoint), int(f.height*pixelsPerPoint))
		if !fade(picture) {
			continue
		}
		var file bytes.Buffer
		if err := jpeg.Encode(&file, picture, &jpeg.Options{Quality: 80}); err != nil {
			leaveOutBaseMap(d, err)
			return drawn
		}
		name := "base map " + words.ID(d.pdf.PageNo()) + "." + words.ID(i)
		options := fpdf.ImageOptions{ImageType: "JPEG"}
		d.pdf.RegisterImageOptionsReader(name, options, &file)
		d.pdf.ImageOptions(name, f.corner.X, f.corner.Y, f.width, f.height, false, options, 0, "")
		drawn = true
	}
	if !drawn {
		leaveOutBaseMap(d, words.Error("it has no tile that can be read for this ground"))
	}
	return drawn
}

// fade blends a picture with white, so that what is drawn over it stands out. It reports false
// if the picture was wholly transparent.
func fade(picture *image.RGBA) (shows bool) {
	const percent = 45
	for at := 0; at < len(picture.Pix); at += 4 {
		pixel := picture.Pix[at : at+4]
		shows = shows || pixel[3] > 0
		for i := range 3 {
			ink := int(pixel[3] - min(pixel[i], pixel[3]))
			pixel[i] = uint8((255 - ink*percent/100) & 0xff)
		}
		pixel[3] = 255
	}
	return shows
}
