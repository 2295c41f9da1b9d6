// Package earth has the positions and named places that both files and records hold.
package earth

import (
	"math"

	"github.com/paulmach/orb"
)

// IsPosition reports whether a point is a longitude and a latitude in degrees.
func IsPosition(p orb.Point) bool { return math.Abs(p.Lon()) <= 180 && math.Abs(p.Lat()) <= 90 }

// A Place is a village, or anything else with a name.
type Place struct {
	Name string    `cbor:"1,keyasint"`
	At   orb.Point `cbor:"2,keyasint"`
}
