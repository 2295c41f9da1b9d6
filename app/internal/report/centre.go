package report

import (
	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/app/internal/typed"
)

// Centre is where the elephants were, as nearly as is known. It is [Report.Place], except that
// a report which only names a village is at that village, which may lie far from its segment.
func (r *Report) Centre(book *ledger.Book) (centre orb.Point, placed bool) {
	if r.PlaceName == "" || r.Position.Known() || r.On == nil {
		return r.Place()
	}
	key := typed.Key(r.PlaceName)
	for _, place := range book.Places() {
		if typed.Key(place.Name) != key {
			continue
		}
		if nearest, _ := book.Nearest(place.At); nearest == r.On {
			return place.At, true
		}
	}
	return r.Place()
}
