package gis

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"herds/app/internal/files"
	"herds/app/internal/projection"
	"herds/app/internal/words"
)

// geoJSON is any object of RFC 7946. orb's reader will not do: it fails on the
// nulls that GIS tools leave, and fills half a position with zero.
type geoJSON struct {
	Type        string                     `json:"type"`
	ID          json.RawMessage            `json:"id"`
	Features    []*geoJSON                 `json:"features"`
	Geometry    *geoJSON                   `json:"geometry"`
	Geometries  []*geoJSON                 `json:"geometries"`
	Coordinates json.RawMessage            `json:"coordinates"`
	Properties  map[string]json.RawMessage `json:"properties"`
	// CRS is from the format's first version, and QGIS still writes it.
	CRS struct {
		Properties struct {
			Name string
			Code json.Number
		}
	}
}

func readGeoJSON(content []byte) ([]Feature, error) {
	text, err := files.Text(content)
	if err != nil {
		return nil, err
	}
	var root geoJSON
	if err := json.Unmarshal([]byte(text), &root); err != nil {
		syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
		switch {
		case !isSyntax:
			return nil, errNotGeoJSON
		case strings.Contains(err.Error(), "max depth"):
			return nil, files.ErrTooDeep
		}
		return nil, words.Error("it is cut short or damaged at line {line}", words.ID(1+strings.Count(text[:syntax.Offset], "\n")))
	}
	system, err := root.system()
	if err != nil {
		return nil, err
	}
	objects := []*geoJSON{&root}
	if root.Type == "FeatureCollection" {
		objects = slices.DeleteFunc(root.Features, func(f *geoJSON) bool { return f == nil })
	}
	features := make([]Feature, len(objects))
	for i, object := range objects {
		features[i].set("id", attributeText(object.ID))
		for key, value := range object.Properties {
			features[i].set(key, attributeText(value))
		}
		if err := object.addTo(&features[i]); err != nil {
			return nil, err
		}
		features[i].project(system)
	}
	return features, nil
}

func (f *Feature) project(system projection.System) {
	for i, shape := range f.Shapes {
		f.Shapes[i] = project.Geometry(shape, system)
	}
}

var (
	errNotGeoJSON = words.Error("it is not GeoJSON: export the layer as GeoJSON, in WGS 84")
	epsgName      = regexp.MustCompile(`(?i)EPSG.*[:/](\d+)$`)
)

func (g *geoJSON) system() (projection.System, error) {
	name := g.CRS.Properties.Name
	if code := g.CRS.Properties.Code; code != "" {
		name = "EPSG:" + code.String()
	}
	if name == "" || strings.HasSuffix(name, "CRS84") {
		return projection.Degrees, nil
	}
	if parts := epsgName.FindStringSubmatch(name); parts != nil {
		if code, err := strconv.Atoi(parts[1]); err == nil {
			return projection.EPSG(code)
		}
	}
	return nil, projection.ErrUnknown(name)
}

func attributeText(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) != nil {
		return string(value) // a number or a flag, as it was written
	}
	return text
}

func (g *geoJSON) addTo(f *Feature) (err error) {
	if g == nil {
		return nil
	}
	switch g.Type {
	case "Feature":
		return g.Geometry.addTo(f)
	case "GeometryCollection":
		for i := 0; err == nil && i < len(g.Geometries); i++ {
			err = g.Geometries[i].addTo(f)
		}
		return err
	case "Point", "MultiPoint":
		err = addShapes(g, f, func(p position) orb.Geometry { return orb.Point(p) })
	case "LineString", "MultiLineString":
		err = addShapes(g, f, func(line []position) orb.Geometry { return pathOf(line) })
	case "Polygon", "MultiPolygon":
		err = addShapes(g, f, func(rings [][]position) orb.Geometry {
			polygon := make(orb.Polygon, len(rings))
			for i, ring := range rings {
				polygon[i] = orb.Ring(pathOf(ring))
			}
			return polygon
		})
	default:
		return errNotGeoJSON
	}
	if err != nil {
		return errBadCoordinates(g.Type)
	}
	return nil
}

func errBadCoordinates(shape string) error {
	return words.Error("the coordinates of a {type} are not all pairs of numbers", shape)
}

func addShapes[T position | []position | [][]position](g *geoJSON, f *Feature, shapeOf func(T) orb.Geometry) (err error) {
	if !bytes.ContainsAny(g.Coordinates, "0123456789") {
		return nil
	}
	parts := make([]T, 1)
	if strings.HasPrefix(g.Type, "Multi") {
		err = json.Unmarshal(g.Coordinates, &parts)
	} else {
		err = json.Unmarshal(g.Coordinates, &parts[0])
	}
	for _, part := range parts {
		f.add(shapeOf(part))
	}
	return err
}

type position orb.Point

func (p *position) UnmarshalJSON(data []byte) error {
	x, rest, _ := strings.Cut(strings.TrimPrefix(string(data), "["), ",")
	y, _, _ := strings.Cut(strings.TrimSuffix(rest, "]"), ",")
	point, err := pointOf(x, y)
	*p = position(point)
	return err
}

func pointOf(x, y string) (orb.Point, error) {
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(x), 64)
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(y), 64)
	return orb.Point{lon, lat}, errors.Join(lonErr, latErr)
}

func pathOf(positions []position) orb.LineString {
	path := make(orb.LineString, len(positions))
	for i, p := range positions {
		path[i] = orb.Point(p)
	}
	return path
}
