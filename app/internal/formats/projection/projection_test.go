package projection

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func within(metres float64, a, b orb.Point) bool { return geo.Distance(a, b) <= metres }

func TestCodesAgreeWithGDAL(t *testing.T) {
	table, err := os.ReadFile("testdata/epsg.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		var code int
		var p, want orb.Point
		if _, err := fmt.Sscan(row, &code, &p[0], &p[1], &want[0], &want[1]); err != nil {
			t.Fatal(err)
		}
		if system, err := EPSG(code); err != nil {
			t.Error(err)
		} else if got := system(p); !within(0.02, got, want) || IsGridCode(code) != (p[0] > 180) {
			t.Errorf("%d: got %v, want %v", code, got, want)
		}
	}
	for _, code := range []int{0, 32600, 32661, 24382, 4243} {
		if _, err := EPSG(code); err == nil || !strings.Contains(err.Error(), fmt.Sprint("“EPSG:", code, "”")) {
			t.Errorf("%d: got %v", code, err)
		}
	}
}

func geographic(datum, more string) string {
	return `GEOGCS["G",DATUM["` + datum + `",` + more + `],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`
}

// projected takes each parameter as a name, a space and a number.
func projected(base, method string, unit float64, parameters ...string) string {
	text := fmt.Sprintf(`PROJCS["P",%s,PROJECTION[%q],`, base, method)
	for _, parameter := range parameters {
		text += `PARAMETER["` + strings.Replace(parameter, " ", `",`, 1) + "],"
	}
	return text + fmt.Sprintf(`UNIT["U",%v]]`, unit)
}

func zone43(base string) string {
	return projected(base, "Transverse_Mercator", 1, "False_Easting 500000", "Central_Meridian 75", "Scale_Factor 0.9996")
}

const (
	everest1975   = `SPHEROID["Everest",6377299.151,300.8017255]`
	secondVersion = `PROJCRS["UTM 43N",BASEGEOGCRS["WGS 84",ENSEMBLE["World Geodetic System 1984 ensemble",MEMBER["M"],
		ELLIPSOID["WGS 84",6378137,298.257223563,LENGTHUNIT["metre",1]]]],CONVERSION["C",METHOD["Transverse Mercator"],
		PARAMETER["Longitude of natural origin",75,ANGLEUNIT["degree",0.0174532925199433]],PARAMETER["Scale factor at natural origin",0.9996],
		PARAMETER["False easting",500,LENGTHUNIT["kilometre",1000]]],CS[Cartesian,2],AXIS["(E)",east,LENGTHUNIT["metre",1]],AXIS["(N)",north,LENGTHUNIT["metre",1]]]`
)

var onWGS84 = geographic("D_WGS_1984", `SPHEROID["WGS_1984",6378137.0,298.257223563]`)

// Each point is what gdaltransform 3.6.2 makes of 77° E, 9° N.
var knownTexts = map[string]orb.Point{
	onWGS84:         {77, 9},
	zone43(onWGS84): {719870.73, 995452.67},
	secondVersion:   {719870.73, 995452.67},
	`COMPD_CS["C",` + zone43(onWGS84) + `,VERT_CS["V",VERT_DATUM["D",2005],UNIT["foot",0.3048]]]`: {719870.73, 995452.67},
	zone43(geographic("D_Kalianpur_1975", everest1975)):                                           {719964.62, 995190.61},
	zone43(geographic("Local", everest1975+",TOWGS84[295,736,257]")):                              {719964.62, 995190.61},
	zone43(geographic("Local", `SPHEROID["I",6378388,297],TOWGS84[-87,-98,-121,1,2,3,4]`)):        {719734.90, 995576.56},

	projected(onWGS84, "Gauss_Kruger", 1, "false_easting 5e5", "false_northing 5e5",
		"central_meridian 78.5", "scale_factor 0.9994", "latitude_of_origin 24"): {335143.97, -1158704.72},
	projected(onWGS84, "Lambert_Conformal_Conic_1SP", 1, "false_easting 1000", "false_northing 2000",
		"central_meridian 80", "scale_factor 0.9987", "latitude_of_origin 12"): {-328886.08, -327757.31},
	projected(onWGS84, "Lambert_Conformal_Conic", 1, "False_Easting 1000", "False_Northing 2000",
		"Central_Meridian 80", "Standard_Parallel_1 12", "Scale_Factor 0.9987", "Latitude_Of_Origin 12"): {-328886.08, -327757.31},
	projected(onWGS84, "Lambert_Conformal_Conic_2SP", 0.3048, "false_easting 10000", "central_meridian 80",
		"standard_parallel_1 12", "standard_parallel_2 28", "latitude_of_origin 20"): {-1081458.80, -3969113.73},
	projected(onWGS84, "Lambert_Conformal_Conic", 1, "Central_Meridian 80",
		"Standard_Parallel_1 -12", "Standard_Parallel_2 -28", "Latitude_Of_Origin -20"): {-370445.85, 3311566.52},
	projected(onWGS84, "Mercator_Auxiliary_Sphere", 1, "Central_Meridian 0", "Auxiliary_Sphere_Type 0"): {8571600.79, 1006021.06},
}

