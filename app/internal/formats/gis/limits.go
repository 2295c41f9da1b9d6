package gis

import (
	"github.com/paulmach/orb"

	"herds/app/internal/words"
)

// A few bytes in a file can stand for hundreds in memory, so its size is not limit enough.
const maxFeatures, maxPoints, maxValues = 1_000_000, 5_000_000, 5_000_000

// maxAttributes is of one feature. A shapefile can have no more than 2,046.
const maxAttributes = 5000

var errTooWide = words.Error("one of its features has over {limit} attributes: export it with fewer", words.Int(maxAttributes))

var errTooMuch = words.Error("it holds over {features} features, {points} points or {values} attribute values: export only the range's part of it",
	words.Int(maxFeatures), words.Int(maxPoints), words.Int(maxValues))

// A tally counts what a file has given so far, over all its layers.
type tally struct{ features, points, values int }

func (t *tally) add(more tally) error {
	t.features += more.features
	t.points += more.points
	t.values += more.values
	return t.check()
}

func (t *tally) check() error {
	if t.features > maxFeatures || t.points > maxPoints || t.values > maxValues {
		return errTooMuch
	}
	return nil
}

// Points counts the feature's places and corners.
func (f Feature) Points() (count int) {
	for _, shape := range f.Shapes {
		switch shape := shape.(type) {
		case orb.Point:
			count++
		case orb.LineString:
			count += len(shape)
		case orb.Polygon:
			for _, ring := range shape {
				count += len(ring)
			}
		}
	}
	return count
}
