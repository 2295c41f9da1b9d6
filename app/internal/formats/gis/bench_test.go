package gis

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

// compartments gives 50 by 50 squares of 200 points each, which share wavy edges.
func compartments(place orb.Projection) (features []Feature) {
	const across, perSide, metres = 50, 50, 1000
	wavy := func(p orb.Point) orb.Point {
		return place(orb.Point{p[0] + 30*math.Sin(p[1]/70), p[1] + 30*math.Sin(p[0]/70)})
	}
	for n := range across * across {
		x, y := float64(n%across*metres), float64(n/across*metres)
		corners := box(x, y, x+metres, y+metres)
		var ring orb.Ring
		for i := range 4 * perSide {
			from := corners[i/perSide]
			to := corners[i/perSide+1]
			share := float64(i%perSide) / perSide
			ring = append(ring, orb.Point{from[0] + share*(to[0]-from[0]), from[1] + share*(to[1]-from[1])})
		}
		features = append(features, named("Compartment", orb.Polygon{project.Ring(closed(ring), wavy)}))
	}
	return features
}

// BenchmarkReadEdge goes from a file of 500,000 points to its outline.
func BenchmarkReadEdge(b *testing.B) {
	run := func(name, content string, want int) {
		b.Run(name, func(b *testing.B) {
			path := saved(b, "map", content)
			b.ReportAllocs()
			for b.Loop() {
				if lines, _, err := ReadEdge(path, AsUsual, Selection{}); len(lines) != want {
					b.Fatalf("got %d lines, %v; want %d", len(lines), err, want)
				}
			}
		})
	}
	features := compartments(testGround.ToDegrees)
	for _, form := range formsFor(shpPolygon) {
		if form.name == "gpx" { // tracks have no joint outline
			run(form.name, form.write(features), len(features))
		} else {
			run(form.name, form.write(features), 1)
		}
	}
	inUTM := compartments(func(p orb.Point) orb.Point { return orb.Point{700_000 + p[0], 1_000_000 + p[1]} })
	run("zip-utm", asShapefile(shpPolygon, inUTM...).with("a.prj", utmPRJ).zipped(), 1)
}

func BenchmarkRefusal(b *testing.B) {
	for _, c := range append(excesses(),
		excess{"KML points", placemark("<LineString><coordinates>" + numbered("7,9,%d ", maxPoints+1) + "</coordinates></LineString>"), errTooMuch},
		excess{"GPX points", "<gpx><trk>" + numbered(`<trkpt lat="9" lon="%d"/>`, maxPoints+1), errTooMuch},
	) {
		b.Run(c.about, func(b *testing.B) {
			path := saved(b, "map", c.content)
			for b.Loop() {
				if _, err := Read(path); err == nil {
					b.Fatal("it was read")
				}
			}
		})
	}
}
