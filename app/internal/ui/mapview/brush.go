package mapview

import (
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/look"
)

// A brush paints smooth shapes into a picture. Each shape is a function that
// gives the distance to its outline, negative inside, so the work is in
// proportion to the pixels touched: thousands of Fyne objects would crawl.
type brush struct {
	picture *image.RGBA
	// scale is the pixels in one unit.
	scale float64
}

// fill paints a shape that lies within reach of a centre.
func (b brush) fill(centre xy, reach float64, colour color.NRGBA, distance func(fromCentre xy) float64) {
	b.fillRect(centre, xy{reach, reach}, colour, distance)
}

func (b brush) fillRect(centre, reach xy, colour color.NRGBA, distance func(fromCentre xy) float64) {
	low, high := centre.minus(reach).times(b.scale), centre.plus(reach).times(b.scale)
	pixels := image.Rect(int(low.x)-1, int(low.y)-1, int(high.x)+2, int(high.y)+2).Intersect(b.picture.Rect)
	for y := pixels.Min.Y; y < pixels.Max.Y; y++ {
		for x := pixels.Min.X; x < pixels.Max.X; x++ {
			at := xy{float64(x) + 0.5, float64(y) + 0.5}.times(1 / b.scale)
			if cover := 0.5 - distance(at.minus(centre))*b.scale; cover > 0 {
				b.blend(x, y, colour, min(cover, 1))
			}
		}
	}
}

func (b brush) blend(x, y int, colour color.NRGBA, cover float64) {
	cover *= float64(colour.A) / 255
	pixel := b.picture.Pix[b.picture.PixOffset(x, y):]
	for i, channel := range [4]uint8{colour.R, colour.G, colour.B, 255} {
		pixel[i] = uint8(float64(pixel[i]) + (float64(channel)-float64(pixel[i]))*cover + 0.5)
	}
}

func (b brush) disc(centre xy, radius float64, colour color.NRGBA) {
	b.fill(centre, radius, colour, func(p xy) float64 { return p.length() - radius })
}

func (b brush) ring(centre xy, radius, width float64, colour color.NRGBA) {
	b.fill(centre, radius+width, colour, func(p xy) float64 { return math.Abs(p.length()-radius) - width/2 })
}

// line has round ends. A long one is halved until its rects are small, and the
// halves that miss the picture are dropped.
func (b brush) line(from, to xy, width float64, colour color.NRGBA) {
	centre := from.plus(to).times(0.5)
	half := to.minus(from).times(0.5)
	reach := max(math.Abs(half.x), math.Abs(half.y)) + width/2
	size := b.picture.Rect.Size()
	switch {
	case centre.x < -reach || centre.y < -reach || centre.x-reach > float64(size.X)/b.scale || centre.y-reach > float64(size.Y)/b.scale:
	case half.length() > 12:
		b.line(from, centre, width, colour)
		b.line(centre, to, width, colour)
	default:
		inverse := 1 / max(half.dot(half), 1e-9)
		b.fill(centre, reach, colour, func(p xy) float64 {
			return p.minus(half.times(min(max(p.dot(half)*inverse, -1), 1))).length() - width/2
		})
	}
}

func (b brush) path(points []xy, width float64, colour color.NRGBA) {
	for i := 1; i < len(points); i++ {
		b.line(points[i-1], points[i], width, colour)
	}
}

func triangle(p xy) float64 { return max(math.Abs(p.x)*0.866-p.y*0.5, p.y) }

// symbol paints a report's mark, with a rim that parts it from its neighbours.
func (b brush) symbol(centre xy, symbol Symbol, ink inks) {
	distance := [symbols]func(xy) float64{
		Raid:       func(p xy) float64 { return triangle(p) - 3.6 },
		TurnedBack: func(p xy) float64 { return (math.Abs(p.x)+math.Abs(p.y))*0.707 - 4.4 },
		Sighting:   func(p xy) float64 { return math.Abs(p.length()-3.8) - 1.2 },
	}[symbol]
	b.fill(centre, 10, ink.rim, func(p xy) float64 { return distance(p) - 1.2 })
	b.fill(centre, 8, ink.symbols[symbol], distance)
}

func (b brush) me(centre xy, ink inks) {
	b.disc(centre, 9, ink.text)
	b.disc(centre, 7, ink.rim)
	b.disc(centre, 4.5, ink.symbols[TurnedBack])
}

func (b brush) tree(centre xy, colour color.NRGBA) {
	b.fill(centre, 8, colour, func(p xy) float64 {
		return min(triangle(xy{p.x * 1.25, p.y})-2.6, max(math.Abs(p.x)-0.7, math.Abs(p.y-3.5)-2))
	})
}

func (b brush) forestSign(centre xy, ink inks) {
	dark := ink.text
	dark.A = 150
	b.disc(centre, 9, ink.forest)
	b.tree(centre, dark)
}

// plate is a patch with round corners, behind a text.
func (b brush) plate(at rect, colour color.NRGBA) {
	const radius = 4
	half := at.high.minus(at.low).times(0.5).minus(xy{radius, radius})
	b.fillRect(at.centre(), half.plus(xy{radius, radius}), colour, func(p xy) float64 {
		return xy{max(math.Abs(p.x)-half.x, 0), max(math.Abs(p.y)-half.y, 0)}.length() - radius
	})
}

func (b brush) field(centre xy, colour color.NRGBA) {
	for _, row := range []float64{-3, 0, 3} {
		b.line(centre.plus(xy{-4 - row/2, row}), centre.plus(xy{4 - row/2, row}), 1, colour)
	}
}

// inks are the theme's colours, looked up once for a whole picture.
type inks struct {
	rim, post, text, chosen, picked color.NRGBA
	ground, forest, farm, dim       color.NRGBA
	symbols                         [symbols]color.NRGBA
}

func currentInks() inks {
	ink := inks{
		rim: look.Colour(look.Surface), post: look.Colour(theme.ColorNamePrimary), text: look.Colour(theme.ColorNameForeground),
		chosen: look.Colour(theme.ColorNameForeground), ground: look.Colour(look.Ground), forest: look.Colour(look.Forest), farm: look.Colour(look.Farm),
	}
	ink.dim = ink.text
	ink.picked = look.Colour(look.Amber)
	ink.dim.A = 44
	for symbol := range symbols {
		ink.symbols[symbol] = look.Colour(symbol.Colour())
	}
	return ink
}
