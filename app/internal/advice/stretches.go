package advice

import (
	"slices"

	"herds/app/internal/edgemap"
	"herds/app/internal/ledger"
)

// Stretches describes every segment for a map, in the book's order and with
// the retired ones. The posts may be nil. So may the risks, which otherwise
// come from [Survey.Risks] of a survey of the same book.
func Stretches(book *ledger.Book, posts []Post, risks []float64) []edgemap.Stretch {
	teams := TeamLabels(posts)
	stretches := make([]edgemap.Stretch, len(book.Segments))
	for i, segment := range book.Segments {
		stretches[i] = edgemap.Stretch{
			Number:  segment.Number,
			Path:    segment.Path,
			Forest:  segment.Forest,
			Team:    teams[segment],
			Retired: segment.Retired,
		}
	}
	for _, post := range posts {
		if post.Waits() {
			guardsHere := func(other Post) bool { return other.Guards() == post.Stands }
			stretches[post.Stands.Index].OnCall = !slices.ContainsFunc(posts, guardsHere)
		}
	}
	for i, risk := range risks {
		stretches[i].Risk = risk
	}
	return stretches
}
