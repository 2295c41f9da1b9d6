package earth

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// LandmarkReach is how many metres away a place may be and still help someone to find a position.
const LandmarkReach = 5000

// A Bearing tells where a position lies, as seen from a place.
type Bearing struct {
	From   Place
	Metres float64
	// Compass counts the eight points of the compass clockwise, with north as 0.
	Compass int
}

// BearingFrom tells where a position lies, as seen from a place.
func BearingFrom(from Place, to orb.Point) Bearing {
	offset := PlaneAt(from.At).ToMetres(to)
	eighths := math.Round(math.Atan2(offset.X(), offset.Y()) / (math.Pi / 4))
	return Bearing{From: from, Metres: math.Hypot(offset.X(), offset.Y()), Compass: (int(eighths) + 8) % 8}
}

// An Atlas finds the place that is nearest to a position. It never changes, and a nil one has no places.
type Atlas struct {
	// places run from south to north.
	places []Place
}

// NewAtlas indexes some places. Their order makes no difference to what it finds.
func NewAtlas(places []Place) *Atlas {
	return &Atlas{slices.SortedFunc(slices.Values(places), func(a, b Place) int {
		return cmp.Or(cmp.Compare(a.At.Lat(), b.At.Lat()), cmp.Compare(a.At.Lon(), b.At.Lon()), cmp.Compare(a.Name, b.Name))
	})}
}

// Locate gives a position's bearing from its nearest place, if there is one within [LandmarkReach].
func (a *Atlas) Locate(position orb.Point) (bearing Bearing, found bool) {
	if a == nil {
		return Bearing{}, false
	}
	start, _ := slices.BinarySearchFunc(a.places, position.Lat(), func(p Place, latitude float64) int { return cmp.Compare(p.At.Lat(), latitude) })
	plane := PlaneAt(position)
	var nearest *Place
	leastSquare := float64(LandmarkReach * LandmarkReach)
	// A walk ends at the first place whose latitude alone puts it further off than the nearest so far.
	walk := func(from, step int) {
		for i := from; i >= 0 && i < len(a.places); i += step {
			offset := plane.ToMetres(a.places[i].At)
			if offset.Y()*offset.Y() > leastSquare {
				return
			}
			if square := offset.X()*offset.X() + offset.Y()*offset.Y(); square < leastSquare {
				nearest = &a.places[i]
				leastSquare = square
			}
		}
	}
	walk(start, 1)
	walk(start-1, -1)
	if nearest == nil {
		return Bearing{}, false
	}
	return BearingFrom(*nearest, position), true
}
