package mapview

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"github.com/paulmach/orb"

	"herds/app/internal/ui/look"
	"herds/app/internal/ui/parts"
	"herds/learner/boundary"
)

// A Map shows a [Scene]. It is dragged to pan, and scrolled to zoom.
type Map struct {
	parts.Drawing
	// OnTap, if set, hears of a click or a touch.
	OnTap func(Tap)
	// Pen, if set, takes the drags that begin on the edge.
	Pen *Pen

	underlay  Underlay
	scene     Scene
	motion    Motion
	sides     sides
	middles   []orb.Point
	badges    []badge
	sightings []sightingSign
	view      view
	backdrop  backdrop
	// extent is the scene's. A scene that has none shows nothing.
	extent    orb.Bound
	hasExtent bool
	// places are the scene's, in the order in which they are given room.
	places          []Place
	lettering       lettering
	rendering       *rendering
	awaitsRendering bool
	// steered is set once the user has moved the view, which then stays put.
	steered bool

	raster  *canvas.Raster
	keys    []fyne.CanvasObject
	buttons fyne.CanvasObject
}

// A Tap is a place that the user picked.
type Tap struct {
	At orb.Point
	// Stretch is the number of the stretch under the finger, or 0.
	Stretch int
	// Reach is the ground, in metres, that a finger covers at this zoom.
	Reach float64
}

// New returns a map with nothing on it but its underlay, which may be the zero one.
func New(underlay Underlay) *Map {
	m := &Map{underlay: underlay, sides: sidesOf(nil)}
	m.Least = fyne.NewSize(200, 160)
	m.Draw = m.draw
	m.raster = canvas.NewRaster(m.paint)
	zoom := func(factor float64) func() {
		return func() { m.steer(m.view.zoomed(factor, m.view.size.times(0.5))) }
	}
	m.buttons = parts.Surface(false, parts.Column(0,
		parts.Quiet("", theme.ContentAddIcon(), zoom(1.6)),
		parts.Quiet("", theme.ContentRemoveIcon(), zoom(1/1.6)),
		parts.Quiet("", theme.ZoomFitIcon(), m.Fit),
	))
	m.ExtendBaseWidget(m)
	return m
}

// NewStill returns a map with no buttons, which always fits its scene.
func NewStill(underlay Underlay) *Map {
	m := New(underlay)
	m.buttons = nil
	return m
}

// SetScene replaces what the map shows.
func (m *Map) SetScene(scene Scene) {
	moved := scene.Picture != m.scene.Picture || !slices.EqualFunc(scene.Stretches, m.scene.Stretches, sameGround)
	if moved {
		m.sides = sidesOf(scene.Stretches)
		m.backdrop = backdrop{}
		m.middles = nil
		for _, stretch := range m.sides.stretches {
			m.middles = append(m.middles, boundary.Middle(stretch.Path))
		}
	}
	if moved || !slices.Equal(scene.Places, m.scene.Places) {
		m.places = m.sides.nearestFirst(scene.Places)
	}
	m.scene = scene
	m.keys = legendKeys(scene, m.base() != nil)
	m.extent, m.hasExtent = scene.Extent()
	m.Refresh()
}

func sameGround(a, b Stretch) bool {
	return a.Forest == b.Forest && a.Retired == b.Retired && a.Path.Equal(b.Path)
}

// Fit shows the whole edge.
func (m *Map) Fit() {
	m.steered = false
	m.Refresh()
}

// LookAt pans and zooms to some ground.
func (m *Map) LookAt(ground orb.Bound) { m.steer(viewOf(ground, m.view.size, 0)) }

// Reveal pans to a place if it is out of sight.
func (m *Map) Reveal(p orb.Point) {
	if v := m.view; v.metres > 0 && !v.holds(v.project(p), 20) {
		v.centre = p
		m.steer(v)
	}
}

// PositionOf is where a place appears on the map.
func (m *Map) PositionOf(p orb.Point) fyne.Position {
	at := m.view.project(p)
	return fyne.NewPos(float32(at.x), float32(at.y))
}

func (m *Map) steer(to view) {
	if m.buttons != nil && m.hasExtent {
		m.view = to
		m.steered = true
		m.Refresh()
	}
}

func xyOf(p fyne.Position) xy { return xy{float64(p.X), float64(p.Y)} }

