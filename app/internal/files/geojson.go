package files

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// geoJSON is any object of RFC 7946. orb reads the plain geometries; the
// containers are walked here, since it fails on the nulls that GIS tools leave.
type geoJSON struct {
	Type        string                     `json:"type"`
	ID          json.RawMessage            `json:"id"`
	Features    []*geoJSON                 `json:"features"`
	Geometry    *geoJSON                   `json:"geometry"`
	Geometries  []*geoJSON                 `json:"geometries"`
	Coordinates json.RawMessage            `json:"coordinates,omitempty"`
	Properties  map[string]json.RawMessage `json:"properties"`
}

func featuresOfGeoJSON(content []byte) ([]Feature, error) {
	text, err := textOf(content)
	if err != nil || !strings.HasPrefix(strings.TrimSpace(text), "{") {
		if err == nil && strings.TrimSpace(text) == "" {
			return nil, words.Error("the file is empty")
		}
		return nil, errNotGeoJSON
	}
	var root geoJSON
	if err := json.Unmarshal([]byte(text), &root); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line := 1 + strings.Count(text[:syntax.Offset], "\n")
			return nil, words.Error("it is cut short or damaged at line {line} ({detail})", words.ID(line), err.Error())
		}
		return nil, errNotGeoJSON
	}
	objects := []*geoJSON{&root}
	if root.Type == "FeatureCollection" {
		objects = slices.DeleteFunc(root.Features, func(f *geoJSON) bool { return f == nil })
	}
	features := make([]Feature, len(objects))
	for i, object := range objects {
		features[i] = object.describe()
		if features[i].Shapes, err = object.shapes(); err != nil {
			return nil, err
		}
	}
	return features, nil
}

var errNotGeoJSON = words.Error("it is not GeoJSON: export the layer as GeoJSON, in WGS 84")

func (g *geoJSON) describe() Feature {
	feature := Feature{Attributes: map[string]string{}}
	if g.ID != nil {
		feature.Attributes["id"] = attributeText(g.ID)
	}
	for _, key := range slices.Sorted(maps.Keys(g.Properties)) {
		value := attributeText(g.Properties[key])
		if feature.Attributes[key] = value; typed.Key(key) == "name" || feature.Name == "" && strings.Contains(typed.Key(key), "name") {
			feature.Name = value
		}
	}
	return feature
}

func attributeText(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) != nil {
		return string(value) // a number or a flag, as it was written
	}
	return strings.TrimSpace(text)
}

func (g *geoJSON) shapes() (shapes []orb.Geometry, err error) {
	switch {
	case g == nil:
		return nil, nil
	case g.Type == "Feature":
		return g.Geometry.shapes()
	case g.Type == "GeometryCollection":
		for _, part := range g.Geometries {
			more, err := part.shapes()
			if err != nil {
				return nil, err
			}
			shapes = append(shapes, more...)
		}
		return shapes, nil
	case !slices.Contains(strings.Fields("Point MultiPoint LineString MultiLineString Polygon MultiPolygon"), g.Type):
		return nil, errNotGeoJSON
	case !bytes.ContainsAny(g.Coordinates, "0123456789"):
		return nil, nil
	}
	geometry, err := geojson.UnmarshalGeometry(slices.Concat([]byte(`{"type":"`+g.Type+`","coordinates":`), g.Coordinates, []byte("}")))
	if err != nil || hasHalfPosition.Match(g.Coordinates) {
		return nil, words.Error("the coordinates of a {type} are not all pairs of numbers", g.Type)
	}
	return []orb.Geometry{geometry.Geometry()}, nil
}

// hasHalfPosition finds what encoding/json would quietly fill in with zero.
var hasHalfPosition = regexp.MustCompile(`null|\[\s*[-+.\deE]+\s*\]|\d\s*\]\s*,\s*\[\s*\]|\[\s*\]\s*,\s*\[\s*-?\d`)
