package sketch

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"herds/app/internal/formats/gis"
	"herds/learner/boundary"
)

// km is a place on the equator's grid of kilometres.
func km(east, north float64) orb.Point { return orb.Point{east / 111.195, north / 111.195} }

func square(east, side float64) orb.LineString {
	return orb.LineString{km(east, 0), km(east+side, 0), km(east+side, side), km(east, side), km(east, 0)}
}

func lengthsOf(lines []boundary.Line) (kilometres []float64) {
	for _, line := range lines {
		kilometres = append(kilometres, math.Round(boundary.Length(line.Path)/10)/100)
	}
	return kilometres
}

func expect(t *testing.T, s *Sketch, want ...float64) {
	t.Helper()
	if got := lengthsOf(s.Edge().Lines); !slices.Equal(got, want) {
		t.Fatalf("the lines are %v km, want %v", got, want)
	}
}

func ringAndLine() *Sketch {
	return &Sketch{Marking: Marking{Outline: []boundary.Line{
		{Path: square(0, 4), Forest: boundary.Left}, {Path: orb.LineString{km(9, 0), km(9, 2), km(9, 5)}, Forest: boundary.Right},
	}}}
}

func mark(t *testing.T, s *Sketch, taps ...orb.Point) {
	t.Helper()
	for _, tap := range taps {
		if err := s.Marking.Tap(tap, 100); err != nil {
			t.Fatal(err)
		}
	}
}

func TestAStretchTakesTheShorterWayUnlessTurned(t *testing.T) {
	s := ringAndLine()
	expect(t, s, 16, 5)
	mark(t, s, km(1, 0.05), km(-0.05, 2)) // across the ring's start, against its direction
	expect(t, s, 3)
	if line := s.Edge().Lines[0]; boundary.Distance(line.Path[0], km(0, 2)) > 1 || line.Forest != boundary.Left {
		t.Errorf("the forest has changed sides: %v", line)
	}
	s.Marking.Turn()
	expect(t, s, 13)
	mark(t, s, km(9, 4.5), km(9, 0.5))
	s.Marking.Turn() // an open line has no other way
	expect(t, s, 13, 4)
	mark(t, s, km(9, 5))
	s.Marking.Undo()
	expect(t, s, 13, 4)
	s.Marking.Undo()
	expect(t, s, 13)
	mark(t, s, km(4, 4))
	s.Marking.TakeWholeLine()
	expect(t, s, 16)
}

func TestATapThatMakesNoStretchIsRefused(t *testing.T) {
	s := ringAndLine()
	mark(t, s, km(1, 0))
	for _, tap := range []orb.Point{km(2, 2), km(9, 1), km(1.001, 0)} {
		if s.Marking.Tap(tap, 100) == nil || s.Marking.HasStretches() {
			t.Errorf("a tap at %v was taken", tap)
		}
	}
	mark(t, s, km(3, 0))
	expect(t, s, 2)
}

func TestStretchesCoverExactlyWhatWasMarked(t *testing.T) {
	const posts = 32 // every half kilometre round the ring
	ring := square(0, 4)
	rapid.Check(t, func(t *rapid.T) {
		m := Marking{Outline: []boundary.Line{{Path: ring}}}
		covered := map[int]bool{}
		for range rapid.IntRange(1, 5).Draw(t, "stretches") {
			from := rapid.IntRange(0, posts-1).Draw(t, "from")
			length := rapid.IntRange(1, posts-1).Filter(func(n int) bool { return n != posts/2 }).Draw(t, "length")
			for _, post := range rapid.Permutation([]int{from, (from + length) % posts}).Draw(t, "order") {
				if err := m.Tap(pointAt(ring, float64(post)/8), 100); err != nil {
					t.Fatal(err)
				}
			}
			if length > posts/2 {
				m.Turn()
			}
			for i := range length {
				covered[(from+i)%posts] = true
			}
		}
		var paths []orb.LineString
		var metres float64
		for _, stretch := range m.Stretches() {
			paths = append(paths, stretch.Path)
			metres += boundary.Length(stretch.Path)
		}
		for post := range posts {
			if near := nearest(pointAt(ring, (float64(post)+0.5)/8), paths).metres < 1; near != covered[post] {
				t.Fatalf("after post %d, marked is %v", post, near)
			}
		}
		if math.Abs(metres-500*float64(len(covered))) > 5 {
			t.Fatalf("%v m for %d half kilometres", metres, len(covered))
		}
	})
}

