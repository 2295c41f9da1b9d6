package mapview

import (
	"image/color"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"

	"herds/app/internal/edgemap"
	"herds/app/internal/ui/look"
	"herds/learner/boundary"
)

func northward(t *testing.T, forest boundary.Side) *Map {
	test.NewTempApp(t).Settings().SetTheme(look.Theme{})
	m := New(Underlay{})
	m.SetScene(Scene{Stretches: []Stretch{
		{Stretch: edgemap.Stretch{Number: 1, Forest: forest, Path: orb.LineString{{77, 9.3}, {77, 9.32}}}},
		{Stretch: edgemap.Stretch{Number: 2, Forest: forest, Path: orb.LineString{{77, 9.32}, {77, 9.34}}, Risk: 1}},
	}})
	m.Resize(fyne.NewSize(600, 500))
	return m
}

func TestTheForestIsPaintedOnItsOwnSide(t *testing.T) {
	for forest, lon := range map[boundary.Side]float64{boundary.Right: 77.001, boundary.Left: 76.999} {
		m := northward(t, forest)
		picture := m.paint(600, 500)
		for want, p := range map[fyne.ThemeColorName]orb.Point{look.Forest: {lon, 9.31}, look.Farm: {154 - lon, 9.31}, look.RiskHigh: {77, 9.33}} {
			at, expected := m.PositionOf(p), look.Colour(want)
			if got := picture.At(int(at.X), int(at.Y)).(color.RGBA); max(got.R, expected.R)-min(got.R, expected.R) > 2 {
				t.Errorf("forest %s: %v is %v, want %s", forest, p, got, want)
			}
		}
	}
}

func TestAClickFindsItsPlaceAfterPanningAndZooming(t *testing.T) {
	m, place := northward(t, boundary.Right), orb.Point{77, 9.33}
	before := m.PositionOf(place)
	m.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: before}, Scrolled: fyne.NewDelta(0, 40)})
	m.Dragged(&fyne.DragEvent{Dragged: fyne.NewDelta(30, -20)})
	var tap Tap
	m.OnTap = func(t Tap) { tap = t }
	test.TapAt(m, before.AddXY(30, -20))
	if tap.Stretch != 2 || boundary.Distance(tap.At, place) > 1 {
		t.Errorf("got %+v", tap)
	}
	test.TapAt(m, before.AddXY(130, 0))
	if tap.Stretch != 0 {
		t.Errorf("a click far from the edge picked segment %d", tap.Stretch)
	}
}

func TestLayingOutAgainMakesNoNewObjects(t *testing.T) {
	m := northward(t, boundary.Right)
	renderer := test.WidgetRenderer(m)
	before := renderer.Objects()
	renderer.Layout(m.Size())
	if !slices.Equal(renderer.Objects(), before) {
		t.Error("the window would never come to rest")
	}
}

func TestTreesStandOnlyBesideTheEdgeOnItsForestSide(t *testing.T) {
	for forest, east := range map[boundary.Side]bool{boundary.Right: true, boundary.Left: false} {
		m, trees := northward(t, forest), 0
		for plot := range 10 * 9 {
			at, found := m.treeIn(xy{float64(plot % 10), float64(plot / 10)}.times(treePlot))
			if !found {
				continue
			}
			trees++
			if p := m.view.unproject(at); p.Lon() > 77 != east || p.Lat() < 9.298 || p.Lat() > 9.342 {
				t.Errorf("forest %s: a tree stands at %v", forest, p)
			}
		}
		if trees < 4 {
			t.Errorf("forest %s: %d trees", forest, trees)
		}
	}
}

func TestNoLabelCoversAnother(t *testing.T) {
	m := northward(t, boundary.Right)
	scene := m.scene
	for i := range 900 {
		scene.Places = append(scene.Places, Place{"Village", orb.Point{76.985 + float64(i%30)/1000, 9.305 + float64(i/30)/1000}})
	}
	m.SetScene(scene)
	plates := m.lettering.plates
	for i, plate := range plates {
		if slices.ContainsFunc(plates[:i], plate.meets) {
			t.Errorf("the label at %v covers another", plate)
		}
	}
	if len(plates) < 10 {
		t.Errorf("only %d places have labels", len(plates))
	}
}
