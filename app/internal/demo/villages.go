package demo

import (
	"context"
	"math"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/learner/boundary"
)

// settle spreads villages evenly along the farm side of the edge, unless the range has ever had places.
func settle(ctx context.Context, r *patrol.Range, names []string) error {
	book, err := r.Book(ctx)
	if err != nil || len(book.GazetteerHistory) > 0 || len(names) == 0 {
		return err
	}
	villages := make([]earth.Place, len(names))
	for i, name := range names {
		segment := book.Segments[(2*i+1)*len(book.Segments)/(2*len(names))]
		villages[i] = earth.Place{Name: name, At: offEdge(book, segment, -float64(500+150*(i%3)))}
	}
	_, err = r.Places.Replace(ctx, villages)
	return err
}

// offEdge gives the spot that lies some metres into the forest from a segment, or into the farms
// if they are negative. Where the edge bends round into the way, the spot comes nearer.
func offEdge(book *ledger.Book, segment *ledger.Segment, metres float64) orb.Point {
	const leastMetres, step = 60, 0.8
	plane := earth.PlaneAt(segment.Middle)
	from, to := plane.ToMetres(segment.Path[0]), plane.ToMetres(segment.Path[len(segment.Path)-1])
	toForest := math.Atan2(to.Y()-from.Y(), to.X()-from.X()) + math.Pi/2
	if segment.Forest == boundary.Right {
		toForest -= math.Pi
	}
	north, east := math.Sincos(toForest)
	for {
		spot := plane.ToDegrees(orb.Point{east * metres, north * metres})
		if _, toEdge := book.Nearest(spot); toEdge > 0.7*math.Abs(metres) || math.Abs(metres) < leastMetres {
			return spot
		}
		metres *= step
	}
}
