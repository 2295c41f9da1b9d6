package mapview

import (
	"image"
	"image/draw"
	"math"

	"github.com/paulmach/orb"

	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
)

// A backdrop is the painted ground, kept while only what lies on it changes.
type backdrop struct {
	picture   *image.RGBA
	view      view
	ink       inks
	rendering *rendering
}

func (m *Map) paint(width, height int) image.Image {
	b := brush{image.NewRGBA(image.Rect(0, 0, width, height)), float64(width) / m.view.size.x}
	if !m.hasExtent || m.view.size.x < 1 || b.picture.Rect.Empty() {
		return b.picture
	}
	ink := currentInks()
	m.updateRendering(b.scale, ink)
	if old := m.backdrop; old.picture == nil || old.picture.Rect != b.picture.Rect || old.view != m.view || old.ink != ink || old.rendering != m.rendering {
		m.backdrop = backdrop{image.NewRGBA(b.picture.Rect), m.view, ink, m.rendering}
		m.paintGround(brush{m.backdrop.picture, b.scale}, ink)
	}
	copy(b.picture.Pix, m.backdrop.picture.Pix)
	darken(b.picture, m.motion.Darkness)
	m.paintTracks(b)
	m.paintShapes(b, ink)
	if m.rendering != nil {
		m.paintTrees(b, ink)
	}
	m.paintFields(b, ink)
	m.lettering.paint(b, ink)
	m.paintEdge(b, ink)
	m.paintHandles(b, ink)
	m.paintEveningMoves(b, ink)
	m.paintMarks(b, ink)
	for _, badge := range m.badges {
		b.line(m.beside(badge.stretch, 0), badge.at, 2.5, ink.post)
	}
	m.paintSightings(b, ink)
	for _, badge := range m.badges {
		b.badge(badge.at, postRadius, badge.duty, ink)
	}
	m.paintMotion(b, ink)
	if m.scene.Focus != nil {
		b.ring(m.view.project(*m.scene.Focus), 13, 6, ink.rim)
		b.ring(m.view.project(*m.scene.Focus), 13, 3, ink.chosen)
	}
	if m.scene.Me != nil {
		b.me(m.view.project(*m.scene.Me), ink)
	}
	roundCorners(b)
	return b.picture
}

func (m *Map) paintGround(b brush, ink inks) {
	tints := func() { m.sides.paint(b, m.view, ink) }
	switch {
	case m.scene.Picture != nil:
		m.scene.Picture.paint(b, m.view, ink)
	case m.rendering != nil:
		m.rendering.paint(b, m.view, tints)
	default:
		tints()
	}
}

// trace projects a path, and drops the points that would not show.
func (v view) trace(path orb.LineString) []xy {
	points := []xy{v.project(path[0])}
	for i, p := range path[1:] {
		if at := v.project(p); at.minus(points[len(points)-1]).length() > 2 || i == len(path)-2 {
			points = append(points, at)
		}
	}
	return points
}

func (m *Map) paintEdge(b brush, ink inks) {
	traces := make([][]xy, len(m.scene.Stretches))
	for i, stretch := range m.scene.Stretches {
		traces[i] = m.view.trace(stretch.Path)
		if stretch.Chosen {
			b.path(traces[i], stretch.grade().width+9, ink.chosen)
		}
	}
	for i, stretch := range m.scene.Stretches {
		if !stretch.Retired {
			b.path(traces[i], stretch.grade().width+3, ink.rim)
		}
	}
	for i, stretch := range m.scene.Stretches {
		grade := stretch.grade()
		if stretch.Retired {
			grade = grades[0]
			grade.width = 1
		}
		b.path(traces[i], grade.width, look.Colour(grade.colour))
	}
	for i, points := range traces { // a gap parts each segment from the next
		if along := points[1].minus(points[0]); !m.scene.Stretches[i].Retired && points[len(points)-1].minus(points[0]).length() > 8 {
			across := xy{along.y, -along.x}.times(5 / max(along.length(), 1e-9))
			b.line(points[0].minus(across), points[0].plus(across), 1.6, ink.rim)
		}
	}
}

// paintMarks leaves out a mark that one of its kind would hide.
func (m *Map) paintMarks(b brush, ink inks) {
	const cell, reach = 6, 10
	side := int(2 * reach * b.scale)
	var stamps [symbols]*image.RGBA
	for symbol := range symbols {
		stamps[symbol] = image.NewRGBA(image.Rect(0, 0, side, side))
		brush{stamps[symbol], b.scale}.symbol(xy{reach, reach}, symbol, ink)
	}
	columns := int(m.view.size.x)/cell + 1
	painted := make([][symbols]bool, columns*(int(m.view.size.y)/cell+1))
	for _, mark := range m.scene.Marks {
		at := m.view.project(mark.At)
		if !m.view.holds(at, 0) {
			continue
		}
		if seen := &painted[int(at.y)/cell*columns+int(at.x)/cell][mark.Symbol]; !*seen {
			*seen = true
			stamp := stamps[mark.Symbol]
			corner := at.minus(xy{reach, reach}).times(b.scale)
			draw.Draw(b.picture, stamp.Rect.Add(image.Pt(int(math.Round(corner.x)), int(math.Round(corner.y)))), stamp, image.Point{}, draw.Over)
		}
	}
}

func roundCorners(b brush) {
	radius := parts.Radius * b.scale
	size := b.picture.Rect.Size()
	for y := range min(int(radius), size.Y/2) {
		for x := range min(int(radius), size.X/2) {
			cover := min(max(radius-math.Hypot(radius-float64(x)-0.5, radius-float64(y)-0.5)+0.5, 0), 1)
			for _, corner := range []image.Point{{x, y}, {size.X - 1 - x, y}, {x, size.Y - 1 - y}, {size.X - 1 - x, size.Y - 1 - y}} {
				pixel := b.picture.Pix[b.picture.PixOffset(corner.X, corner.Y):][:4]
				for i := range pixel {
					pixel[i] = uint8(float64(pixel[i]) * cover)
				}
			}
		}
	}
}
