package mapview

import (
	"math"
	"slices"
)

// A badge is a team's number, set off its stretch so that the edge stays in sight.
type badge struct {
	stretch int
	at      xy
}

// placeBadges gives each badge the first of its places that hides no other badge,
// and is not itself hidden by the furniture or the map's border. The badge of a
// post that is out of sight may go out of sight with it.
func (m *Map) placeBadges(furniture []rect) {
	m.badges = nil
	for i, stretch := range m.scene.Stretches {
		if stretch.Team == "" {
			continue
		}
		postInSight := m.view.hasRoom(m.beside(i, 0), 0, furniture)
		places := m.badgePlaces(i)
		free := slices.IndexFunc(places, func(at xy) bool {
			hidesOther := slices.ContainsFunc(m.badges, func(other badge) bool { return other.at.minus(at).length() < 2*postRadius })
			return !hidesOther && (!postInSight || m.view.hasRoom(at, postRadius+2, furniture))
		})
		m.badges = append(m.badges, badge{i, places[max(free, 0)]})
	}
}

// badgePlaces lists the best first: square to the stretch on either side, ever
// farther out, and then the same aslant.
func (m *Map) badgePlaces(stretch int) (places []xy) {
	middle := m.beside(stretch, 0)
	out := m.beside(stretch, 1).minus(middle)
	if out.length() == 0 { // a stretch that is a closed ring has no sides
		out = xy{1, 0}
	}
	for _, degrees := range []float64{0, 30, -30, 60, -60} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		towards := xy{out.x*cos - out.y*sin, out.x*sin + out.y*cos}
		for _, distance := range []float64{25, -25, 52, -52, 79, -79} {
			places = append(places, middle.plus(towards.times(distance)))
		}
	}
	return places
}
