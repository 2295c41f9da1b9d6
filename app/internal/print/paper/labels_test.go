package paper

import (
	"slices"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/edgemap"
	"herds/app/internal/words"
)

func TestNothingOnACrowdedMapHidesATextOrTheEdge(t *testing.T) {
	d, err := New(words.InUse(), "Map", "", time.Time{})
	if err != nil {
		t.Fatal(err)
	}
	const posts = 8
	l := &labeller{Document: d, frame: frameOf(orb.Bound{Max: orb.Point{0.1, 0.1}}, patch{Point{margin, margin}, Point{margin + textWidth, margin + 400}}, 38)}
	var stretches []edgemap.Stretch
	var places []earth.Place
	for i := range posts { // a zigzag, with a post every six points
		north, east := 0.04+0.002*float64(i), 0.004*float64(i%2)
		s := edgemap.Stretch{Number: i + 1, Team: words.ID(i + 1), Path: orb.LineString{{0.05 + east, north}, {0.054 - east, north + 0.002}}}
		stretches = append(stretches, s)
		l.edge = append(l.edge, l.frame.patchesAlong(s.Path)...)
		places = append(places, earth.Place{Name: "Village", At: orb.Point{0.047, north}})
	}
	l.drawPosts(stretches)
	if len(l.taken) != posts {
		t.Fatalf("%d posts have room", len(l.taken))
	}
	l.drawPlaces(places)
	if len(l.taken) == posts {
		t.Fatal("no place is named")
	}
	for i, badge := range l.taken[:posts] {
		if badge.touches(l.edge) || badge.touches(l.taken[i+1:]) {
			t.Errorf("post %d overlaps something", i+1)
		}
	}
	names := slices.DeleteFunc(l.taken[posts:], func(p patch) bool { return p.to.X-p.from.X < 10 }) // not their dots
	for _, name := range names {
		inner := patch{Point{name.from.X + 1, name.from.Y + 1}, Point{name.to.X - 1, name.to.Y - 1}} // its own line ends at its rim
		if inner.touches(l.leaders) || name.touches(l.edge) {
			t.Errorf("the name at %v is struck out", name)
		}
	}
}
