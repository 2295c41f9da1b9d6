package places

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/xuri/excelize/v2"

	"herds/app/internal/earth"
	"herds/app/internal/formats/sheet"
)

func read(t *testing.T, name, content string) (List, error) {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return Read(t.Context(), path)
}

func alike(a, b earth.Place) bool { return a.Name == b.Name && planar.Distance(a.At, b.At) < 1e-6 }

func TestEachFormGivesTheSamePlaces(t *testing.T) {
	want := []earth.Place{{Name: "Chittar", At: orb.Point{76.93, 9.33}}, {Name: "ആങ്ങമൂഴി", At: orb.Point{76.99, 9.36}}}
	for name, content := range map[string]string{
		"plain.csv":      "name,latitude,longitude\nChittar,9.33,76.93\nആങ്ങമൂഴി,9.36,76.99\n",
		"titled.csv":     "\uFEFFVillages of \"Konni\r\n\r\nSl. No.,Long.,LAT (N),Name of Village\r\n1,76.93,9.33,Chittar\r\n,,,\r\nSl. No.,Long.,LAT (N),Name of Village\r\n2,76.99,9.36,\"ആങ്ങമൂഴി\"",
		"semicolons.csv": "X;Y;name\n76,93;9,33;Chittar\n76,99;9,36;ആങ്ങമൂഴി\n",
		"malayalam.tsv":  "പേര്\tഅക്ഷാംശം\tരേഖാംശം\nChittar\t൯.൩൩\t76.93°\nആങ്ങമൂഴി\t9.36\t76.99\n",
		"minutes.csv":    "Beat,Village,Lat,Long\nNorth,Chittar,9°19.8' N,76°55'48\"E\nNorth,ആങ്ങമൂഴി,N 9 21 36,E 76 59 24\n",
		"one cell.csv":   "Place,GPS\nChittar,\"9.33, 76.93\"\nആങ്ങമൂഴി,9.36 76.99\n",
		"grid too.csv":   "X,Y,Name,Longitude,Latitude\n712000,1031000,Chittar,76.93,9.33\n718000,1035000,ആങ്ങമൂഴി,76.99,9.36\n",
		"waypoints.gpx":  `<gpx><wpt lat="9.33" lon="76.93"><name>Chittar</name></wpt><wpt lat="9.36" lon="76.99"><name>ആങ്ങമൂഴി</name></wpt></gpx>`,
		"areas.geojson": `{"type":"FeatureCollection","features":[
			{"type":"Feature","properties":{"name":"Chittar"},"geometry":{"type":"MultiPolygon","coordinates":[
				[[[77,9],[77.001,9],[77,9.001],[77,9]]], [[[76.92,9.32],[76.92,9.34],[76.94,9.34],[76.94,9.32],[76.92,9.32]]]]}},
			{"type":"Feature","properties":{"name":"ആങ്ങമൂഴി"},"geometry":{"type":"Point","coordinates":[76.99,9.36]}}]}`,
	} {
		if list, err := read(t, name, content); err != nil || len(list.Warnings) > 0 || !slices.EqualFunc(list.Places, want, alike) {
			t.Errorf("%s: got %+v, %v", name, list, err)
		}
	}
}

// workbook takes sheets as lines of cells, and names them A, B and so on.
func workbook(t *testing.T, sheets ...string) string {
	book := excelize.NewFile()
	var faults error
	for i, text := range sheets {
		_, err := book.NewSheet(sheet.Letter(i))
		for row, line := range strings.Split(text, "\n") {
			faults = errors.Join(faults, err, book.SetSheetRow(sheet.Letter(i), fmt.Sprint("A", row+1), new(strings.Split(line, ","))))
		}
	}
	var content strings.Builder
	if err := errors.Join(faults, book.Write(&content)); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestEachSheetOfAWorkbookIsRead(t *testing.T) {
	list, err := read(t, "v.xlsx", workbook(t, "Notes", "name,lat,lon\nChittar,9.33,76.93", "lon,lat,village\n77,,Gavi\n76.99,9.36,Kochandi"))
	want := List{
		[]earth.Place{{Name: "Chittar", At: orb.Point{76.93, 9.33}}, {Name: "Kochandi", At: orb.Point{76.99, 9.36}}},
		[]string{"C: Row 2 was left out: its column “lat” is empty.", "Sheet “A” has no list of places."},
	}
	if err != nil || !reflect.DeepEqual(list, want) {
		t.Errorf("got %+v, %v", list, err)
	}
}

func TestEveryRowLeftOutIsToldOf(t *testing.T) {
	list, err := read(t, "v.csv", "name,lat,lon\nA,9.3,77\n\nB,north,77\nNil,9.3,77\nC,9,3,77,1\nD,9.3\nE,1031000,77\nF,,\nG,9.4,77\n")
	want := []string{
		"Row 4 was left out: column “lat”: “north” is not in degrees", "Row 5 was left out: it has no name", "Row 6 was left out: it has more cells",
		"Row 7 was left out: its column “lon” is empty", "Row 8 was left out: its column “lat” is in metres", "And 1 more row.",
	}
	if err != nil || len(list.Places) != 2 || !slices.EqualFunc(list.Warnings, want, strings.HasPrefix) {
		t.Errorf("got %+v, %v", list, err)
	}
}

func TestAFileWithNoPlacesSaysWhy(t *testing.T) {
	for _, c := range [][3]string{
		{"v.csv", "village,population\nA,300\n", "needs columns headed name, latitude and longitude"},
		{"v.csv", "name,lat,lon\n", "no rows under its header"},
		{"v.geojson", "// name,lat,lon\n{}", "not a map file"},
		{"v.csv", "name,lat,lon\nA,x,y\n", "Row 2 was left out"},
		{"v.csv", "name,lat,lon\nA,9,77\n\"B,9,77\nC,9,77\n", "row 3 opens a quotation mark"},
		{"v.csv", "name,lat,lon\nA,95,77\n", "there is no place at"},
		{"v.csv", "name,lat,lon\nA,77 E,9 N\n", "seem to be swapped"},
		{"v.csv", "", "empty"},
		{"v.xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xlsx"},
		{"v.pdf", "%PDF-1.4", "it is a PDF"},
		{"v.geojson", `{"type":"Feature","properties":{"name":"A road"},"geometry":{"type":"LineString","coordinates":[[77,9],[77,10]]}}`, "no points or polygons with names"},
	} {
		if _, err := read(t, c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: got %v, want %q", c[1], err, c[2])
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add("title\nname;lat;lon\n\"A\";9,3;77\nB\"x;1;2;3\n")
	f.Fuzz(func(t *testing.T, text string) {
		list, err := readTable(t.Context(), []byte(text))
		if (err == nil) != (len(list.Places) > 0) || slices.ContainsFunc(list.Places, func(p earth.Place) bool { return !earth.IsPosition(p.At) || !isName(p.Name) }) {
			t.Errorf("got %+v, %v", list, err)
		}
	})
}
