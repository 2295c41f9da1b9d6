package mapview

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/paulmach/orb"

	"herds/app/internal/edgemap"
	"herds/app/internal/ui/look"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// Each shape of edge is given by its corners, in hundredths of a degree.
var shapesOfEdge = map[string][]xy{
	"northward":          {{0, 0}, {0, 5}},
	"eastward":           {{0, 0}, {5, 0}},
	"to the north-east":  {{0, 0}, {5, 4}},
	"to the north-west":  {{5, 0}, {0, 4}},
	"round the top":      {{0, 0}, {0, 4}, {5, 4}, {5, 0}},
	"a wide ring":        {{0, 0}, {0, 3}, {6, 3}, {6, 0}, {0, 0}},
	"a tall ring":        {{0, 0}, {0, 6}, {4, 6}, {4, 0}, {0, 0}},
	"a zigzag":           {{0, 0}, {1, 3}, {2, 0}, {3, 3}, {4, 0}, {5, 3}},
	"a hook to the east": {{0, 0}, {6, 0}, {6, 2}},
}

// phoneMaps are the sizes of the maps on Roster, in a lesson and on the Map tab.
var phoneMaps = []fyne.Size{{Width: 344, Height: 225}, {Width: 344, Height: 300}, {Width: 344, Height: 500}}

// edgeThrough cuts each side into eight stretches, and posts teams on those at its ends.
func edgeThrough(corners []xy) (scene Scene) {
	const cuts = 8
	for i, to := range corners[1:] {
		place := func(cut int) orb.Point {
			at := corners[i].plus(to.minus(corners[i]).times(float64(cut) / cuts))
			return orb.Point{77 + at.x/100, 9.3 + at.y/100}
		}
		for cut := range cuts {
			stretch := Stretch{Stretch: edgemap.Stretch{Number: len(scene.Stretches) + 1, Forest: boundary.Right, Path: orb.LineString{place(cut), place(cut + 1)}}}
			if cut == 0 || cut == cuts-1 {
				stretch.Team = words.ID(stretch.Number)
			}
			scene.Stretches = append(scene.Stretches, stretch)
		}
	}
	return scene
}

func phoneMapOf(t *testing.T, scene Scene, size fyne.Size) *Map {
	test.NewTempApp(t).Settings().SetTheme(look.Theme{Phone: true})
	m := New(Underlay{})
	m.Resize(size)
	m.SetScene(scene)
	return m
}

// hides reports whether the map's border, or anything drawn over the map, comes within reach of a place.
func hides(m *Map, at xy, reach float64) bool {
	return !m.view.holds(at, reach) || slices.ContainsFunc(test.WidgetRenderer(m).Objects(), func(object fyne.CanvasObject) bool {
		_, isFurniture := object.(*fyne.Container)
		corner, size := xyOf(object.Position()), object.Size()
		return isFurniture && rect{corner, corner.plus(xy{float64(size.Width), float64(size.Height)})}.meets(rectAbout(at, xy{2, 2}.times(reach)))
	})
}

func TestAFittedEdgeAndItsBadgesAreClearOfTheFurnitureAndFillAPhonesMap(t *testing.T) {
	for name, corners := range shapesOfEdge {
		for _, size := range phoneMaps {
			t.Run(fmt.Sprint(name, size), func(t *testing.T) {
				m := phoneMapOf(t, edgeThrough(corners), size)
				for _, stretch := range m.scene.Stretches {
					if slices.ContainsFunc(stretch.Path, func(p orb.Point) bool { return hides(m, m.view.project(p), 8) }) {
						t.Errorf("segment %d is hidden", stretch.Number)
					}
				}
				for _, badge := range m.badges {
					if hides(m, badge.at, postRadius) {
						t.Errorf("the badge of segment %d is hidden", badge.stretch+1)
					}
				}
				span := m.view.project(m.extent.Max).minus(m.view.project(m.extent.Min))
				if share := max(span.x/m.view.size.x, math.Abs(span.y)/m.view.size.y); share < 0.65 {
					t.Errorf("the edge spans only %.2f of the map", share)
				}
			})
		}
	}
}

func TestPlacingAPostLeavesTheMapStill(t *testing.T) {
	scene := edgeThrough(shapesOfEdge["round the top"])
	m := phoneMapOf(t, scene, phoneMaps[1])
	before := m.view
	for i := range scene.Stretches {
		scene.Stretches[i].Team = ""
	}
	m.SetScene(scene)
	if m.view != before {
		t.Errorf("the view has moved from %+v to %+v", before, m.view)
	}
}
