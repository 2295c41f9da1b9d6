package sim

import (
	"image"
	"math"

	"github.com/paulmach/orb"
)

// Picture paints the landscape, lit from the north-west, and says what ground
// it covers. North is up.
func (l *Landscape) Picture() (*image.RGBA, orb.Bound) {
	scale := 1
	if l.size() < 500_000 {
		scale = 2
	}
	const rim = 2 // left out, so that every cell painted has neighbours
	light := l.light()
	picture := image.NewRGBA(image.Rect(0, 0, (l.columns-2*rim)*scale, (l.rows-2*rim)*scale))
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			at := vec{rim + (float64(x)+0.5)/float64(scale), float64(l.rows-rim) - (float64(y)+0.5)/float64(scale)}
			colour, grain := l.colourAt(at)
			shade := float64(l.interpolate(light, at.minus(vec{0.5, 0.5}))) + grain
			pixel := picture.Pix[picture.PixOffset(x, y):]
			for i, channel := range colour {
				pixel[i] = uint8(min(max(channel*shade, 0), 255))
			}
			pixel[3] = 255
		}
	}
	return picture, orb.Bound{Min: l.pointOf(vec{rim, rim}), Max: l.pointOf(vec{float64(l.columns - rim), float64(l.rows - rim)})}
}

func (l *Landscape) light() []float32 {
	light := make([]float32, l.size())
	for cell := range light {
		light[cell] = 1
		if l.elevation != nil && cell >= l.columns && cell < l.size()-l.columns {
			light[cell] += float32(0.3 * math.Tanh(1.6*l.slope(cell).dot(vec{1, -1})))
		}
	}
	return light
}

// colourAt gives the cover's colour, and a grain of treetops, fields or roofs.
func (l *Landscape) colourAt(at vec) (colour [3]float64, grain float64) {
	patch := func(cells float64) float64 {
		turned := at.turned(vec{0.92, 0.39}).times(1 / cells)
		return noise(1, vec{math.Floor(turned.x), math.Floor(turned.y * 1.5)})
	}
	switch l.cover[l.cellAt(at)] {
	case Forest:
		return [3]float64{104, 150, 102}, 0.045 * noise(2, at.times(0.9))
	case Farm:
		crop := patch(6)
		return [3]float64{228 + 9*crop, 219, 164 + 8*crop}, 0
	case Settlement:
		if patch(1.1) > 0.55 {
			return [3]float64{190, 140, 116}, 0
		}
		return [3]float64{224, 210, 176}, 0
	case Water:
		return [3]float64{116, 168, 196}, 0
	}
	return [3]float64{164, 182, 126}, 0.02 * noise(3, at.times(0.5))
}
