package mapview

import (
	"image"

	"github.com/paulmach/orb"
)

// A Picture is painted ground, with north up.
type Picture struct {
	Image  *image.RGBA
	Ground orb.Bound
}

// A sample is a place along one side of a picture, in 256ths of a pixel.
type sample struct {
	at     int
	beyond bool
}

// samples finds each screen pixel along one side of a picture.
func samples(pixels int, scale, start, length float64, count int) []sample {
	list := make([]sample, pixels)
	last := float64(count-1) - 0.01
	for pixel := range list {
		at := ((float64(pixel)+0.5)/scale-start)/length*float64(count) - 0.5
		list[pixel] = sample{int(256 * min(max(at, 0), last)), at < -0.5 || at > last+0.5}
	}
	return list
}

// paint blends between the picture's pixels. Beyond it the map is blank, since the model has no land there.
func (p *Picture) paint(b brush, v view, ink inks) {
	corner := v.project(orb.Point{p.Ground.Left(), p.Ground.Top()})
	size := p.Image.Rect.Size()
	span := v.project(orb.Point{p.Ground.Right(), p.Ground.Bottom()}).minus(corner)
	blank := [4]uint8{ink.ground.R, ink.ground.G, ink.ground.B, 255}
	columns := samples(b.picture.Rect.Dx(), b.scale, corner.x, span.x, size.X)
	for y, row := range samples(b.picture.Rect.Dy(), b.scale, corner.y, span.y, size.Y) {
		out := b.picture.Pix[y*b.picture.Stride:]
		for x, column := range columns {
			if row.beyond || column.beyond {
				copy(out[4*x:], blank[:])
				continue
			}
			above := p.Image.Pix[p.Image.PixOffset(column.at>>8, row.at>>8):]
			below := above[p.Image.Stride:]
			across := column.at & 255
			down := row.at & 255
			for i := range 4 {
				upper := int(above[i])*(256-across) + int(above[4+i])*across
				lower := int(below[i])*(256-across) + int(below[4+i])*across
				out[4*x+i] = uint8((upper*(256-down) + lower*down) >> 16 & 0xff)
			}
		}
	}
}
