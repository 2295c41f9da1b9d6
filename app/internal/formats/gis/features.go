// Package gis reads and writes map files, and finds a forest's edge in them.
// Its errors are written for the user.
package gis

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"herds/app/internal/typed"
	"herds/app/internal/words"
)

// A Feature is one named thing in a map file, in WGS 84 degrees.
type Feature struct {
	Name       string
	Attributes map[string]string
	// Shapes holds only points, lines and polygons, none of them empty.
	Shapes []orb.Geometry
}

func (f *Feature) add(shape orb.Geometry) {
	switch shape := shape.(type) {
	case orb.LineString:
		if len(shape) == 0 {
			return
		}
	case orb.Polygon:
		if len(shape) == 0 || len(shape[0]) == 0 {
			return
		}
		f.Shapes = append(f.Shapes, slices.DeleteFunc(shape, func(ring orb.Ring) bool { return len(ring) == 0 }))
		return
	}
	f.Shapes = append(f.Shapes, shape)
}

func (f *Feature) set(key, value string) {
	value = tidy(value)
	if value == "" {
		return
	}
	if f.Attributes == nil {
		f.Attributes = map[string]string{}
	}
	f.Attributes[tidy(key)] = value
}

func tidy(text string) string { return strings.TrimSpace(words.OneLine(text)) }

// Paths lists the feature's lines and rings.
func (f Feature) Paths() (paths []orb.LineString) {
	for _, shape := range f.Shapes {
		switch shape := shape.(type) {
		case orb.LineString:
			paths = append(paths, shape)
		case orb.Polygon:
			for _, ring := range shape {
				paths = append(paths, orb.LineString(ring))
			}
		}
	}
	return paths
}

// nameAll gives a name to each feature that has none: from an attribute that is
// called one or, failing that, from the one that best tells the features apart.
func nameAll(features []Feature) {
	values := map[string]map[string]bool{}
	filled := map[string]int{}
	for _, feature := range features {
		for key, value := range feature.Attributes {
			if values[key] == nil {
				values[key] = map[string]bool{}
			}
			filled[key]++
			if strings.Trim(value, "0123456789.-+eE") != "" {
				values[key][value] = true
			}
		}
	}
	rank := func(key string) int {
		switch plain := typed.Key(key); {
		case plain == "name":
			return 3 * len(features)
		case (strings.Contains(plain, "name") || strings.HasPrefix(plain, "vill")) && 2*filled[key] >= len(features) && len(values[key]) > 0:
			return len(features) + len(values[key])
		}
		return len(values[key])
	}
	ranks := map[string]int{}
	for key := range values {
		ranks[key] = rank(key)
	}
	for i := range features {
		if f := &features[i]; f.Name == "" && len(f.Attributes) > 0 {
			best := slices.MinFunc(slices.Collect(maps.Keys(f.Attributes)), func(a, b string) int { return cmp.Or(ranks[b]-ranks[a], cmp.Compare(a, b)) })
			if ranks[best] > 0 {
				f.Name = f.Attributes[best]
			}
		}
	}
}