func TestLinesAreDrawnClosedAndUndone(t *testing.T) {
	s := &Sketch{}
	draw := func(points ...orb.Point) {
		for _, p := range points {
			s.Drawing.Add(p, 100)
		}
	}
	draw(km(0, 0), km(0, 0), km(0, 3))
	s.Drawing.Lift()
	draw(km(5, 0), km(8, 0), km(8, 4), km(5.05, 0), km(20, 0), orb.Point{200, 0})
	expect(t, s, 3, 12)
	s.Drawing.Undo()
	s.Drawing.Undo()
	expect(t, s, 3, 7)
	for range 3 {
		s.Drawing.Undo()
	}
	draw(km(0, 4))
	expect(t, s, 4)
}

func TestAFileIsOnlyAGuideForDrawingUntilSomethingIsChosen(t *testing.T) {
	s := ringAndLine()
	s.Drawing.Add(km(20, 0), 0)
	s.Drawing.Add(km(21, 0), 0)
	expect(t, s, 1)
	mark(t, s, km(9, 0), km(9, 2), km(9, 3), km(9, 5))
	expect(t, s, 2, 2, 1)
	s.Edge().Flip(0)
	if lines := s.Edge().Lines; lines[1].Forest != boundary.Left || lines[2].Forest != boundary.Right {
		t.Errorf("both stretches of the line, and no other, should be flipped: %v", lines)
	}
}

func TestFiguresAreFoundByPlaceAndByName(t *testing.T) {
	area := func(name, beat string, ring orb.LineString) gis.Feature {
		return gis.Feature{Name: name, Attributes: map[string]string{"Beat": beat}, Shapes: []orb.Geometry{orb.Polygon{orb.Ring(ring)}}}
	}
	l := LayerOf([]gis.Feature{
		{Name: "Gate", Shapes: []orb.Geometry{km(0, 9)}},
		area("Division", "", square(0, 8)), area("Upper Gavi", "GAVI", square(0, 2)), area("Gavi top", "GAVI", square(2, 2)),
		{Name: "Fence", Shapes: []orb.Geometry{orb.LineString{km(1, 0), km(1, 2)}}},
	})
	for at, want := range map[orb.Point]string{km(0.5, 1): "Upper Gavi", km(1.05, 1): "Fence", km(2.01, 1): "Gavi top", km(6, 6): "Division", km(8.05, 6): "Division", km(0, 9): ""} {
		if i, found := l.At(at, 100); found != (want != "") || found && l.Figures[i].Name != want {
			t.Errorf("at %v: got %s (%v), want %q", at, l.Figures[i].Name, found, want)
		}
	}
	groups := l.Find(" gavi", 5)
	if !slices.EqualFunc(groups, []string{"GAVI", "Gavi top", "Upper Gavi"}, func(g Group, value string) bool { return g.Value == value }) {
		t.Fatalf("got %v", groups)
	}
	if found := LayerOf([]gis.Feature{area("C10", "", square(0, 1)), area("C2", "", square(1, 1))}).Find("c", 1); len(found) != 1 || found[0].Value != "C2" {
		t.Errorf("numbered names start with %v", found)
	}
	s := Sketch{Picked: []int{2}}
	s.Toggle(groups[0].Figures...)
	if lines, err := l.Outline(s.Picked); err != nil || !slices.Equal(lengthsOf(lines), []float64{12}) {
		t.Errorf("the beat's outline is %v km, %v", lengthsOf(lines), err)
	}
	s.Toggle(groups[0].Figures...)
	if len(s.Picked) > 0 {
		t.Errorf("%v are still picked", s.Picked)
	}
}