func TestTextsAgreeWithGDAL(t *testing.T) {
	for text, p := range knownTexts {
		if system, err := Parse(text); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := system(p); !within(0.02, got, orb.Point{77, 9}) || IsGrid(text) != (text != onWGS84) {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestWhatIsUnknownIsNamed(t *testing.T) {
	for _, c := range [][2]string{
		{projected(onWGS84, "Polyconic", 1, "Central_Meridian 77"), "projection, “Polyconic”"},
		{projected(onWGS84, "Transverse_Mercator", 1, "Scale_Factor 1"), "projection, “Transverse_Mercator”"},
		{projected(onWGS84, "Transverse_Mercator", 1, "Central_Meridian 75", "X_Shift 300"), "parameter, “X_Shift”"},
		{strings.Replace(secondVersion, ",east", ",west", 1), "projection, “Transverse Mercator”"},
		{zone43(geographic("D_Kalianpur_1880", everest1975)), "datum, “D_Kalianpur_1880”"},
		{geographic("Everest", everest1975+",TOWGS84[0,0,0]"), "datum, “Everest”"},
		{geographic("D_WGS_1984", everest1975), "datum, “D_WGS_1984”"},
		{strings.Replace(onWGS84, `"Greenwich",0`, `"Madras",80.25`, 1), "datum"},
		{`LOCAL_CS["Plan",UNIT["Meter",1]]`, "names no coordinate system"},
		{onWGS84[:60], "names no coordinate system"},
		{strings.Repeat("A[", 30) + onWGS84 + strings.Repeat("]", 30), "names no coordinate system"},
	} {
		if _, err := Parse(c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s: got %v, want %s", c[0], err, c[1])
		}
	}
}

func TestAGridsFalseOriginIsItsStatedPlace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := orb.Point{rapid.Float64Range(-179, 179).Draw(t, "lon"), rapid.Float64Range(5, 60).Draw(t, "lat") * rapid.SampledFrom([]float64{1, -1}).Draw(t, "side")}
		origin := orb.Point{rapid.Float64Range(-4e6, 4e6).Draw(t, "east"), rapid.Float64Range(-4e6, 4e6).Draw(t, "north")}
		method := rapid.SampledFrom([]string{"Transverse_Mercator", "Lambert_Conformal_Conic"}).Draw(t, "method")
		unit := rapid.SampledFrom([]float64{1, 0.3048}).Draw(t, "unit")
		system, err := Parse(projected(onWGS84, method, unit, fmt.Sprint("Central_Meridian ", want[0]), fmt.Sprint("Latitude_Of_Origin ", want[1]),
			fmt.Sprint("False_Easting ", origin[0]), fmt.Sprint("False_Northing ", origin[1])))
		if err != nil {
			t.Fatal(err)
		}
		step := geo.Distance(want, system(orb.Point{origin[0] + 1000/unit, origin[1]}))
		if got := system(origin); !within(0.01, got, want) || math.Abs(step-1000) > 10 {
			t.Errorf("got %v, and a kilometre of %v m", got, step)
		}
	})
}

func FuzzParse(f *testing.F) {
	for text, p := range knownTexts {
		f.Add(text, p[0], p[1])
	}
	f.Fuzz(func(t *testing.T, text string, x, y float64) {
		if system, err := Parse(text); err == nil && IsGrid(text) {
			if p := system(orb.Point{x, y}); math.Abs(p.Lat()) > 90.001 {
				t.Errorf("got a latitude of %v", p.Lat())
			}
		}
	})
}
