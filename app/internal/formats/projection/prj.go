package projection

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// Parse reads a .prj file: well-known text, of either version or as Esri writes it.
func Parse(text string) (System, error) {
	root := parseWKT(text)
	if root == nil || !root.find("SPHEROID", "ELLIPSOID").exists() {
		return nil, words.Error("its .prj file names no coordinate system that can be read: export it in WGS 84 (EPSG:4326)")
	}
	earth, toWGS84, err := datumOf(root)
	if err != nil {
		return nil, err
	}
	projected := root.grid()
	if !projected.exists() {
		return toWGS84, nil
	}
	metres := projected.unit(1)
	unproject, err := methodOf(projected, earth, metres)
	if err != nil {
		return nil, err
	}
	return func(p orb.Point) orb.Point { return toWGS84(unproject(orb.Point{p[0] * metres, p[1] * metres})) }, nil
}

// IsGrid reports whether a .prj file says that coordinates are lengths, not degrees.
func IsGrid(text string) bool {
	root := parseWKT(text)
	return root != nil && root.grid().exists()
}

func (n *node) grid() *node { return n.find("PROJCS", "PROJCRS", "PROJECTEDCRS") }

// ITRF and WGS 84 differ by centimetres.
var likeWGS84 = regexp.MustCompile(`wgs(19)?84|worldgeodeticsystem1984|itrf|internationalterrestrial`)

func datumOf(root *node) (ellipsoid, System, error) {
	datum := root.find("DATUM", "ENSEMBLE", "GEODETICDATUM")
	spheroid := root.find("SPHEROID", "ELLIPSOID")
	earth := ellipsoid{axis: spheroid.number(0, 0) * spheroid.unit(1)}
	if inverse := spheroid.number(1, 0); inverse != 0 {
		earth.flattening = 1 / inverse
	}
	inDegrees := math.Abs(root.find("GEOGCS", "GEOGCRS", "GEODCRS").unit(degree)/degree-1) < 1e-6
	var stated shift
	count := copy(stated[:], root.find("TOWGS84").numbers)
	switch key := typed.Key(datum.name); {
	case !inDegrees || root.find("PRIMEM").number(0, 0) != 0 || math.Abs(earth.axis/wgs84.axis-1) > 0.01:
	case likeWGS84.MatchString(key) && math.Abs(earth.axis-wgs84.axis) < 1 && stated == shift{}:
		return earth, Degrees, nil
	// Some programs write a shift of nothing for any datum that they do not know.
	case (count == 3 || count == 7) && (stated != shift{} || math.Abs(earth.axis-wgs84.axis) < 1):
		return earth, stated.from(earth), nil
	case strings.Contains(key, "kalianpur1975"):
		return earth, kalianpur1975.from(earth), nil
	}
	return earth, nil, words.Error("its datum, {name}, is not one that HERDS knows: export it in WGS 84 (EPSG:4326)", words.Quote(datum.name))
}

func methodOf(projected *node, earth ellipsoid, metres float64) (System, error) {
	method := projected.find("PROJECTION", "METHOD").name
	parameters := projected.all("PARAMETER")
	// The first version states no unit beside a parameter; usual stands for it then.
	value := func(usual, fallback float64, names ...string) float64 {
		for i, parameter := range parameters {
			if slices.Contains(names, typed.Key(parameter.name)) {
				parameters = slices.Delete(parameters, i, i+1)
				return parameter.number(0, math.NaN()) * parameter.unit(usual)
			}
		}
		return fallback
	}
	angle := func(fallback float64, names ...string) float64 {
		return value(degree, fallback*degree, names...) / degree
	}
	g := grid{
		ellipsoid: earth,
		meridian:  angle(math.NaN(), "centralmeridian", "longitudeofnaturalorigin", "longitudeoffalseorigin", "longitudeoforigin", "longitudeofcenter"),
		parallel:  angle(0, "latitudeoforigin", "latitudeofnaturalorigin", "latitudeoffalseorigin", "latitudeofcenter"),
		scale:     value(1, 1, "scalefactor", "scalefactoratnaturalorigin"),
		east:      value(metres, 0, "falseeasting", "eastingatfalseorigin"),
		north:     value(metres, 0, "falsenorthing", "northingatfalseorigin"),
	}
	var system System
	switch key := typed.Key(method); {
	case math.IsNaN(g.meridian) || slices.ContainsFunc(projected.all("AXIS"), isMirrored):
	case key == "transversemercator" || key == "gausskruger":
		system = g.transverseMercator()
	case lambertNames.MatchString(key):
		first := angle(g.parallel, "standardparallel1", "latitudeof1ststandardparallel")
		system = g.lambert(first, angle(first, "standardparallel2", "latitudeof2ndstandardparallel"))
	case webMercatorNames.MatchString(typed.Key(projected.name)+key) && g == grid{ellipsoid: earth, scale: 1}:
		system = project.Mercator.ToWGS84
	}
	if system == nil {
		return nil, ErrUnknown(method)
	}
	// A parameter that is left over would move the map, unless it is zero.
	if i := slices.IndexFunc(parameters, func(p *node) bool { return p.number(0, 0) != 0 }); i >= 0 {
		return nil, words.Error("its projection has a parameter, {name}, that HERDS does not know: export it in WGS 84 (EPSG:4326)", words.Quote(parameters[i].name))
	}
	return system, nil
}

func isMirrored(axis *node) bool { return axis.word == "WEST" || axis.word == "SOUTH" }

var (
	lambertNames     = regexp.MustCompile(`^lambert(conformalconic|conicconformal)([12]sp)?$`)
	webMercatorNames = regexp.MustCompile(`pseudomercator|mercatorauxiliarysphere`)
)
