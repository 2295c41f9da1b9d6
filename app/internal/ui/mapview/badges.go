package mapview

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/ui/look"
)

// A badge is a team's number, set off its stretch so that the edge stays in sight.
type badge struct {
	stretch int
	duty    duty
	at      xy
}

// A duty is what a team does tonight, and decides how its badge looks.
type duty int

const (
	onPost duty = iota
	movedForTonight
	onCall
	duties
)

func (d duty) numberColour() fyne.ThemeColorName {
	return [duties]fyne.ThemeColorName{theme.ColorNameForegroundOnPrimary, look.OnAmber, theme.ColorNamePrimary}[d]
}

const postRadius = 12

// badge is a disc for a post, an outlined disc for tonight's post, and a hollow square for a waiting place.
func (b brush) badge(centre xy, radius float64, duty duty, ink inks) {
	switch duty {
	case movedForTonight:
		b.disc(centre, radius+2, ink.text)
		b.disc(centre, radius, ink.picked)
	case onCall:
		side := xy{2, 2}.times(radius)
		b.plate(rectAbout(centre, side.plus(xy{4, 4})), ink.rim)
		b.plate(rectAbout(centre, side.plus(xy{1, 1})), ink.post)
		b.plate(rectAbout(centre, side.minus(xy{4, 4})), ink.rim)
	default:
		b.disc(centre, radius+2, ink.rim)
		b.disc(centre, radius, ink.post)
	}
}

// dutyOn is that of the team on a stretch.
func (s Scene) dutyOn(stretch int) duty {
	switch {
	case s.Stretches[stretch].OnCall:
		return onCall
	case s.isMovedTo(stretch):
		return movedForTonight
	}
	return onPost
}

// placeBadges gives each badge the first of its places that hides no other badge and no
// fresh sighting, and is not itself hidden by the furniture or the map's border. The badge
// of a post that is out of sight may go out of sight with it.
func (m *Map) placeBadges(furniture []rect) {
	m.badges = nil
	for i, stretch := range m.scene.Stretches {
		if stretch.Team == "" {
			continue
		}
		postInSight := m.view.hasRoom(m.beside(i, 0), 0, furniture)
		places := m.badgePlaces(i)
		free := slices.IndexFunc(places, func(at xy) bool {
			return !m.badgeWouldHide(at) && (!postInSight || m.view.hasRoom(at, postRadius+2, furniture))
		})
		m.badges = append(m.badges, badge{i, m.scene.dutyOn(i), places[max(free, 0)]})
	}
}

func (m *Map) badgeWouldHide(at xy) bool {
	covered := rectAbout(at, xy{2, 2}.times(postRadius))
	return slices.ContainsFunc(m.badges, func(other badge) bool { return other.at.minus(at).length() < 2*postRadius }) ||
		slices.ContainsFunc(m.sightings, func(sign sightingSign) bool { return sign.room().meets(covered) })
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
		aslant := xy{out.x*cos - out.y*sin, out.x*sin + out.y*cos}
		for _, distance := range []float64{25, -25, 52, -52, 79, -79} {
			places = append(places, middle.plus(aslant.times(distance)))
		}
	}
	return places
}
