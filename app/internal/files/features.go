package files

import (
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/words"
)

// A Feature is one named thing in a map file, in WGS 84 degrees.
type Feature struct {
	Name       string
	Attributes map[string]string
	Shapes     []orb.Geometry
}

// ReadFeatures reads a GeoJSON file.
func ReadFeatures(path string) ([]Feature, error) {
	content, err := readFile(path)
	if err != nil {
		return nil, err
	}
	features, err := featuresOfGeoJSON(content)
	if err == nil {
		err = checkDegrees(features)
	}
	return features, about(path, err)
}

func checkDegrees(features []Feature) error {
	for _, feature := range features {
		for _, shape := range feature.Shapes {
			bound := shape.Bound()
			for _, p := range []orb.Point{bound.Min, bound.Max} {
				switch {
				case bound.IsEmpty() || ledger.OnEarth(p):
				case ledger.OnEarth(orb.Point{p[1], p[0]}):
					return words.Error("it has a latitude of {latitude}: latitude and longitude seem to be swapped", words.Exact(p.Lat()))
				default:
					return words.Error("its coordinates, such as {x}, {y}, seem to be in metres, not degrees: export it in WGS 84 (EPSG:4326)", words.Exact(p[0]), words.Exact(p[1]))
				}
			}
		}
	}
	return nil
}

// Select keeps the features with a name or attribute equal to text, in any
// case. An empty text keeps all.
func Select(features []Feature, text string) ([]Feature, error) {
	if text = strings.TrimSpace(text); text == "" {
		return features, nil
	}
	matches := func(value string) bool { return strings.EqualFold(value, text) }
	selected := slices.DeleteFunc(slices.Clone(features), func(f Feature) bool {
		return !matches(f.Name) && !slices.ContainsFunc(slices.Collect(maps.Values(f.Attributes)), matches)
	})
	if len(selected) > 0 {
		return selected, nil
	}
	if names := Names(features); len(names) > 0 {
		return nil, words.Error("no feature has the name or attribute {text}: the names are {names}", words.Quote(text), words.Shorten(strings.Join(names, ", "), 300))
	}
	return nil, words.Error("no feature has the name or attribute {text}", words.Quote(text))
}

// Names lists the features' names, once each and in order.
func Names(features []Feature) (names []string) {
	for _, feature := range features {
		if feature.Name != "" {
			names = append(names, feature.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
