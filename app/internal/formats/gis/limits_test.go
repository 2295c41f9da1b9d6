package gis

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"herds/app/internal/files"
)

func numbered(format string, count int) string {
	var text []byte
	for i := range count {
		text = fmt.Appendf(text, format, i)
	}
	return string(text)
}

// An excess is a file that is past a limit.
type excess struct {
	about, content string
	want           error
}

func excesses() []excess {
	return []excess{
		{"GeoJSON points", `{"type":"LineString","coordinates":[` + strings.Repeat("[7,9],", maxPoints) + "[7,9]]}", errTooMuch},
		{"GeoJSON nulls", `{"type":"MultiLineString","coordinates":[` + strings.Repeat("null,", maxPoints+9) + "[[7,9]]]}", errTooMuch},
		{"GeoJSON features", collection(strings.Repeat("{},", maxFeatures) + "{}"), errTooMuch},
		{"GeoJSON attributes", feature("{"+numbered(`"%d":1,`, 2*maxAttributes)+`"a":1}`, line), errTooWide},
		{"GeoJSON nesting", strings.Repeat(`{"geometry":`, 100_000), files.ErrTooDeep},
		{"KML attributes", placemark(numbered(`<SimpleData name="%d">1</SimpleData>`, 2*maxAttributes)), errTooWide},
		{"KML nesting", "<kml>" + strings.Repeat("<Folder>", 100_000), files.ErrTooDeep},
		{"GPX attributes", "<gpx><trk><extensions>" + numbered("<a%[1]d>1</a%[1]d>", 2*maxAttributes), errTooWide},
	}
}

func TestFilesPastALimitAreRefusedInBoundedMemory(t *testing.T) {
	for _, c := range excesses() {
		var before, after runtime.MemStats
		content := []byte(c.content)
		runtime.ReadMemStats(&before)
		_, err := featuresOf(content, &tally{})
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, c.want) || used > 2*uint64(len(content))+4<<20 {
			t.Errorf("%s: got %v with %d MB, want %v", c.about, err, used>>20, c.want)
		}
	}
}

func TestEveryReaderCountsTowardsTheLimitsOfAllLayers(t *testing.T) {
	features := []Feature{tala, tala}
	for _, full := range []tally{{features: maxFeatures - 1}, {points: maxPoints - 3}} {
		for _, form := range formsFor(shpLine)[:3] {
			if _, err := featuresOf([]byte(form.write(features)), new(full)); !errors.Is(err, errTooMuch) {
				t.Errorf("%s after %+v: got %v", form.name, full, err)
			}
		}
		if _, err := readShapes([]byte(asShapefile(shpLine, features...)["a.shp"]), nil, new(full)); !errors.Is(err, errTooMuch) {
			t.Errorf("a shapefile after %+v: got %v", full, err)
		}
	}
	if _, err := withAttributes(features, []byte(dbfOf('C', "a", "b")), "", &tally{values: maxValues - 1}); !errors.Is(err, errTooMuch) {
		t.Errorf("a table: got %v", err)
	}
}
