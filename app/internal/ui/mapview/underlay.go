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

// A rendering is the base map, drawn for a view and a margin round it. A drag
// only slides the rendering, while the next is drawn in the background.
type rendering struct {
	renderSpec
	picture  *image.RGBA
	isOpaque bool
}

// A renderSpec is all that decides how a rendering looks.
type renderSpec struct {
	base *basemap.Map
	view view
	// density is the rendering's pixels in one unit.
	density float64
	paper   color.NRGBA
}

const renderingMargin = 160

// serves reports whether a rendering made to this spec would do for another.
func (spec renderSpec) serves(wanted renderSpec) bool {
	drift := spec.view.project(wanted.view.centre).minus(spec.view.size.times(0.5))
	spec.view.centre = wanted.view.centre
	return spec == wanted && max(math.Abs(drift.x), math.Abs(drift.y)) < renderingMargin/2
}

// updateRendering starts on a new rendering if one is needed, and none is under way.
func (m *Map) updateRendering(scale float64, ink inks) {
	// A base map's own lettering would be too small to read at a phone's density.
	wanted := renderSpec{m.base(), m.view, scale / math.Ceil(scale/2-0.01), ink.ground}
	if m.rendering != nil && m.rendering.base != wanted.base {
		m.rendering = nil
	}
	if wanted.base == nil || m.awaitsRendering || m.rendering != nil && m.rendering.serves(wanted) {
		return
	}
	m.awaitsRendering = true
	var made *rendering
	m.underlay.Background(func(ctx context.Context) { made = wanted.render(ctx) }, func() {
		m.rendering = made
		m.awaitsRendering = false
		m.raster.Refresh()
	})
}

// corner is where the rendering starts on the view for which it was made.
var corner = xy{-renderingMargin, -renderingMargin}

func (spec renderSpec) render(ctx context.Context) *rendering {
	pixels := spec.view.size.minus(corner.times(2)).times(spec.density)
	pixels = xy{math.Ceil(pixels.x), math.Ceil(pixels.y)}
	ground := spec.view.unproject(corner).Bound().Extend(spec.view.unproject(corner.plus(pixels.times(1 / spec.density))))
	picture := spec.base.RenderContext(ctx, ground, int(pixels.x), int(pixels.y))
	wash(picture, spec.paper)
	return &rendering{spec, picture, picture.Opaque()}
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

// lookUp gives the rendering's column for each of the brush's, and likewise rows; -1 is off the rendering.
func (r *rendering) lookUp(b brush, v view) (columns, rows []int) {
	start := r.view.project(v.unproject(xy{})).minus(corner).times(r.density)
	step := v.metres / r.view.metres * r.density / b.scale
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
	return along(start.x, step*r.view.squeeze/v.squeeze, b.picture.Rect.Dx(), r.picture.Rect.Dx()), along(start.y, step, b.picture.Rect.Dy(), r.picture.Rect.Dy())
}

// paint lays the rendering down. It first calls beneath if anything would show through.
func (r *rendering) paint(b brush, v view, beneath func()) {
	columns, rows := r.lookUp(b, v)
	if !r.isOpaque || min(columns[0], columns[len(columns)-1], rows[0], rows[len(rows)-1]) < 0 {
		beneath()
	}
	for y, row := range rows {
		if row < 0 {
			continue
		}
		line := r.picture.Pix[row*r.picture.Stride:]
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
