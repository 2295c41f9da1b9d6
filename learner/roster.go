package learner

import "fmt"

// A Request says what a roster must respect.
type Request struct {
	// Teams is K, pinned teams included.
	Teams int
	// Pinned segments take their teams before any are drawn.
	Pinned []int
	// Retired segments are never drawn.
	Retired []int
	// Fields says what crop stands behind each segment, and may be nil. Every
	// policy favours ripe fields and shuns bare ones. When all are alike, the
	// roster and the use of the generator are as without them.
	Fields []Field
}

// A Roster is one cycle's posts: pinned ones, then the drawn ones.
type Roster struct {
	// Gamma is the exploration rate that the draw used.
	Gamma float64
	Posts []Post
}

// A Post is one guarded segment.
type Post struct {
	Segment int
	Reason  Reason
	// Weight estimates 1/p, where p is the chance that the segment was drawn.
	// It is 1 for a pinned post and for policies that do not resample.
	Weight int
}

// Reason says how a post came to be chosen.
type Reason string

// The ways in which a post is chosen.
const (
	Exploit Reason = "exploit"
	Explore Reason = "explore"
	Pinned  Reason = "pinned"
)

// split checks the request against n segments. It returns the pinned posts
// and the segments left to draw from.
func (r Request) split(n int) (pinned []Post, open []int, err error) {
	taken := make([]bool, n)
	for _, list := range [][]int{r.Retired, r.Pinned} {
		for _, segment := range list {
			if segment < 0 || segment >= n {
				return nil, nil, fmt.Errorf("segment %d is not among the %d segments", segment, n)
			}
			if taken[segment] {
				return nil, nil, fmt.Errorf("segment %d is pinned or retired more than once", segment)
			}
			taken[segment] = true
		}
	}
	if r.Teams < len(r.Pinned) {
		return nil, nil, fmt.Errorf("%d teams cannot hold %d pinned segments", r.Teams, len(r.Pinned))
	}
	if inUse := n - len(r.Retired); r.Teams > inUse {
		return nil, nil, fmt.Errorf("more teams (%d) than segments (%d)", r.Teams, inUse)
	}
	pinned = make([]Post, 0, r.Teams)
	for _, segment := range r.Pinned {
		pinned = append(pinned, Post{Segment: segment, Reason: Pinned, Weight: 1})
	}
	open = make([]int, 0, n)
	for segment, isTaken := range taken {
		if !isTaken {
			open = append(open, segment)
		}
	}
	return pinned, open, nil
}
