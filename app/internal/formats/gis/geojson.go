package gis

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/words"
)

// geoJSON is any object of RFC 7946. orb's reader will not do: it fails on the
// nulls that GIS tools leave, and fills half a position with zero.
type geoJSON struct {
	Type        string          `json:"type"`
	ID          json.RawMessage `json:"id"`
	Features    []*geoJSON      `json:"features"`
	Geometry    *geoJSON        `json:"geometry"`
	Geometries  []*geoJSON      `json:"geometries"`
	Coordinates json.RawMessage `json:"coordinates"`
	Properties  json.RawMessage `json:"properties"`
	// CRS is from the format's first version, and QGIS still writes it.
	CRS json.RawMessage `json:"crs"`
}

// readGeoJSON also takes objects one after another, as in a file with one a line.
func readGeoJSON(content []byte, count *tally) (features []Feature, err error) {
	text, err := files.Text(content)
	if err == nil {
		text, err = prescanJSON(text, count)
	}
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	for {
		var root geoJSON
		start := decoder.InputOffset()
		if err := decoder.Decode(&root); errors.Is(err, io.EOF) {
			return features, nil
		} else if err != nil {
			return nil, errBadJSON(text, start, err)
		}
		more, err := root.features()
		if err != nil {
			return nil, err
		}
		features = append(features, more...)
	}
}

func errBadJSON(text string, start int64, err error) error {
	end := int64(len(strings.TrimRight(text, " \n")))
	switch syntax, isSyntax := errors.AsType[*json.SyntaxError](err); {
	case isSyntax:
		end = min(max(syntax.Offset, start), end)
	case !errors.Is(err, io.ErrUnexpectedEOF):
		return errNotGeoJSON
	}
	return words.Error("it is cut short or damaged at line {line}", words.ID(1+strings.Count(text[:end], "\n")))
}

func (g *geoJSON) features() ([]Feature, error) {
	objects := []*geoJSON{g}
	if strings.EqualFold(g.Type, "FeatureCollection") {
		objects = slices.DeleteFunc(g.Features, func(f *geoJSON) bool { return f == nil })
	}
	features := make([]Feature, len(objects))
	for i, object := range objects {
		f := &features[i]
		var properties map[string]json.RawMessage
		_ = json.Unmarshal(object.Properties, &properties) // some programs write a list for none
		f.set("id", attributeText(object.ID))
		for key, value := range properties {
			f.set(key, attributeText(value))
		}
		if err := object.addTo(f); err != nil {
			return nil, err
		}
	}
	if g.CRS != nil {
		return features, projectByCRS(features, g.CRS)
	}
	for i, object := range objects {
		if object.Geometry != nil && object.Geometry.CRS != nil { // where PostGIS puts it
			if err := projectByCRS(features[i:i+1], object.Geometry.CRS); err != nil {
				return nil, err
			}
		}
	}
	return features, nil
}

var errNotGeoJSON = words.Error("it is not GeoJSON: export the layer as GeoJSON, in WGS 84")

func attributeText(value json.RawMessage) string {
	var text string
	if len(value) == 0 || value[0] != '"' && value[0] != 'n' || json.Unmarshal(value, &text) != nil {
		return string(value) // a number or a flag, as it was written
	}
	return text
}

func (g *geoJSON) addTo(f *Feature) (err error) {
	if g == nil {
		return nil
	}
	switch strings.ToLower(g.Type) {
	case "feature":
		return g.Geometry.addTo(f)
	case "geometrycollection":
		for _, geometry := range g.Geometries {
			if err := geometry.addTo(f); err != nil {
				return err
			}
		}
		return nil
	case "point", "multipoint":
		err = addShapes(g, f, func(p position) orb.Geometry { return orb.Point(p) })
	case "linestring", "multilinestring":
		err = addShapes(g, f, func(line []position) orb.Geometry { return pathOf(line) })
	case "polygon", "multipolygon":
		err = addShapes(g, f, func(rings [][]position) orb.Geometry {
			polygon := make(orb.Polygon, len(rings))
			for i, ring := range rings {
				polygon[i] = orb.Ring(pathOf(ring))
			}
			return polygon
		})
	case "":
		return errNotGeoJSON
	default:
		return words.Error("it has an object of type {type}, which GeoJSON does not have there: export the layer as GeoJSON, in WGS 84", words.Quote(g.Type))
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
	if strings.HasPrefix(strings.ToLower(g.Type), "multi") {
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
	const padding = "\" \t\n" // web forms give numbers as text
	point, err := pointOf(strings.Trim(x, padding), strings.Trim(y, padding))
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
