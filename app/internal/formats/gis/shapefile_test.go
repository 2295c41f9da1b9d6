package gis

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

var tala = named("Tala", orb.LineString{{77, 9}, {78, 10}})

const talaRead = "Tala [NAME:Tala] [[[77 9] [78 10]]]"

func TestShapefilesAreFoundHoweverTheyArePacked(t *testing.T) {
	layer := asShapefile(shpLine, tala)
	inFolder := layer.renamed(func(name string) string { return `gis cell\2026\` + name })
	checkReadings(t, []reading{
		{"in a folder", inFolder.zipped(), talaRead},
		{"from a Mac", layer.with("__MACOSX/._a.shp", "x").with("._a.shp", "x").zipped(), talaRead},
		{"in capitals", layer.renamed(strings.ToUpper).zipped(), talaRead},
		{"with a copy as KML", layer.with("a.kml", asKML([]Feature{tala})).zipped(), talaRead},
		{"with no index", layer.without("a.shx").zipped(), talaRead},
		{"with a broken layer", layer.with("b.shp", layer["a.shp"]).zipped(), "b.shp: it is a shapefile whose .dbf part is missing"},
	})
	for _, chosen := range []string{"A.SHP", "A.DBF", "A.SBN"} {
		checkRead(t, chosen, layer.with("a.sbn", "x").renamed(strings.ToUpper).saved(t, chosen), talaRead)
	}
	for _, ending := range []string{".shp", ".dbf", ".prj"} {
		rest := layer.without("a" + ending)
		want := "whose " + ending + " part is missing"
		checkRead(t, "loose", rest.saved(t, "a.shx"), want)
		checkRead(t, "zipped", saved(t, "a.zip", rest.zipped()), want)
	}
}

func TestShapefilesGiveTheirShapesOrSayWhyNot(t *testing.T) {
	layer := asShapefile(shpLine, tala)
	two := asShapefile(shpLine, named("Old", orb.LineString{{1, 1}, {2, 2}}), tala)
	record := func(values ...any) string {
		shp, shx := shpOf(packed(littleEndian, values...))
		return layer.with("a.shp", shp).with("a.shx", shx).zipped()
	}
	outer := box(0, 0, 9, 9)
	hole := box(2, 2, 7, 7)
	island := box(4, 4, 5, 5)
	want := named("Tala", orb.Polygon{island}, orb.Polygon{outer, hole})
	want.set("NAME", "Tala")
	checkReadings(t, []reading{
		{"rings in any order, all one way round", asShapefile(shpPolygon, named("Tala", orb.Polygon{island, hole, outer})).zipped(), shown([]Feature{want})},
		{"no shape", asShapefile(shpLine, named("Tala")).zipped(), "Tala [NAME:Tala] []"},
		{"a point with a height", record(word(11), 77.0, 9.0, 120.0), "Tala [NAME:Tala] [[77 9]]"},
		{"many points", record(word(8), [4]float64{}, word(2), 77.0, 9.0, 78.0, 10.0), "Tala [NAME:Tala] [[77 9] [78 10]]"},
		{"a deleted row", two.with("a.dbf", strings.Replace(two["a.dbf"], " Old", "*Old", 1)).zipped(), talaRead},
		{"an old shape that the index skips", layer.with("a.shp", two["a.shp"]).with("a.shx", layer["a.shx"][:shpHead]+two["a.shx"][shpHead+recordHead:]).zipped(), talaRead},
		{"UTM", asShapefile(shpLine, named("Tala", orb.LineString{{719000, 1031000}})).with("a.prj", utmPRJ).zipped(), "Tala [NAME:Tala] [[[76.9939 9.32137]]]"},

		{"degrees called metres", layer.with("a.prj", utmPRJ).zipped(), "do not fit its projection"},
		{"an unknown projection", layer.with("a.prj", strings.Replace(utmPRJ, "Transverse_Mercator", "Polyconic", 1)).zipped(), "“Polyconic”"},
		{"an empty .prj", layer.with("a.prj", "").zipped(), "names no coordinate system"},
		{"surfaces", record(word(31)), "3D surfaces"},
		{"more points than bytes", record(word(shpLine), [4]float64{}, word(1), word(1<<30), word(0)), ".shp part is cut short"},
		{"shapes cut short", layer.with("a.shp", layer["a.shp"][:120]).zipped(), ".shp part is cut short"},
		{"another layer's table", layer.with("a.dbf", two["a.dbf"]).zipped(), ".dbf part is cut short, damaged or from another layer"},
	})
}

func TestTablesAreReadInTheirEncoding(t *testing.T) {
	dos := []byte(dbfOf('C', "Caf\x82"))
	dos[29] = 2
	for _, c := range []struct{ codePage, table, want string }{
		{"UTF-8", dbfOf('C', "കോന്നി"), "കോന്നി"},
		{"1252", dbfOf('C', "കോന്നി"), "കോന്നി"},
		{"", dbfOf('C', "कान्हा"[:16]), "कान्ह"},
		{"", dbfOf('C', "Caf\xe9"), "Café"},
		{"ANSI 1251\r\n", dbfOf('C', "\xcb\xe5\xf1"), "Лес"},
		{"88592", dbfOf('C', "\xa3an"), "Łan"},
		{"OEM 850", dbfOf('C', "Caf\x82"), "Café"},
		{"", string(dos), "Café"},
		{"", dbfOf('N', "  341.000"), "341"},
		{"", dbfOf('N', "*****"), ""},
	} {
		got, err := withAttributes(make([]Feature, 1), []byte(c.table), c.codePage, &tally{})
		if err != nil || got[0].Attributes["NAME"] != c.want {
			t.Errorf("%q: got %v, %v; want %s", c.codePage, got, err, c.want)
		}
	}
}
