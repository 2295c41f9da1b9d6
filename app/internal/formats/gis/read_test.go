package gis

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"
)

// A reading is a file, and its features or a part of its refusal.
type reading struct{ about, content, want string }

// shown gives each feature's name, attributes and shapes, to six digits.
func shown(features []Feature) string {
	var lines []string
	for _, f := range features {
		lines = append(lines, fmt.Sprintf("%s %s %.6g", f.Name, fmt.Sprint(f.Attributes)[len("map"):], f.Shapes))
	}
	return strings.Join(lines, "; ")
}

func checkRead(t *testing.T, about, path, want string) {
	t.Helper()
	features, err := Read(path)
	if got := shown(features); err == nil && got != want || err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("%s:\n got %s (%v)\nwant %s", about, got, err, want)
	}
}

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		checkRead(t, r.about, saved(t, "map", r.content), r.want)
	}
}

func TestGeoJSONIsReadAsProgramsWriteIt(t *testing.T) {
	const plain, inUTM = " [] [[[77 9] [77 9.01]]]", " [] [[[76.9939 9.32137] [76.9984 9.32135]]]"
	metres := func(crs string) string {
		return `{"type":"LineString","crs":` + crs + `,"coordinates":[[719000,1031000],[719500,1031000]]}`
	}
	crs := func(name string) string { return `{"type":"name","properties":{"name":"` + name + `"}}` }
	checkReadings(t, []reading{
		{"one a line", line + "\r\n" + line, plain + "; " + plain},
		{"a text sequence", "\x1e" + line + "\n\x1e" + line + "\n", plain + "; " + plain},
		{"another case", `{"type":"multilinestring","coordinates":[[[77,9],[77,9.01]]]}`, plain},
		{"numbers as text", `{"type":"LineString","coordinates":[["77", "9"],["77","9.01"]]}`, plain},
		{"Python's missing numbers", feature(`{"a":NaN,"b":-Infinity,"c":"NaN \" NaN","d":-1}`, "null"), `NaN " NaN [c:NaN " NaN d:-1] []`},
		{"a list for no properties", feature("[]", line), plain},
		{"control characters", feature(`{"name":"Ta\nla\u0000"}`, "null"), "Ta la [name:Ta la] []"},
		{"a URN", metres(crs("urn:ogc:def:crs:EPSG::32643")), inUTM},
		{"a URN with a version", metres(crs("urn:ogc:def:crs:EPSG:6.6:32643")), inUTM},
		{"a URN with heights", metres(crs("urn:ogc:def:crs,crs:EPSG::32643,crs:EPSG::5773")), inUTM},
		{"an address", metres(crs("http://example.org/def/crs/EPSG/0/32643")), inUTM},
		{"a code", metres(`{"type":"EPSG","properties":{"code":32643}}`), inUTM},
		{"a crs in the geometry", collection(feature("{}", metres(crs("EPSG:32643")))), inUTM},

		{"an unknown code", metres(crs("EPSG:27700")), "“EPSG:27700”, is not one"},
		{"an unknown name", metres(`"Cassini"`), "“Cassini”, is not one"},
		{"metres called degrees", metres(crs("urn:ogc:def:crs:OGC:1.3:CRS84")), "in metres"},
		{"degrees called metres", `{"crs":` + crs("EPSG:32643") + "," + line[1:], "do not fit its projection"},
		{"TopoJSON", `{"type":"Topology"}`, "of type “Topology”"},
		{"a coordinate that is no number", `{"type":"LineString","coordinates":[[77,9],[NaN,9]]}`, "pairs of numbers"},
	})
}

func placemark(inner string) string { return "<kml><Placemark>" + inner + "</Placemark></kml>" }

func TestKMLIsReadAsProgramsWriteIt(t *testing.T) {
	path := func(text string) string { return "<LineString><coordinates>" + text + "</coordinates></LineString>" }
	ring := func(side, text string) string {
		return "<" + side + "><LinearRing><coordinates>" + text + "</coordinates></LinearRing></" + side + ">"
	}
	const plain = " [] [[[77 9] [78 10]]]"
	checkReadings(t, []reading{
		{"spaces beside commas", placemark(path("\n 77, 9, 0\n\t78 ,10 ")), plain},
		{"commas between points", placemark(path("77,9,0, 78,10,0")), plain},
		{"prefixes", `<k:kml><k:Placemark><k:name>A & B &amp; C</k:name></k:Placemark></k:kml>`, "A & B & C [] []"},
		{"folders", `<Document><Folder><name>Core</name><Folder><name>Tala</name><Placemark/></Folder><Placemark><name>B</name></Placemark></Folder></Document>`,
			"Core [(folder 1):Core (folder 2):Tala] []; B [(folder 1):Core] []"},
		{"a label with its line", placemark("<MultiGeometry><Point><coordinates>77,9</coordinates></Point>" + path("77,9 78,10") + "</MultiGeometry>"),
			" [] [[77 9] [[77 9] [78 10]]]"},
		{"a hole before its outline", placemark("<Polygon>" + ring("innerBoundaryIs", "2,1 3,1 3,2") + ring("outerBoundaryIs", "0,0 9,0 9,9") + "</Polygon>"),
			" [] [[[[0 0] [9 0] [9 9]] [[2 1] [3 1] [3 2]]]]"},
		{"extended data", placemark(`<ExtendedData><Data name="beat"><value>Tala</value></Data><SchemaData><SimpleData name="no">7</SimpleData></SchemaData></ExtendedData>`),
			"Tala [beat:Tala no:7] []"},
		{"a track", placemark("<gx:MultiTrack><gx:Track><when>2026</when><gx:coord>77 9 5</gx:coord><gx:coord/><gx:coord>78 10 5</gx:coord></gx:Track></gx:MultiTrack>"), plain},
		{"a KMZ that links to its layer", parts{"doc.kml": "<kml><NetworkLink/></kml>", "layers/a.kml": placemark("<name>A</name>")}.zipped(), "A [(layer):a] []"},

		{"only a link", "<kml><NetworkLink/></kml>", "only a link"},
		{"half a point", placemark(path("77,9 78")), "of a LineString are not all pairs"},
		{"decimal commas", placemark(path("77,5,9,5,0 78,5,9,5,0")), "not all pairs"},
		{"no number", placemark(path("77,9 NaN,9")), "do not fit"},
		{"cut short", "<kml>\n<Placemark>", "cut short or damaged at line 2"},
	})
}

