package paper

import (
	"bytes"

	"codeberg.org/go-pdf/fpdf"

	"herds/app/internal/words"
)

// A Photo is a JPEG that can be decoded, and the text that goes under it.
type Photo struct {
	JPEG    []byte
	Caption string
}

const photoGap = 8

var captionStyle = Style{Size: 7}

// A photoGrid gives each photo a box of the same size, with room under it for the caption.
type photoGrid struct {
	columns                      int
	width, height, captionHeight float64
}

func (g photoGrid) rowHeight() float64 { return g.height + g.captionHeight + photoGap }

func (g photoGrid) rows(photos int) float64 { return float64((photos + g.columns - 1) / g.columns) }

// gridOf leaves the height of the boxes to be set.
func (d *Document) gridOf(photos []Photo, columns int) photoGrid {
	g := photoGrid{columns: columns, width: (textWidth+photoGap)/float64(columns) - photoGap}
	for _, photo := range photos {
		g.captionHeight = max(g.captionHeight, 2+float64(len(d.typeset(photo.Caption, captionStyle, g.width)))*captionStyle.leading())
	}
	return g
}

const mostPhotoColumns = 6

// LeastHeightOfPhotos is the room in which [Document.Photos] can still show them at a size that is of use.
func (d *Document) LeastHeightOfPhotos(photos []Photo) float64 {
	const leastSide, columns = 85, 4
	g := d.gridOf(photos, columns)
	g.height = leastSide
	return g.rows(len(photos)) * g.rowHeight()
}

// Photos adds them whole and unstretched, in whichever grid shows them largest within a height.
func (d *Document) Photos(photos []Photo, height float64) {
	if len(photos) == 0 {
		return
	}
	options := fpdf.ImageOptions{ImageType: "JPEG"}
	names := make([]string, len(photos))
	sizes := make([]Point, len(photos))
	for i, photo := range photos {
		names[i] = "photo " + words.ID(i)
		info := d.pdf.RegisterImageOptionsReader(names[i], options, bytes.NewReader(photo.JPEG))
		if info == nil {
			return // fpdf keeps the failure for Finish
		}
		sizes[i] = Point{info.Width(), info.Height()}
	}
	g := d.bestGrid(photos, sizes, max(height, d.LeastHeightOfPhotos(photos)))
	for first := 0; first < len(photos); first += g.columns {
		d.Need(g.rowHeight() - photoGap)
		for i := first; i < min(first+g.columns, len(photos)); i++ {
			size := g.fit(sizes[i])
			left := margin + float64(i-first)*(g.width+photoGap)
			d.pdf.ImageOptions(names[i], left, d.y+g.height-size.Y, size.X, size.Y, false, options, 0, "")
			d.drawTextLines(d.typeset(photos[i].Caption, captionStyle, g.width), Point{left, d.y + g.height + 2}, captionStyle)
		}
		d.y += g.rowHeight()
	}
}

// bestGrid is the one in which the photos cover most of the page.
func (d *Document) bestGrid(photos []Photo, sizes []Point, height float64) (best photoGrid) {
	var largest float64
	for columns := 1; columns <= mostPhotoColumns; columns++ {
		g := d.gridOf(photos, columns)
		g.height = height/g.rows(len(photos)) - g.captionHeight - photoGap
		if g.height <= 0 {
			continue
		}
		var area, tallest float64
		for _, size := range sizes {
			shown := g.fit(size)
			area += shown.X * shown.Y
			tallest = max(tallest, shown.Y)
		}
		g.height = tallest
		if area > largest {
			best = g
			largest = area
		}
	}
	return best
}

// fit scales a photo's size to the box.
func (g photoGrid) fit(size Point) Point {
	scale := min(g.width/size.X, g.height/size.Y)
	return Point{size.X * scale, size.Y * scale}
}
