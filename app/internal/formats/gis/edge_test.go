package gis

import (
	"fmt"
	"strings"
	"testing"
)

const (
	line = `{"type":"LineString","coordinates":[[77,9,120],[77,9.01,130]]}`
	// The outline and its hole both run anticlockwise, so each has its inside on the left.
	holed = `{"type":"Polygon","coordinates":[[[77,9],[77.1,9],[77.1,9.1],[77,9.1],[77,9]],[[77.04,9.04],[77.06,9.04],[77.06,9.06]]]}`
)

func collection(features ...string) string {
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}

func feature(properties, geometry string) string {
	return `{"type":"Feature","properties":` + properties + `,"geometry":` + geometry + `}`
}

func TestBoundariesGiveTheirLinesOrSayWhyNot(t *testing.T) {
	named := collection(feature(`{"Name":"North","beat":12}`, line), feature(`{"range_name":"Park"}`, holed), feature("null", "null"), "null")
	for _, c := range []struct {
		content, selection string
		forest             Forest
		want               string
	}{
		{line, "", AsUsual, "[2 right]"},
		{"\uFEFF" + feature("{}", line), "", Left, "[2 left]"},
		{holed, "", AsUsual, "[5 left][4 right]"},
		{holed, "", Outside, "[5 right][4 left]"},
		{holed, "", Right, "[5 right][4 right]"},
		{`{"type":"GeometryCollection","geometries":[null,{"type":"Point","coordinates":[77,9]},` + line + `]}`, "", AsUsual, "[2 right]"},
		{`{"type":"MultiLineString","coordinates":[[[77,9],[77,9.1]],[[77,9.1],[77.1,9.1]],[],[[78,9],[78,9.1]]]}`, "", AsUsual, "[3 right][2 right]"},
		{`{"type":"MultiLineString","coordinates":[[[77,9],[77.1,9],[77,9.1]],[[77,9.1],[77,9]]]}`, "", Inside, "[4 left]"},
		{named, "", AsUsual, "[North2 right][Park5 left][Park4 right]"},
		{named, " nORTH ", AsUsual, "[North2 right]"},
		{named, "12", AsUsual, "[North2 right]"},

		{named, "Nort", AsUsual, "the nearest names are North"},
		{line, "", Inside, "no inside"},
		{line, "", "up", "left, right, inside or outside"},
		{"", "", AsUsual, "the file is empty"},
		{collection(), "", AsUsual, "the boundary is empty"},
		{`{"type":"Polygon","coordinates":[[]]}`, "", AsUsual, "the boundary is empty"},
		{`{"type":"LineString","coordinates":[[77,9],[77,9]]}`, "", AsUsual, "the boundary is empty"},
		{`{"type":"MultiPoint","coordinates":[[77,9],[77,9.1]]}`, "", AsUsual, "only points"},
		{`{"type":"LineString","coordinates":[[719000,1031000],[719500,1031000]]}`, "", AsUsual, "in metres"},
		{`{"type":"LineString","coordinates":[[26.5,93.1],[26.6,93.2]]}`, "", AsUsual, "swapped"},
		{`{"type":"LineString","coordinates":[[77,9],[77]]}`, "", AsUsual, "pairs of numbers"},
		{`{"type":"LineString","coordinates":[[77,9],[77,null]]}`, "", AsUsual, "pairs of numbers"},
		{"\n" + line[:30], "", AsUsual, "cut short or damaged at line 2"},
		{`{"name":"x"}`, "", AsUsual, "not GeoJSON"},
	} {
		lines, _, err := ReadEdge(saved(t, "edge.geojson", c.content), c.forest, Selection{Texts: []string{c.selection}})
		var got string
		for _, l := range lines {
			got += fmt.Sprintf("[%s%d %s]", l.Name, len(l.Path), l.Forest)
		}
		if got != c.want && (err == nil || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s: got %s, %v; want %s", c.content, got, err, c.want)
		}
	}
}
