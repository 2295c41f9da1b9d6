package gis

import (
	"archive/zip"
	"encoding/binary"
	"encoding/json"
	"flag"
	"fmt"
	"html"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

const (
	degreesPRJ = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`
	utmPRJ     = `PROJCS["UTM_43N",` + degreesPRJ + `,PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],` +
		`PARAMETER["Central_Meridian",75],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1]]`
)

// parts are files by name.
type parts map[string]string

func (p parts) with(name, content string) parts {
	p = maps.Clone(p)
	p[name] = content
	return p
}

func (p parts) without(name string) parts {
	p = maps.Clone(p)
	delete(p, name)
	return p
}

func (p parts) renamed(rename func(string) string) parts {
	renamed := parts{}
	for name, content := range p {
		renamed[rename(name)] = content
	}
	return renamed
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (p parts) zipped() string {
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		must(must(archive.Create(name)).Write([]byte(p[name])))
	}
	return must(&out, archive.Close()).String()
}

// saved writes all the parts in a new folder, and gives the path of one.
func (p parts) saved(tb testing.TB, chosen string) string {
	folder := tb.TempDir()
	for name, content := range p {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	return filepath.Join(folder, chosen)
}

func saved(tb testing.TB, name, content string) string { return parts{name: content}.saved(tb, name) }

func named(name string, shapes ...orb.Geometry) Feature { return Feature{Name: name, Shapes: shapes} }

func asGeoJSON(features []Feature) string {
	var all []string
	for _, f := range features {
		var shapes []string
		for _, shape := range f.Shapes {
			shapes = append(shapes, fmt.Sprintf(`{"type":%q,"coordinates":%s}`, shape.GeoJSONType(), must(json.Marshal(shape))))
		}
		all = append(all, feature(fmt.Sprintf(`{"name":%s}`, must(json.Marshal(f.Name))), `{"type":"GeometryCollection","geometries":[`+strings.Join(shapes, ",")+"]}"))
	}
	return collection(all...)
}

func asKML(features []Feature) string {
	out := []byte("<kml><Document>")
	path := func(before string, points []orb.Point, after string) {
		out = append(out, before+"<coordinates>"...)
		for _, p := range points {
			out = fmt.Appendf(out, "%v,%v,0 ", p[0], p[1])
		}
		out = append(out, "</coordinates>"+after...)
	}
	for _, f := range features {
		out = fmt.Appendf(out, "<Placemark><name>%s</name><MultiGeometry>", html.EscapeString(f.Name))
		for _, shape := range f.Shapes {
			switch shape := shape.(type) {
			case orb.LineString:
				path("<LineString>", shape, "</LineString>")
			case orb.Polygon:
				path("<Polygon><outerBoundaryIs><LinearRing>", shape[0], "</LinearRing></outerBoundaryIs>")
				for _, hole := range shape[1:] {
					path("<innerBoundaryIs><LinearRing>", hole, "</LinearRing></innerBoundaryIs>")
				}
				out = append(out, "</Polygon>"...)
			}
		}
		out = append(out, "</MultiGeometry></Placemark>"...)
	}
	return string(out) + "</Document></kml>"
}

func asGPX(features []Feature) string {
	out := []byte("<gpx>")
	for _, f := range features {
		out = fmt.Appendf(out, "<trk><name>%s</name>", html.EscapeString(f.Name))
		for _, path := range f.Paths() {
			out = append(out, "<trkseg>"...)
			for _, p := range path {
				out = fmt.Appendf(out, `<trkpt lat="%v" lon="%v"><ele>120</ele><time>2026-06-01T22:00:00Z</time></trkpt>`, p[1], p[0])
			}
			out = append(out, "</trkseg>"...)
		}
		out = append(out, "</trk>"...)
	}
	return string(out) + "</gpx>"
}

// The types of a shapefile. Those with heights are 10 higher, and those with measures 20.
const shpLine, shpPolygon = 3, 5

func packed(order binary.ByteOrder, values ...any) (data []byte) {
	for _, value := range values {
		data = must(binary.Append(data, order, value))
	}
	return data
}

func word(n int) uint32 { return uint32(n & math.MaxInt32) }

func shpRecord(shape int, paths []orb.LineString) []byte {
	if len(paths) == 0 {
		return packed(littleEndian, word(0))
	}
	var starts []uint32
	var numbers []float64
	for _, path := range paths {
		starts = append(starts, word(len(numbers)/2))
		for _, p := range path {
			numbers = append(numbers, p[0], p[1])
		}
	}
	count := len(numbers) / 2
	if shape > 10 {
		numbers = append(numbers, slices.Repeat([]float64{120}, 2+count)...)
	}
	return packed(littleEndian, word(shape), [4]float64{}, word(len(paths)), word(count), starts, numbers)
}

func shpOf(records ...[]byte) (shp, shx string) {
	var body, index []byte
	for i, record := range records {
		index = append(index, packed(binary.BigEndian, word((shpHead+len(body))/2), word(len(record)/2))...)
		body = append(append(body, packed(binary.BigEndian, word(i+1), word(len(record)/2))...), record...)
	}
	headed := func(body []byte) string {
		return string(packed(binary.BigEndian, word(9994), [20]byte{}, word((shpHead+len(body))/2), [72]byte{})) + string(body)
	}
	return headed(body), headed(index)
}

// dbfOf makes a table with one column, NAME, of a type such as C or N.
func dbfOf(kind byte, values ...string) string {
	const width = 80
	table := packed(littleEndian, word(3), word(len(values)), uint16(65), uint16(1+width), [20]byte{},
		[11]byte{'N', 'A', 'M', 'E'}, kind, word(0), byte(width), [15]byte{}, byte('\r'))
	for _, value := range values {
		table = append(table, (" " + value + strings.Repeat(" ", width))[:1+width]...)
	}
	return string(table)
}

// asShapefile makes the parts of a layer called a, in degrees.
func asShapefile(shape int, features ...Feature) parts {
	var records [][]byte
	var names []string
	for _, f := range features {
		records = append(records, shpRecord(shape, f.Paths()))
		names = append(names, f.Name)
	}
	shp, shx := shpOf(records...)
	return parts{"a.shp": shp, "a.shx": shx, "a.dbf": dbfOf('C', names...), "a.prj": degreesPRJ}
}

// A form is one way to write features in one file.
type form struct {
	name  string
	write func([]Feature) string
}

func formsFor(shape int) []form {
	return []form{
		{"geojson", asGeoJSON}, {"kml", asKML}, {"gpx", asGPX},
		{"kmz", func(features []Feature) string { return parts{"doc.kml": asKML(features)}.zipped() }},
		{"zip", func(features []Feature) string { return asShapefile(shape, features...).zipped() }},
	}
}
