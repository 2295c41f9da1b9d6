package mapview

import (
	"context"
	"image"
	"image/color"
	"math"

	"herds/app/internal/formats/basemap"
)

// An Underlay is a base map, and the means to read it without holding up the window.
type Underlay struct {
	// Map gives the base map at each refresh. It may be nil, and may give nil.
	Map func() *basemap.Map
	// Background runs do off the window's goroutine, and then calls then on it.
	Background func(do func(context.Context), then func())
}

// base is nil for a scene with a [Picture], which is invented ground.
func (m *Map) base() *basemap.Map {
	if m.scene.Picture != nil || m.underlay.Map == nil {
		return nil
	}
	return m.underlay.Map()
}

// A sheet is the base map, drawn for a view and a margin round it. A drag
// only slides the sheet, while the next is drawn in the background.
type sheet struct {
	order
	picture  *image.RGBA
	isOpaque bool
}

// An order is all that decides how a sheet looks.
type order struct {
	base *basemap.Map
	view view
	// density is the sheet's pixels in one unit.
	density float64
	paper   color.NRGBA
}

const sheetMargin = 160

// serves reports whether a sheet made to this order would do for another.
func (o order) serves(wanted order) bool {
	drift := o.view.project(wanted.view.centre).minus(o.view.size.times(0.5))
	o.view.centre = wanted.view.centre
	return o == wanted && max(math.Abs(drift.x), math.Abs(drift.y)) < sheetMargin/2
}

// tendSheet starts on a new sheet if one is needed, and none is under way.
func (m *Map) tendSheet(scale float64, ink inks) {
	// A base map's own lettering would be too small to read at a phone's density.
	wanted := order{m.base(), m.view, scale / math.Ceil(scale/2-0.01), ink.ground}
	if m.sheet != nil && m.sheet.base != wanted.base {
		m.sheet = nil
	}
	if wanted.base == nil || m.awaitsSheet || m.sheet != nil && m.sheet.serves(wanted) {
		return
	}
	m.awaitsSheet = true
	var made *sheet
	m.underlay.Background(func(ctx context.Context) { made = wanted.fill(ctx) }, func() {
		m.sheet = made
		m.awaitsSheet = false
		m.raster.Refresh()
	})
}

// corner is where the sheet starts on the view for which it was made.
var corner = xy{-sheetMargin, -sheetMargin}

func (o order) fill(ctx context.Context) *sheet {
	pixels := o.view.size.minus(corner.times(2)).times(o.density)
	pixels = xy{math.Ceil(pixels.x), math.Ceil(pixels.y)}
	ground := o.view.unproject(corner).Bound().Extend(o.view.unproject(corner.plus(pixels.times(1 / o.density))))
	picture := o.base.RenderContext(ctx, ground, int(pixels.x), int(pixels.y))
	wash(picture, o.paper)
	return &sheet{o, picture, picture.Opaque()}
}

// wash fades a picture towards the paper, so that the edge stands out on it. On
// the night's dark paper it fades far more, or it would dazzle.
func wash(picture *image.RGBA, paper color.NRGBA) {
	share := 64
	if paper.G < 128 {
		share = 165
	}
	for pixel := picture.Pix; len(pixel) >= 4; pixel = pixel[4:] {
		for i, tone := range [3]uint8{paper.R, paper.G, paper.B} {
			pixel[i] = uint8((int(pixel[i])*(256-share) + int(tone)*int(pixel[3])/255*share) >> 8 & 0xff)
		}
	}
}

// lookUp gives the sheet's column for each of the brush's, and likewise rows; -1 is off the sheet.
func (s *sheet) lookUp(b brush, v view) (columns, rows []int) {
	start := s.view.project(v.unproject(xy{})).minus(corner).times(s.density)
	step := v.metres / s.view.metres * s.density / b.scale
	along := func(start, step float64, count, limit int) []int {
		found := make([]int, count)
		for i := range found {
			found[i] = int(math.Floor(start + (float64(i)+0.499)*step))
			if found[i] < 0 || found[i] >= limit {
				found[i] = -1
			}
		}
		return found
	}
	return along(start.x, step*s.view.squeeze/v.squeeze, b.picture.Rect.Dx(), s.picture.Rect.Dx()), along(start.y, step, b.picture.Rect.Dy(), s.picture.Rect.Dy())
}

// paint lays the sheet down. It first calls beneath if anything would show through.
func (s *sheet) paint(b brush, v view, beneath func()) {
	columns, rows := s.lookUp(b, v)
	if !s.isOpaque || min(columns[0], columns[len(columns)-1], rows[0], rows[len(rows)-1]) < 0 {
		beneath()
	}
	for y, row := range rows {
		if row < 0 {
			continue
		}
		line := s.picture.Pix[row*s.picture.Stride:]
		out := b.picture.Pix[y*b.picture.Stride:]
		for x, column := range columns {
			if column >= 0 {
				over((*[4]uint8)(out[4*x:]), [4]uint8(line[4*column:]))
			}
		}
	}
}

func over(below *[4]uint8, above [4]uint8) {
	if above[3] == 255 {
		*below = above
		return
	}
	for i := range below {
		below[i] = above[i] + uint8(int(below[i])*int(255-above[3])/255&0xff)
	}
}
