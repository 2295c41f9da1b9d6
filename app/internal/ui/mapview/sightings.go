package mapview

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"herds/app/internal/maybe"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// A FreshSighting shows where elephants may still be.
type FreshSighting struct {
	At orb.Point
	// Age is written beside the sign, where there is room.
	Age string
	// Heading is in degrees clockwise from north.
	Heading maybe.Value[float64]
}

// A sightingSign is a fresh sighting at its place on the screen.
type sightingSign struct {
	FreshSighting
	at xy
	// label is where its age is written, or is nil if there is no room.
	label *rect
}

const sightingRadius = 12

// room is what the sign covers, with its arrow.
func (s sightingSign) room() rect {
	covered := rectAbout(s.at, xy{2, 2}.times(sightingRadius+1))
	if degrees, known := s.Heading.Get(); known {
		tip := s.at.plus(towards(degrees).times(arrowReach * sightingRadius))
		return rectRound([]xy{covered.low, covered.high, tip})
	}
	return covered
}

// placeSightings leaves out a sighting that is out of sight, or that an earlier one in the scene would hide.
func (m *Map) placeSightings() {
	m.sightings = nil
	for _, sighting := range m.scene.FreshSightings {
		at := m.view.project(sighting.At)
		hides := func(other sightingSign) bool { return other.at.minus(at).length() < sightingRadius }
		if m.view.holds(at, 0) && !slices.ContainsFunc(m.sightings, hides) {
			m.sightings = append(m.sightings, sightingSign{FreshSighting: sighting, at: at})
		}
	}
}

// labelSightings writes each age on the first side of its sign that is free, and if it can, clear of the edge.
func (m *Map) labelSightings() {
	for _, sign := range m.sightings {
		m.lettering.taken = append(m.lettering.taken, sign.room())
	}
	for i, sign := range m.sightings {
		text := parts.Word(sign.Age, Sighting.Colour(), nameSize, true)
		free := slices.DeleteFunc(sign.room().neighbours(sizeOf(text).plus(xy{8, 0})), func(label rect) bool { return !m.isFree(label) })
		if len(free) > 0 {
			clearOfEdge := slices.IndexFunc(free, func(label rect) bool { return !m.hidesEdge(label) })
			m.sightings[i].label = &free[max(clearOfEdge, 0)]
			m.lettering.put(text, *m.sightings[i].label, false)
		}
	}
}

// neighbours are the rectangles of a size that lie against a's sides, and then against its corners.
func (a rect) neighbours(size xy) (around []rect) {
	reach := a.high.minus(a.low).plus(size).times(0.5).plus(xy{1, 1})
	for _, side := range []xy{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}} {
		around = append(around, rectAbout(a.centre().plus(xy{side.x * reach.x, side.y * reach.y}), size))
	}
	return around
}

// paintSightings gives each age a plate of its own, since the lettering's plates lie under the edge.
func (m *Map) paintSightings(b brush, ink inks) {
	for _, sign := range slices.Backward(m.sightings) {
		if sign.label != nil {
			b.plate(*sign.label, ink.rim)
		}
		b.freshSighting(sign.at, sightingRadius, sign.Heading, ink)
	}
}

// towards is one unit along a bearing.
func towards(degrees float64) xy {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return xy{sin, -cos}
}

// arrowReach is how far a heading's arrow reaches from the middle of its sign, in radii.
const arrowReach = 2.3

// freshSighting is an elephant on a disc, with an arrow if the heading is known.
func (b brush) freshSighting(centre xy, radius float64, heading maybe.Value[float64], ink inks) {
	colour := ink.symbols[Sighting]
	b.disc(centre, radius+2, ink.rim)
	if degrees, known := heading.Get(); known {
		tip := centre.plus(towards(degrees).times(arrowReach * radius))
		b.arrow([]xy{centre, tip}, radius/3.5, colour, ink.rim)
	}
	b.disc(centre, radius, colour)
	size := radius / 11
	b.fill(centre, radius, ink.rim, func(p xy) float64 { return standingElephant(p.times(1/size)) * size })
}

// standingElephant is the shape of one from the side, facing left.
func standingElephant(p xy) float64 {
	limb := func(from, to xy, radius float64) float64 {
		along := to.minus(from)
		share := min(max(p.minus(from).dot(along)/along.dot(along), 0), 1)
		return p.minus(from.plus(along.times(share))).length() - radius
	}
	body := limb(xy{0, -1.4}, xy{3.6, -1.2}, 3.7)
	head := p.minus(xy{-4.4, -2.6}).length() - 2.9
	trunk := limb(xy{-6.5, -2.2}, xy{-6.8, 3.6}, 0.95)
	legs := min(limb(xy{-1.2, 0}, xy{-1.2, 5}, 1.4), limb(xy{5, 0}, xy{5, 5}, 1.4))
	return min(body, head, trunk, legs)
}

func sightingKeys(scene Scene) []fyne.CanvasObject {
	if len(scene.FreshSightings) == 0 {
		return nil
	}
	sign := swatch(20, func(b brush, at xy, ink inks) { b.freshSighting(at, 9, maybe.Value[float64]{}, ink) })
	keys := []fyne.CanvasObject{key(sign, small(words.T("Fresh sighting")))}
	if slices.ContainsFunc(scene.FreshSightings, func(s FreshSighting) bool { return s.Heading.Known() }) {
		arrow := swatch(22, func(b brush, at xy, ink inks) {
			b.arrow([]xy{at.minus(xy{8, 0}), at.plus(xy{9, 0})}, 2.6, ink.symbols[Sighting], ink.rim)
		})
		keys = append(keys, key(arrow, small(words.T("Heading"))))
	}
	return keys
}
