package mapview

import (
	"cmp"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A Place is a village, or anything else that has a label.
type Place struct {
	Name string
	At   orb.Point
}

func sizeOf(object fyne.CanvasObject) xy {
	size := object.MinSize()
	return xy{float64(size.Width), float64(size.Height)}
}

// lettering is the texts on a map, of which none covers another.
type lettering struct {
	texts []fyne.CanvasObject
	taken []rect
	// plates are painted behind texts, and dots where places lie.
	plates []rect
	dots   []xy
}

func (l *lettering) isTaken(b rect) bool { return slices.ContainsFunc(l.taken, b.meets) }

func (l *lettering) put(text *canvas.Text, at rect, plated bool) {
	l.texts = append(l.texts, parts.Pin(text, float32(at.centre().x), float32(at.centre().y), 0.5, 0.5))
	l.taken = append(l.taken, at)
	if plated {
		l.plates = append(l.plates, at)
	}
}

func (l *lettering) paint(b brush, ink inks) {
	plate := ink.rim
	plate.A = 190
	for _, at := range l.plates {
		b.plate(at, plate)
	}
	for _, at := range l.dots {
		b.fill(at, 5, ink.rim, func(p xy) float64 { return max(math.Abs(p.x), math.Abs(p.y)) - 4 })
		b.fill(at, 4, ink.text, func(p xy) float64 { return max(math.Abs(p.x), math.Abs(p.y)) - 2.5 })
	}
}

// letter labels the posts, and then as many sightings, shapes, segments and places as
// there is room for between the furniture.
func (m *Map) letter(furniture []rect) {
	m.lettering = lettering{taken: slices.Clone(furniture)}
	l := &m.lettering
	for _, badge := range m.badges {
		if m.view.holds(badge.at, 12) {
			l.put(parts.Word(m.scene.Stretches[badge.stretch].Team, badge.duty.numberColour(), 13, true), rectAbout(badge.at, xy{2, 2}.times(postRadius+2)), false)
		}
	}
	m.labelSightings()
	m.nameShapes()
	m.numberStretches()
	m.namePlaces()
}

func (m *Map) numberStretches() {
	ink := look.Muted
	plated := m.base() != nil
	if m.scene.Picture != nil {
		ink = look.OnPicture
	} else if plated {
		ink = theme.ColorNameForeground
	}
	for i, stretch := range m.scene.Stretches {
		at := m.beside(i, 17)
		if stretch.Number > 0 && !stretch.Retired && m.view.holds(at, 14) && !m.lettering.isTaken(rectAbout(at, xy{34, 34})) && !m.isNearEdge(at, 8) {
			text := parts.Word(words.ID(stretch.Number), ink, 11, false)
			m.lettering.put(text, rectAbout(at, xy{sizeOf(text).x + 5, 14}), plated)
		}
	}
}

const (
	nameSize, longestName = 12, 24
	// areaPerName keeps names from burying the map, and mostMeasured bounds the
	// work of looking for room.
	areaPerName, mostMeasured = 9000, 250
)

func nameText(name string, colour fyne.ThemeColorName) (*canvas.Text, xy) {
	text := parts.Word(words.Shorten(name, longestName), colour, nameSize, false)
	return text, sizeOf(text).plus(xy{6, 0})
}

func (m *Map) isFree(b rect) bool {
	return m.view.holds(b.low, 2) && m.view.holds(b.high, 2) && !m.lettering.isTaken(b)
}

func (m *Map) isNearEdge(at xy, reach float64) bool {
	match, found := m.sides.index.Nearest(m.view.unproject(at))
	return found && match.Metres < reach*m.view.metres
}

// hidesEdge tries places along a label's middle line.
func (m *Map) hidesEdge(b rect) bool {
	reach := (b.high.y-b.low.y)/2 + 3
	for x := b.low.x + reach/2; x < b.high.x; x += reach {
		if m.isNearEdge(xy{x, b.centre().y}, reach) {
			return true
		}
	}
	return false
}

func (m *Map) namePlaces() {
	const gap = 6
	l := &m.lettering
	measured := 0
	for _, place := range m.places {
		if len(l.dots) > int(m.view.size.x*m.view.size.y/areaPerName) || measured == mostMeasured {
			return
		}
		at := m.view.project(place.At)
		dot := rectAbout(at, xy{8, 8})
		if !m.isFree(dot) || slices.ContainsFunc(l.dots, rectAbout(at, xy{70, 44}).holds) {
			continue
		}
		measured++
		text, size := nameText(place.Name, theme.ColorNameForeground)
		across, down := size.x/2+gap, size.y/2+gap
		for _, offset := range []xy{{across, 0}, {-across, 0}, {0, -down}, {0, down}} {
			if label := rectAbout(at.plus(offset), size); m.isFree(label) && !m.hidesEdge(label) {
				l.put(text, label, true)
				l.dots = append(l.dots, at)
				l.taken = append(l.taken, dot)
				break
			}
		}
	}
}

func (m *Map) nameShapes() {
	const narrowest = 44
	measured := 0
	for _, shape := range m.scene.Shapes {
		at := m.view.project(shape.Centre)
		span := m.view.project(shape.Bound.Max).minus(m.view.project(shape.Bound.Min))
		if shape.Name == "" || !m.view.holds(at, 0) || span.length() < narrowest {
			continue
		}
		measured++
		if measured > mostMeasured {
			return
		}
		if text, size := nameText(shape.Name, theme.ColorNameForeground); size.x < 0.7*span.length() && m.isFree(rectAbout(at, size)) && !m.hidesEdge(rectAbout(at, size)) {
			m.lettering.put(text, rectAbout(at, size), m.base() != nil)
		}
	}
}

// nearestFirst gives the places by the edge the first claim on room.
func (s sides) nearestFirst(places []Place) []Place {
	metres := make(map[orb.Point]float64, len(places))
	for _, place := range places {
		match, _ := s.index.Nearest(place.At)
		metres[place.At] = match.Metres
	}
	return slices.SortedStableFunc(slices.Values(places), func(a, b Place) int { return cmp.Compare(metres[a.At], metres[b.At]) })
}
