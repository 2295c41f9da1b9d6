package mapview

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
)

// A Pen lets the user draw along the edge. A drag that begins on the edge is a stroke,
// and one that begins anywhere else moves the map as usual.
type Pen struct {
	// OnStroke hears of the numbers of all the stretches that a stroke has passed so far,
	// each time there is one more. OnLift follows when the stroke ends.
	OnStroke func(stretches []int)
	OnLift   func()

	isDragging bool
	// passed is empty during a drag that moves the map.
	passed []int
}

// penReach is how far from the edge, on the screen, a finger still draws on it. It takes
// in a field's band.
const penReach = 26

// drag reports whether the pen has taken the event. The pen may be nil.
func (p *Pen) drag(m *Map, event *fyne.DragEvent) bool {
	if p == nil || !m.hasExtent {
		return false
	}
	step := xy{float64(event.Dragged.DX), float64(event.Dragged.DY)}
	from := xyOf(event.Position).minus(step)
	before := len(p.passed)
	if !p.isDragging {
		p.isDragging = true
		p.touch(m, from)
	}
	if len(p.passed) == 0 {
		return false
	}
	// A quick hand jumps over whole stretches between two events.
	touches := math.Ceil(step.length())
	for touch := 1.0; touch <= touches; touch++ {
		p.touch(m, from.plus(step.times(touch/touches)))
	}
	if len(p.passed) > before {
		p.OnStroke(slices.Clone(p.passed))
	}
	return true
}

// touch adds the stretch that is under the pen, if there is one in sight.
func (p *Pen) touch(m *Map, at xy) {
	match, found := m.sides.index.Nearest(m.view.unproject(at))
	if !found || match.Metres > penReach*m.view.metres || !m.view.holds(at, 0) {
		return
	}
	if number := m.scene.Stretches[match.Path].Number; !slices.Contains(p.passed, number) {
		p.passed = append(p.passed, number)
	}
}

// lift ends a drag. The pen may be nil.
func (p *Pen) lift() {
	if p == nil {
		return
	}
	hasDrawn := len(p.passed) > 0
	p.isDragging = false
	p.passed = nil
	if hasDrawn {
		p.OnLift()
	}
}
