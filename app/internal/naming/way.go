package naming

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/earth"
	"herds/app/internal/words"
)

// Way gives the distance and the direction from one position to another, for someone with a compass.
func Way(from, to orb.Point) string {
	bearing := earth.BearingFrom(earth.Place{At: from}, to)
	degrees := int(math.Round(geo.Bearing(from, to))+360) % 360
	return words.T("{distance} to the {direction} ({degrees}°)", words.Distance(bearing.Metres), CompassIn(words.InUse(), bearing.Compass), words.ID(degrees))
}