func TestDescriptionsGiveAttributes(t *testing.T) {
	const want = "map[Beat:Tala & Co No:7]"
	for _, description := range []string{
		"Beat: Tala & Co\nNo = 7",
		"<b>Beat:</b> Tala &amp; Co<br>No: 7<script>var x = 1</script>",
		"<table><tr><td>Tala</td></tr><tr><td><table><tr><td>Beat</td><td>Tala &amp;\n Co</td></tr><tr><td>No</td><td>7</td></tr><tr><td>Note</td><td>&lt;Null&gt;</td></tr></table></td></tr></table>",
		"<table><tr><th>Field Name</th><th>Field Value</th></tr><tr><th>Beat</th><td>Tala &amp; Co</td></tr><tr><td>No:<td>7</table>",
		"<table><tr><th>Beat</th><th>No</th></tr><tr><td>Tala &amp; Co</td><td>7</td></tr></table>",
	} {
		var f Feature
		readDescription(&f, description)
		if fmt.Sprint(f.Attributes) != want {
			t.Errorf("%s: got %v, want %s", description, f.Attributes, want)
		}
	}
}

func TestGPXIsReadAsUnitsWriteIt(t *testing.T) {
	checkReadings(t, []reading{
		{"a waypoint", `<gpx><metadata><name>M</name></metadata><wpt lon='77' lat='9'><name>Gate</name><cmt>old</cmt></wpt></gpx>`, "Gate [cmt:old] [[77 9]]"},
		{"a track with a break", `<gpx><trk><name>T</name><trkseg><trkpt lat="9" lon="77"><name>P</name></trkpt></trkseg><trkseg/><trkseg><trkpt lat="10" lon="78"/></trkseg></trk></gpx>`,
			"T [] [[[77 9]] [[78 10]]]"},
		{"a route with bends", `<gpx><rte><extensions><ogr:beat>Tala</ogr:beat></extensions><rtept lat="9" lon="77"><extensions><gpxx:rpt lat="9.5" lon="77"/></extensions></rtept><rtept lat="10" lon="78"/></rte></gpx>`,
			"Tala [beat:Tala] [[[77 9] [77 9.5] [78 10]]]"},
		{"half a point", `<gpx><trk><trkseg><trkpt lat="9"/></trkseg></trk></gpx>`, "of a trkpt are not all pairs"},
	})
}

func TestOtherFilesAreToldForWhatTheyAre(t *testing.T) {
	for _, c := range []reading{
		{"a.kml", "%PDF-1.7", "it is a PDF"},
		{"a.kml", "\x89PNG", "it is a picture"},
		{"a.kml", "<!DOCTYPE html><html></html>", "it is a web page"},
		{"a.zip", "Rar!", "unpack it first"},
		{"a.xls", "\xd0\xcf\x11\xe0", "old .xls workbook"},
		{"a.xlsx", parts{"[Content_Types].xml": "<Types/>"}.zipped(), "Excel workbook"},
		{"a.gpkg", "SQLite format 3\x00", "GeoPackage"},
		{"a.DXF", "0\nSECTION", "its format, AutoCAD,"},
		{"a.gml", "<FeatureCollection/>", "its format, GML,"},
		{"a.zip", parts{"a.gdb/a1.gdbtable": "x"}.zipped(), "its format, Esri geodatabase,"},
		{"a.zip", parts{"a.kmz": "x"}.zipped(), "holds another archive"},
		{"a.kmz", parts{"doc.kml": "<kml/>"}.zipped()[:40], "cut short"},
		{"a.csv", "date,kind", "a.csv: it is not a map file"},
	} {
		checkRead(t, c.about, saved(t, c.about, c.content), c.want)
	}
}

func TestLinesAreReadBackFromEveryForm(t *testing.T) {
	point := rapid.Custom(func(t *rapid.T) orb.Point {
		return orb.Point{rapid.Float64Range(-180, 180).Draw(t, "lon"), rapid.Float64Range(-90, 90).Draw(t, "lat")}
	})
	path := rapid.Map(rapid.SliceOfN(point, 2, 6), func(points []orb.Point) orb.Geometry { return orb.LineString(points) })
	feature := rapid.Custom(func(t *rapid.T) Feature {
		return named(rapid.StringMatching(`[A-Zéക][a-z0-9 &<>"'\\को]{0,12}[a-z]`).Draw(t, "name"), rapid.SliceOfN(path, 1, 3).Draw(t, "paths")...)
	})
	rapid.Check(t, func(rt *rapid.T) {
		want := rapid.SliceOfN(feature, 1, 4).Draw(rt, "features")
		for _, form := range formsFor(shpLine + 10*rapid.IntRange(0, 2).Draw(rt, "heights or measures")) {
			got, err := Read(saved(t, "map", form.write(want)))
			for i := range got {
				got[i].Attributes = nil
			}
			if !reflect.DeepEqual(got, want) {
				rt.Fatalf("%s: got %v, %v", form.name, got, err)
			}
		}
	})
}
