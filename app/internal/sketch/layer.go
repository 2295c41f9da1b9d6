package sketch

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"herds/app/internal/earth"
	"herds/app/internal/formats/gis"
	"herds/app/internal/typed"
	"herds/learner/boundary"
)

// A Layer is a file's features, made ready to be found by place or by name.
// It never changes.
type Layer struct {
	// Figures are the features that have lines or polygons, and Spots the named points.
	Figures []Figure
	Spots   []Spot
	// Ground holds them all.
	Ground   orb.Bound
	features []gis.Feature
	groups   []Group
}

// A Figure is a feature from which an edge can be taken.
type Figure struct {
	gis.Feature
	Lines, Rings []orb.LineString
	Bound        orb.Bound
	// Centre is where its name belongs.
	Centre orb.Point
}

// A Spot is a point with a name.
type Spot struct {
	Name string
	At   orb.Point
}

// A Group is the figures that share a name, or one value of an attribute.
type Group struct {
	// Attribute is empty for a name.
	Attribute, Value string
	// Figures are indexes into [Layer.Figures].
	Figures []int
	key     string
}

// LayerOf indexes a file's features. It is slow for a large file, so a screen should call it
// in the background.
func LayerOf(features []gis.Feature) *Layer {
	l := &Layer{features: features}
	var corners orb.MultiPoint
	for _, feature := range features {
		for _, shape := range feature.Shapes {
			corners = append(corners, shape.Bound().Min, shape.Bound().Max)
			if at, isPoint := shape.(orb.Point); isPoint && feature.Name != "" {
				l.Spots = append(l.Spots, Spot{feature.Name, at})
			}
		}
		if figure := figureOf(feature); len(figure.Lines)+len(figure.Rings) > 0 {
			l.Figures = append(l.Figures, figure)
		}
	}
	l.Ground = corners.Bound()
	l.groups = groupsOf(l.Figures)
	return l
}

func figureOf(feature gis.Feature) Figure {
	f, largest := Figure{Feature: feature}, -1.0
	var corners orb.MultiPoint
	for _, shape := range feature.Shapes {
		var centre orb.Point
		switch shape := shape.(type) {
		case orb.LineString:
			if len(shape) < 2 {
				continue
			}
			f.Lines = append(f.Lines, shape)
			centre = shape[len(shape)/2]
		case orb.Polygon:
			for _, ring := range shape {
				f.Rings = append(f.Rings, orb.LineString(ring))
			}
			centre, _ = planar.CentroidArea(shape[0])
		default:
			continue
		}
		bound := shape.Bound()
		corners = append(corners, bound.Min, bound.Max)
		if spanOf(bound) > largest {
			f.Centre = centre
			largest = spanOf(bound)
		}
	}
	f.Bound = corners.Bound()
	return f
}

func spanOf(bound orb.Bound) float64 { return planar.Distance(bound.Min, bound.Max) }

func groupsOf(figures []Figure) []Group {
	const longest = 200
	members := map[[2]string][]int{}
	for i, figure := range figures {
		members[[2]string{"", figure.Name}] = append(members[[2]string{"", figure.Name}], i)
		for attribute, value := range figure.Attributes {
			if value != figure.Name && len(value) <= longest {
				members[[2]string{attribute, value}] = append(members[[2]string{attribute, value}], i)
			}
		}
	}
	var groups []Group
	for pair := range members {
		if key := typed.Key(pair[1]); key != "" {
			groups = append(groups, Group{pair[0], pair[1], members[pair], key})
		}
	}
	collator := collate.New(language.Und, collate.Numeric) // so that C2 comes before C10
	slices.SortFunc(groups, func(a, b Group) int {
		if a.Attribute != b.Attribute {
			return cmp.Compare(a.Attribute, b.Attribute)
		}
		return cmp.Or(collator.CompareString(a.Value, b.Value), cmp.Compare(a.Value, b.Value))
	})
	return groups
}

// Find lists up to limit groups whose value holds a text, whatever its case and
// punctuation. Whole matches come first, then beginnings; and names before attributes.
func (l *Layer) Find(text string, limit int) []Group {
	key := typed.Key(text)
	var ranks [3][]Group
	for _, group := range l.groups {
		rank := 2
		switch at := strings.Index(group.key, key); {
		case at < 0:
			continue
		case group.key == key:
			rank = 0
		case at == 0:
			rank = 1
		}
		if len(ranks[rank]) < limit {
			ranks[rank] = append(ranks[rank], group)
		}
	}
	found := slices.Concat(ranks[:]...)
	return found[:min(len(found), limit)]
}

// At finds the figure under a finger that covers reach metres: the nearest line,
// else the smallest polygon round the place, else the nearest polygon.
func (l *Layer) At(p orb.Point, reach float64) (figure int, found bool) {
	near := earth.PlaneAt(p).Within(reach)
	best := [2]float64{math.Inf(1)}
	for i, f := range l.Figures {
		if !f.Bound.Intersects(near) {
			continue
		}
		var score [2]float64
		if onLine := nearest(p, f.Lines); onLine.metres <= reach {
			score = [2]float64{0, onLine.metres}
		} else if f.holds(p) {
			score = [2]float64{1, spanOf(f.Bound)}
		} else if onRing := nearest(p, f.Rings); onRing.metres <= reach {
			score = [2]float64{2, onRing.metres}
		} else {
			continue
		}
		if slices.Compare(score[:], best[:]) < 0 {
			figure = i
			found = true
			best = score
		}
	}
	return figure, found
}

func (f Figure) holds(p orb.Point) bool {
	return slices.ContainsFunc(f.Shapes, func(shape orb.Geometry) bool {
		polygon, isPolygon := shape.(orb.Polygon)
		return isPolygon && planar.PolygonContains(polygon, p)
	})
}

// Outline gives the joint outline of some figures, whatever their order. Given none, it gives
// that of the whole file.
func (l *Layer) Outline(figures []int) ([]boundary.Line, error) {
	if len(figures) == 0 {
		return gis.EdgeOf(l.features, gis.AsUsual)
	}
	var features []gis.Feature
	for _, i := range slices.Sorted(slices.Values(figures)) {
		features = append(features, l.Figures[i].Feature)
	}
	return gis.EdgeOf(features, gis.AsUsual)
}