// Dragged implements [fyne.Draggable].
func (m *Map) Dragged(event *fyne.DragEvent) {
	isDrawing := m.Pen.drag(m, event)
	if isDrawing {
		return
	}
	m.steer(m.view.panned(xy{float64(event.Dragged.DX), float64(event.Dragged.DY)}))
}

// DragEnd implements [fyne.Draggable].
func (m *Map) DragEnd() { m.Pen.lift() }

// Scrolled implements [fyne.Scrollable].
func (m *Map) Scrolled(event *fyne.ScrollEvent) {
	m.steer(m.view.zoomed(math.Exp(min(max(float64(event.Scrolled.DY)/100, -0.4), 0.4)), xyOf(event.Position)))
}

// Tapped implements [fyne.Tappable].
func (m *Map) Tapped(event *fyne.PointEvent) {
	if m.OnTap == nil || !m.hasExtent {
		return
	}
	const finger = 20
	at := xyOf(event.Position)
	tap := Tap{At: m.view.unproject(at), Reach: finger * m.view.metres}
	if match, found := m.sides.index.Nearest(tap.At); found && match.Metres <= tap.Reach {
		tap.Stretch = m.scene.Stretches[match.Path].Number
	}
	for _, badge := range m.badges {
		if badge.at.minus(at).length() <= postRadius+2 {
			tap.Stretch = m.scene.Stretches[badge.stretch].Number
		}
	}
	m.OnTap(tap)
}

// TappedSecondary implements [fyne.SecondaryTappable].
func (m *Map) TappedSecondary(event *fyne.PointEvent) { parts.SlowPress(m, event) }

// beside is the place at a distance from a stretch's middle, towards the forest.
func (m *Map) beside(i int, distance float64) xy {
	stretch := m.scene.Stretches[i]
	along := m.view.project(stretch.Path[len(stretch.Path)-1]).minus(m.view.project(stretch.Path[0]))
	if stretch.Forest == boundary.Right {
		distance = -distance
	}
	return m.view.project(m.middles[i]).plus(xy{along.y, -along.x}.times(distance / max(along.length(), 1e-9)))
}

func (m *Map) draw(size fyne.Size) []fyne.CanvasObject {
	if !m.hasExtent || size.Width < 1 {
		blank := parts.On(look.Ground, parts.Column(0))
		blank.Resize(size)
		return []fyne.CanvasObject{blank}
	}
	credit := m.creditFor(size)
	m.view.size = xy{float64(size.Width), float64(size.Height)}
	furniture := m.fixedFurniture(size, credit)
	if !m.steered {
		m.view = m.fitted(m.view.size, sizeOf(credit).y, rectsOf(furniture))
	}
	furniture = slices.Insert(furniture, 0, pinnedScaleBar(m.view))
	covered := rectsOf(furniture)
	m.placeSightings()
	m.placeBadges(covered)
	m.raster.Resize(size)
	m.letter(covered)
	return slices.Concat([]fyne.CanvasObject{m.raster}, m.lettering.texts, furniture)
}

// creditFor keeps clear of the buttons on a low map. It is empty if there is nobody to credit.
func (m *Map) creditFor(size fyne.Size) fyne.CanvasObject {
	text := m.base().Credit()
	width := size.Width - 2*parts.Near
	if text == "" {
		return parts.Column(0)
	}
	wide := credit(text, width)
	if m.buttons != nil && m.buttons.MinSize().Height+wide.MinSize().Height > size.Height-parts.Apart {
		return credit(text, width-m.buttons.MinSize().Width-parts.Tight)
	}
	return wide
}

// pinnedScaleBar is the one piece of furniture that changes with the zoom.
func pinnedScaleBar(v view) fyne.CanvasObject {
	return parts.Pin(scaleBar(v), parts.Near, parts.Near, 0, 0)
}

// fixedFurniture is the rest of what lies over the map, at its corners.
func (m *Map) fixedFurniture(size fyne.Size, credit fyne.CanvasObject) (objects []fyne.CanvasObject) {
	const margin = parts.Near
	foot := size.Height - margin
	if m.buttons != nil {
		objects = append(objects, parts.Pin(m.buttons, size.Width-margin, margin, 1, 0))
	}
	if m.base().Credit() != "" {
		objects = append(objects, parts.Pin(credit, margin, size.Height-parts.Tight, 0, 1))
		foot = credit.Position().Y - parts.Tight
	}
	if m.view.hasLegend() && len(m.keys) > 0 {
		objects = append(objects, parts.Pin(legend(m.keys, size.Width-2*margin), margin, foot, 0, 1))
	}
	return objects
}
