package advice

import (
	"github.com/paulmach/orb"

	"herds/app/internal/ledger"
	"herds/learner/boundary"
)

// MetresFrom is how far a position is from the nearest point of a segment.
func MetresFrom(at orb.Point, segment *ledger.Segment) float64 {
	match, _ := boundary.NewIndex([]orb.LineString{segment.Path}).Nearest(at)
	return match.Metres
}

// IsAt reports whether a position is so near a segment that a guard needs no directions.
func IsAt(at orb.Point, segment *ledger.Segment) bool {
	const metres = 60
	return MetresFrom(at, segment) <= metres
}

// SeemsToStandAt gives the other segment at which a team seems to stand when it reports
// from a position that it is on post. It is nil if the team can be taken at its word.
// The question matters because HERDS learns from where teams really stand.
func SeemsToStandAt(book *ledger.Book, post *ledger.Segment, at orb.Point) *ledger.Segment {
	const leeway = 400 // metres
	nearest, _ := book.Nearest(at)
	if nearest == post || nearest.Retired || MetresFrom(at, post) <= leeway {
		return nil
	}
	return nearest
}
