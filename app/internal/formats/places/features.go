package places

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"herds/app/internal/earth"
	"herds/app/internal/formats/gis"
	"herds/app/internal/words"
)

func ofFeatures(features []gis.Feature) (list List, err error) {
	layers := map[string][]gis.Feature{}
	for _, feature := range features {
		if len(positionsOf(feature)) > 0 {
			layer := feature.Attributes[gis.LayerKey]
			layers[layer] = append(layers[layer], feature)
		}
	}
	leftOut := len(features)
	var refusal error
	for _, layer := range slices.Sorted(maps.Keys(layers)) {
		labelled, err := list.addLayer(layers[layer])
		leftOut -= labelled
		refusal = cmp.Or(refusal, err)
	}
	if len(list.Places) == 0 {
		return List{}, cmp.Or(refusal, words.Error("it has no points or polygons with names"))
	}
	if refusal != nil {
		list.Warnings = append(list.Warnings, words.Sentence(refusal.Error()))
	}
	if leftOut > 0 {
		list.Warnings = append(list.Warnings, words.N(leftOut, "{n} feature was left out: it is a line, or has no name.", "{n} features were left out: they are lines, or have no names."))
	}
	return list, nil
}

// addLayer takes all of a layer's labels from one attribute, so that a feature with no name
// is not labelled with whatever else it has. It counts the features that had one.
func (list *List) addLayer(features []gis.Feature) (labelled int, err error) {
	columns := columnsOf(features)
	labels := chooseLabels(columns, untitled)
	if labels.index < 0 {
		return 0, labels.refusal()
	}
	var places []earth.Place
	for i, name := range columns[labels.index].values {
		if !isLabel(name) {
			continue
		}
		labelled++
		for _, at := range positionsOf(features[i]) {
			places = append(places, earth.Place{Name: name, At: at})
		}
	}
	if labels.byVillage {
		places = gather(places)
	}
	list.Places = append(list.Places, places...)
	list.Warnings = append(list.Warnings, labels.warnings(columns)...)
	return labelled, nil
}

// columnsOf lays features out as a table: their names, and then their most usual attributes.
func columnsOf(features []gis.Feature) []column {
	counts := map[string]int{}
	names := column{title: "name"}
	for _, feature := range features {
		names.values = append(names.values, nameOf(feature))
		for key := range feature.Attributes {
			counts[key]++
		}
	}
	keys := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	columns := []column{names}
	for _, key := range keys[:min(len(keys), mostColumns)] {
		attribute := column{title: key}
		for _, feature := range features {
			attribute.values = append(attribute.values, feature.Attributes[key])
		}
		columns = append(columns, attribute)
	}
	return columns
}

// nameOf gives a feature's own name, its attribute "name", or one such as OpenStreetMap's "name:ml".
func nameOf(feature gis.Feature) string {
	if feature.Name != "" {
		return feature.Name
	}
	for _, key := range slices.Sorted(maps.Keys(feature.Attributes)) {
		if title, _, _ := strings.Cut(key, ":"); strings.EqualFold(title, "name") {
			return feature.Attributes[key]
		}
	}
	return ""
}

// positionsOf gives a feature's points or, if it has none, the centre of its largest polygon.
func positionsOf(feature gis.Feature) (points []orb.Point) {
	var centre []orb.Point
	var largest float64
	for _, shape := range feature.Shapes {
		switch shape := shape.(type) {
		case orb.Point:
			points = append(points, shape)
		case orb.Polygon:
			if at, area := planar.CentroidArea(shape[0]); math.Abs(area) > largest && shape.Bound().Contains(at) {
				centre = []orb.Point{at}
				largest = math.Abs(area)
			}
		}
	}
	if len(points) == 0 {
		return centre
	}
	return points
}
