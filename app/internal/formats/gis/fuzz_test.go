package gis

import (
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/learner/boundary"
)

var fuzzed = []Feature{plot(box(0, 0, 90, 90), box(30, 30, 60, 60)), plot(box(90, 0, 150, 90)), tala}

// checkUsable holds what a reader accepts to the contract of a [Feature].
func checkUsable(t *testing.T, features []Feature, err error) {
	if err != nil || checkDegrees(features) != nil {
		return
	}
	nameAll(features)
	for _, f := range features {
		if slices.ContainsFunc(f.Paths(), func(path orb.LineString) bool { return len(path) == 0 }) {
			t.Errorf("%v has an empty path", f)
		}
		if slices.ContainsFunc(f.Paths(), func(path orb.LineString) bool { return boundary.Length(path) > 2000 }) {
			return // its outline would take most of the fuzzer's time
		}
	}
	lines, _ := EdgeOf(features, AsUsual)
	for _, line := range lines {
		if len(line.Path) < 2 || slices.ContainsFunc(line.Path, func(p orb.Point) bool { return !earth.IsPosition(p) }) {
			t.Errorf("%v is no line on earth", line.Path)
		}
	}
}

func fuzzText(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		features, err := featuresOf(content, &tally{})
		checkUsable(t, features, err)
	})
}

func FuzzGeoJSON(f *testing.F) {
	fuzzText(f, asGeoJSON(fuzzed[:2]), holed, feature(`{"a":NaN}`, line), `{"type":"Point","crs":"EPSG:7755","coordinates":[4e6,4e6]}`)
}

func FuzzKML(f *testing.F) {
	fuzzText(f, asKML(fuzzed[:2]), placemark("<Track><coord>77 9 0</coord></Track><description><![CDATA[<table><tr><td>a<td>b</table>c: d]]></description>"))
}

func FuzzGPX(f *testing.F) {
	fuzzText(f, asGPX(fuzzed), `<gpx><wpt lat="9" lon="77"/><rte><extensions><a>b</a></extensions><rtept lat="9" lon="77"/></rte></gpx>`)
}

func FuzzShapes(f *testing.F) {
	for _, shape := range []int{shpLine, shpPolygon, shpPolygon + 10} {
		layer := asShapefile(shape, fuzzed[:2]...)
		f.Add([]byte(layer["a.shp"]), []byte(layer["a.shx"]))
	}
	f.Fuzz(func(t *testing.T, shp, shx []byte) {
		features, err := readShapes(shp, shx, &tally{})
		checkUsable(t, features, err)
	})
}

func FuzzTable(f *testing.F) {
	f.Add([]byte(dbfOf('C', "Caf\xe9", "कान्हा")), "1252")
	f.Add([]byte(dbfOf('N', "1.50", "***")), "UTF-8")
	f.Fuzz(func(t *testing.T, table []byte, codePage string) {
		features, _ := withAttributes(make([]Feature, 2), table, codePage, &tally{})
		for _, feature := range features {
			for key, value := range feature.Attributes {
				if !utf8.ValidString(key) || !utf8.ValidString(value) {
					t.Errorf("%q: %q is not UTF-8", key, value)
				}
			}
		}
	})
}
