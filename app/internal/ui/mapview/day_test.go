package mapview

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"github.com/paulmach/orb"

	"herds/app/internal/maybe"
	"herds/app/internal/ui/look"
	"herds/learner/boundary"
)

func (m *Map) shows(colour fyne.ThemeColorName, at xy) bool {
	got, want := m.paint(600, 500).At(int(at.x), int(at.y)), look.Colour(colour)
	red, green, blue, _ := got.RGBA()
	return red>>8 == uint32(want.R) && green>>8 == uint32(want.G) && blue>>8 == uint32(want.B)
}

func TestASightingsArrowPointsTheWayThatTheElephantsWent(t *testing.T) {
	m := northward(t, boundary.Right)
	for degrees, way := range map[float64]xy{0: {0, -1}, 90: {1, 0}, 225: {-0.7, 0.7}} {
		scene := m.scene
		scene.FreshSightings = []FreshSighting{{At: orb.Point{77.01, 9.32}, Age: "now", Heading: maybe.Of(degrees)}}
		m.SetScene(scene)
		at, out := m.sightings[0].at, way.times(2*sightingRadius)
		if !m.shows(look.Sighting, at.plus(out)) || m.shows(look.Sighting, at.minus(out)) {
			t.Errorf("the arrow for %v° points another way", degrees)
		}
	}
}

func TestABurstOfSightingsAtOneSpotShowsTheNewestAndHidesNoBadge(t *testing.T) {
	m := northward(t, boundary.Right)
	scene := m.scene
	scene.Stretches[0].Team = "1"
	m.SetScene(scene)
	spot := m.view.unproject(m.badges[0].at)
	scene.FreshSightings = append([]FreshSighting{{At: spot, Age: "newest"}}, slices.Repeat([]FreshSighting{{At: spot, Age: "older"}}, 500)...)
	m.SetScene(scene)
	var ages []string
	for _, object := range m.lettering.texts {
		if text := object.(*canvas.Text).Text; text == "newest" || text == "older" {
			ages = append(ages, text)
		}
	}
	if !slices.Equal(ages, []string{"newest"}) {
		t.Errorf("the ages are %q", ages)
	}
	if gap := m.badges[0].at.minus(m.sightings[0].at).length(); gap < postRadius+sightingRadius {
		t.Errorf("the badge is only %v from the sighting", gap)
	}
}

func TestOnlyAnAcceptedMoveChangesATeamsBadge(t *testing.T) {
	m := northward(t, boundary.Right)
	scene := m.scene
	scene.Stretches[1].Team = "1"
	for _, advised := range []bool{true, false} {
		scene.EveningMoves = []EveningMove{{From: 0, To: 1, Advised: advised}}
		m.SetScene(scene)
		if isAmber := m.shows(look.Amber, m.badges[0].at); isAmber == advised {
			t.Errorf("advised: %v, and amber: %v", advised, isAmber)
		}
	}
}
