package ui

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/paulmach/orb"

	"herds/app/internal/folders"
	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/ui/mapview"
	"herds/learner/boundary"
)

// compartments is a grid of squares of 0.01°, north and east of 9.3 N, 77 E, with
// steps points along each side. Each column is a beat.
func compartments(columns, rows, steps int) string {
	var features []string
	for n := range columns * rows {
		column, row := n/rows, n%rows
		corners, ring := [][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}, {0, 0}}, []string{}
		for i := range 4*steps + 1 {
			from, to, share := corners[i/steps], corners[i/steps+1], float64(i%steps)/float64(steps)
			ring = append(ring, fmt.Sprintf("[%.7f,%.7f]",
				77+(float64(column+from[0])+share*float64(to[0]-from[0]))/100, 9.3+(float64(row+from[1])+share*float64(to[1]-from[1]))/100))
		}
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{"name":"C%d","beat":"Beat %d"},"geometry":{"type":"Polygon","coordinates":[[%s]]}}`,
			n+1, column+1, strings.Join(ring, ",")))
	}
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + "]}"
}

func (u user) tapsMapAt(places ...orb.Point) {
	u.t.Helper()
	for _, p := range places {
		settle(u.inReach()[0])
		view := first[*mapview.Map](u)
		if at := view.PositionOf(p); at.X < 0 || at.Y < 0 || at.X > view.Size().Width || at.Y > view.Size().Height {
			u.t.Fatalf("%v is off the map", p)
		}
		u.clicksMapAt(p.Lat(), p.Lon())
	}
}

func setUpWith(t testing.TB, path string) user {
	u := launch(t, folders.Device(t.TempDir()), firstOfAugust)
	u.taps("Set up a range")
	u.fills("Name of the range", "Konni", "Guard teams", "1", "Boundary file", path)
	return u
}

func (u user) createsRange() {
	u.t.Helper()
	u.taps("Create the range", "I have written it down", "Start without")
}

func TestOnlyTheMarkedStretchesOfThePickedFeaturesBecomeSegments(t *testing.T) {
	u := setUpWith(t, "")
	u.fills("Boundary file", u.hasFile("beats.geojson", compartments(4, 3, 1)))
	u.sees("15.5 km", "The whole file is in use")
	u.taps("Pick features")
	u.tapsMapAt(orb.Point{77.015, 9.305}, orb.Point{77.035, 9.325})
	u.sees("Picked: 2 of 12 · C12")
	u.tapsMapAt(orb.Point{77.035, 9.325})
	u.taps("Find by name")
	u.fills("Name or attribute", "beat 9")
	u.sees("Nothing matches.")
	u.fills("Name or attribute", "BEAT 1")
	u.taps("Beat 1")
	u.sees("Picked: 4 of 12")
	u.taps("Done")
	u.sees("11.1 km", "The whole outline is in use")

	u.taps("Mark the farms")
	u.tapsMapAt(orb.Point{77.005, 9.315})
	u.sees("Tap on the outline.")
	u.tapsMapAt(orb.Point{77, 9.33}, orb.Point{77, 9.3})
	u.sees("1 stretch, 3.3 km")
	u.taps("Other way round")
	u.sees("1 stretch, 7.7 km")
	u.taps("Undo")
	u.tapsMapAt(orb.Point{77, 9.305}, orb.Point{77, 9.325})
	u.goesBack()
	u.sees("4 segments along 2.2 km")
	u.createsRange()
	for _, s := range u.frame.desk.Survey().Segments {
		if southward := s.Path[0].Lat() > s.Middle.Lat(); math.Abs(s.Middle.Lon()-77) > 1e-5 || southward != (s.Forest == boundary.Left) {
			t.Errorf("segment %d, at %v, should have the forest to its east", s.Number, s.Middle)
		}
	}
}

func TestAnEdgeIsDrawnFromATypedPointWithNoFile(t *testing.T) {
	u := setUpWith(t, "")
	u.taps("Create the range")
	u.sees("or draw the edge")
	u.taps("Draw by hand")
	u.fills("Latitude", "93", "Longitude", "77")
	u.taps("Add the point")
	u.sees("There is no place at")
	u.fills("Latitude", "9.3")
	u.taps("Add the point")
	u.tapsMapAt(orb.Point{77, 9.309}, orb.Point{77.01, 9.31})
	u.taps("Undo", "New line")
	u.tapsMapAt(orb.Point{77.01, 9.3}, orb.Point{77.01, 9.291})
	u.sees("2 lines, 2 km")
	u.taps("Done", "Flip the forest side")
	u.createsRange()
	if s := u.frame.desk.Survey(); len(s.Segments) != 4 || s.Numbered(1).Forest != boundary.Left || s.Numbered(4).Forest != boundary.Right ||
		boundary.Distance(s.Numbered(1).Path[0], orb.Point{77, 9.3}) > 0.1 {
		t.Errorf("got %d segments, from %+v", len(s.Segments), s.Numbered(1))
	}
}

func TestABaseMapChosenAtSetUpIsDrawnOnAndKept(t *testing.T) {
	u := setUpWith(t, "")
	u.taps("Base map")
	u.fills("MBTiles file", lakeMap(t))
	u.taps("Use this map", "Draw by hand")
	if !u.seesLake() {
		t.Error("there is no base map to draw on")
	}
	u.tapsMapAt(orb.Point{77, 9.3}, orb.Point{77, 9.35})
	u.taps("Done")
	u.createsRange()
	if !u.seesLake() {
		t.Error("the new range has no base map")
	}
}

func TestSegmentsAreAddedByHand(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	u := launchOn(t, r)
	u.taps("Range", "Draw by hand")
	u.tapsMapAt(orb.Point{77, 9.35}, orb.Point{77.009, 9.35})
	r.SetClock("2026-06-12 13:00") // a new roster must not wipe the drawing
	u.resume()
	u.taps("Done", "Add them")
	if s := r.Look(); len(s.Segments) != 12 || math.Abs(s.Numbered(12).Middle.Lat()-9.35) > 1e-5 {
		t.Errorf("got %d segments", len(s.Segments))
	}
}

// BenchmarkPickerOfHalfAMillionPoints times what runs on the window's goroutine, but for "read".
func BenchmarkPickerOfHalfAMillionPoints(b *testing.B) {
	u := launch(b, folders.Device(b.TempDir()), firstOfAugust)
	path := u.hasFile("beats.geojson", compartments(20, 18, 350))
	u.taps("Set up a range")
	b.Run("read", func(b *testing.B) {
		for b.Loop() {
			u.fills("Boundary file", "", "Boundary file", path)
		}
	})
	u.fills("Boundary file", path)
	u.taps("Pick features")
	b.Run("tap", func(b *testing.B) {
		for view := first[*mapview.Map](u); b.Loop(); {
			view.Tapped(&fyne.PointEvent{Position: view.PositionOf(orb.Point{77.105, 9.405})})
		}
	})
	b.Run("drag", u.dragsMap)
}
