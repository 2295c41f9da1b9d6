package gis

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/files"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/sim"
)

var coversByName = map[string]sim.Cover{
	"forest": sim.Forest, "wood": sim.Forest, "woodland": sim.Forest,
	"farm": sim.Farm, "farmland": sim.Farm, "cropland": sim.Farm, "agriculture": sim.Farm, "plantation": sim.Farm, "orchard": sim.Farm,
	"settlement": sim.Settlement, "residential": sim.Settlement, "builtup": sim.Settlement,
	"water": sim.Water, "reservoir": sim.Water, "river": sim.Water,
	"open": sim.Open, "grassland": sim.Open, "grass": sim.Open, "meadow": sim.Open,
}

// ReadLandUse reads the polygons of a map whose features have a landuse
// attribute. It also returns the values that it took for open land unknowingly.
func ReadLandUse(path string) (areas []sim.Area, unknown []string, err error) {
	features, err := Read(path)
	if err != nil {
		return nil, nil, err
	}
	unknownNames, labelled := map[string]bool{}, false
	for _, feature := range features {
		var name string
		for _, key := range slices.Sorted(maps.Keys(feature.Attributes)) {
			if typed.Key(key) == "landuse" {
				name = feature.Attributes[key]
				labelled = true
			}
		}
		cover, known := coversByName[typed.Key(name)]
		for _, polygon := range polygonsOf(feature.Shapes) {
			areas = append(areas, sim.Area{Cover: cover, Polygon: polygon})
			if !known {
				unknownNames[words.Quote(name)] = true
			}
		}
	}
	if len(areas) == 0 || !labelled {
		return nil, nil, files.WithFileName(path, words.Error("it has no polygons with a “landuse” attribute, such as forest, farm, settlement, water or open"))
	}
	return areas, slices.Sorted(maps.Keys(unknownNames)), nil
}

func polygonsOf(shapes []orb.Geometry) (polygons []orb.Polygon) {
	for _, shape := range shapes {
		if polygon, ok := shape.(orb.Polygon); ok {
			polygons = append(polygons, polygon)
		}
	}
	return polygons
}
