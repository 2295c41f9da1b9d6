package gis

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
	"pgregory.net/rapid"

	"herds/app/internal/earth"
	"herds/learner/boundary"
)

var testGround = earth.PlaneAt(orb.Point{77, 9})

// box runs anticlockwise.
func box(left, bottom, right, top float64) orb.Ring {
	return orb.Ring{{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}}
}

// plot is a feature of rings that are given in metres.
func plot(rings ...orb.Ring) Feature {
	return named("Plot", project.Polygon(orb.Polygon(rings).Clone(), testGround.ToDegrees))
}

// enclosed is the area of forest in square metres: holes count against it.
func enclosed(lines []boundary.Line) (area float64) {
	for _, line := range lines {
		size := math.Abs(planar.Area(orb.Ring(project.LineString(line.Path.Clone(), testGround.ToMetres))))
		if line.Forest != line.Inside() {
			size = -size
		}
		area += size
	}
	return area
}

func near(got, want float64) bool { return math.Abs(got-want) <= 0.01*want }

func TestPolygonsThatShareEdgesGiveTheirOuterOutline(t *testing.T) {
	first := plot(box(0, 0, 1000, 1000))
	for _, c := range []struct {
		about    string
		features []Feature
		metres   []float64
		hectares float64
	}{
		{"side by side", []Feature{first, plot(box(1000, 0, 2000, 1000))}, []float64{6000}, 200},
		{"with no corner in common", []Feature{first, plot(box(1000, 300, 2000, 700))}, []float64{6000}, 140},
		{"with a sliver between", []Feature{first, plot(box(1002, 0, 2000, 1000))}, []float64{6000}, 200},
		{"overlapping", []Feature{first, plot(box(500, 500, 1500, 1500))}, []float64{6000}, 175},
		{"drawn twice", []Feature{first, first}, []float64{4000}, 100},
		{"one within another", []Feature{plot(box(200, 200, 400, 400)), first}, []float64{4000}, 100},
		{"across a road", []Feature{first, plot(box(1020, 0, 2020, 1000))}, []float64{4000, 4000}, 200},
		{"with a speck", []Feature{first, plot(box(2000, 0, 2002, 2))}, []float64{4000}, 100},
		{"a hole that is filled", []Feature{plot(box(0, 0, 1000, 1000), box(200, 200, 400, 400)), plot(box(200, 200, 400, 400))}, []float64{4000}, 100},
		{"round a village", []Feature{plot(box(0, 0, 900, 300)), plot(box(0, 600, 900, 900)), plot(box(0, 300, 300, 600)), plot(box(600, 300, 900, 600))}, []float64{1200, 3600}, 72},
	} {
		lines, err := EdgeOf(c.features, AsUsual)
		var metres []float64
		for _, line := range lines {
			metres = append(metres, boundary.Length(line.Path))
		}
		slices.Sort(metres)
		if !slices.EqualFunc(metres, c.metres, near) || !near(enclosed(lines)/1e4, c.hectares) {
			t.Errorf("%s: got %.0f m round %.1f ha (%v), want %v m round %v ha", c.about, metres, enclosed(lines)/1e4, err, c.metres, c.hectares)
		}
	}
}

func TestAnyCellsOfAGridGiveTheirPerimeterAndAreaInEveryForm(t *testing.T) {
	const side = 400
	cell := rapid.Custom(func(t *rapid.T) [2]int {
		return [2]int{rapid.IntRange(0, 3).Draw(t, "x"), rapid.IntRange(0, 3).Draw(t, "y")}
	})
	forms := slices.DeleteFunc(formsFor(shpPolygon), func(f form) bool { return f.name == "gpx" })
	rapid.Check(t, func(rt *rapid.T) {
		cells := rapid.SliceOfNDistinct(cell, 1, 12, rapid.ID).Draw(rt, "cells")
		turn := rapid.Float64Range(0, math.Pi).Draw(rt, "turn")
		sin, cos := math.Sincos(turn)
		var features []Feature
		var want, got float64
		for _, c := range cells {
			x, y := side*float64(c[0]), side*float64(c[1])
			ring := project.Ring(box(x, y, x+side, y+side), func(p orb.Point) orb.Point { return orb.Point{p[0]*cos - p[1]*sin, p[0]*sin + p[1]*cos} })
			if rapid.Bool().Draw(rt, "clockwise") {
				ring.Reverse()
			}
			features = append(features, plot(ring))
			for _, step := range [][2]int{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
				if !slices.Contains(cells, [2]int{c[0] + step[0], c[1] + step[1]}) {
					want += side
				}
			}
		}
		lines, _, err := ReadEdge(saved(t, "map", rapid.SampledFrom(forms).Draw(rt, "form").write(features)), AsUsual, Selection{})
		for _, line := range lines {
			got += boundary.Length(line.Path)
			if !line.Closed() {
				rt.Errorf("a line is open: %v", line.Path)
			}
		}
		if !near(got, want) || !near(enclosed(lines), float64(len(cells))*side*side) {
			rt.Errorf("got %.0f m round %.0f m² (%v), want %v m round %d cells", got, enclosed(lines), err, want, len(cells))
		}
	})
}
