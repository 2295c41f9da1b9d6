package gis

import (
	"cmp"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"herds/app/internal/earth"
	"herds/app/internal/formats/projection"
	"herds/app/internal/words"
)

var errMisfit = words.Error("its coordinates do not fit its projection: export it in WGS 84 (EPSG:4326)")

// projectAll brings features to WGS 84. It refuses degrees that are said to be on
// a grid, since no real map lies wholly within a few metres of the false origin.
func projectAll(features []Feature, system projection.System, onGrid bool) error {
	if onGrid && slices.ContainsFunc(features, func(f Feature) bool { return len(f.Shapes) > 0 }) && checkDegrees(features) == nil {
		return errMisfit
	}
	for _, feature := range features {
		for i, shape := range feature.Shapes {
			feature.Shapes[i] = project.Geometry(shape, system)
		}
	}
	return nil
}

// epsgName finds the first code in a name, a URN or an address. A second is of heights.
var epsgName = regexp.MustCompile(`(?i)EPSG(?::[\d.]*:|/[\d.]+/|\.xml#|[:/])(\d+)`)

// projectByCRS follows the crs member of a GeoJSON object.
func projectByCRS(features []Feature, crs json.RawMessage) error {
	var member struct {
		Properties struct {
			Name, Href string
			Code       json.Number
		}
	}
	var name string
	err := json.Unmarshal(crs, &member)
	switch {
	case err != nil:
		name = attributeText(crs)
	case member.Properties.Code != "":
		name = "EPSG:" + member.Properties.Code.String()
	default:
		name = cmp.Or(member.Properties.Name, member.Properties.Href)
	}
	if name == "" || strings.Contains(name, "CRS84") {
		return nil
	}
	parts := epsgName.FindStringSubmatch(name)
	if parts == nil {
		return projection.ErrUnknown(name)
	}
	code, _ := strconv.Atoi(parts[1]) // too long a number is no known code either
	system, err := projection.EPSG(code)
	if err != nil {
		return err
	}
	return projectAll(features, system, projection.IsGridCode(code))
}

func checkDegrees(features []Feature) error {
	for _, feature := range features {
		points := feature.Paths()
		for _, shape := range feature.Shapes {
			if p, ok := shape.(orb.Point); ok {
				points = append(points, orb.LineString{p})
			}
		}
		for _, path := range points {
			if i := slices.IndexFunc(path, func(p orb.Point) bool { return !earth.IsPosition(p) }); i >= 0 {
				return errOffEarth(path[i])
			}
		}
	}
	return nil
}

func errOffEarth(p orb.Point) error {
	switch sum := p[0] + p[1]; {
	case math.IsNaN(sum) || math.IsInf(sum, 0):
		return errMisfit
	case earth.IsPosition(orb.Point{p[1], p[0]}):
		return words.Error("it has a latitude of {latitude}: latitude and longitude seem to be swapped", words.Exact(p.Lat()))
	}
	return words.Error("its coordinates, such as {x}, {y}, seem to be in metres, not degrees: export it in WGS 84 (EPSG:4326)", words.Exact(p[0]), words.Exact(p[1]))
}
