package learner

import "slices"

// Nowhere is the segment of a raid whose place is unknown.
const Nowhere = -1

// An Outcome is all that a range knows of one finished cycle.
type Outcome struct {
	// Guarded lists where teams stood, with the weights they were drawn with.
	Guarded []Post
	// Nights is for a cycle in which posts changed by the night. It lists the
	// segments guarded on every night of the cycle, in order, and Guarded then
	// gives only the roster's own posts. Nil means that Guarded held throughout.
	Nights [][]int
	// Interceptions show that a team stood at their segment: one that Guarded
	// lacks counts as guarded with weight 1, for that night alone if there are
	// Nights. Those by a team on call show no post.
	Interceptions []Interception
	Raids         []Raid
	// Sightings holds the nearest segment of each sighting.
	Sightings []int
	// History marks a cycle from before the first roster.
	History bool
}

// An Interception is one report of elephants turned back.
type Interception struct {
	Segment   int
	Elephants int
	// When is the share of the cycle that had passed.
	When float64
	// OnCall marks the work of a team on call, which had no post at the segment.
	// No policy learns from it: the elephant was already in, and his raid has its own report.
	OnCall bool
}

// A Raid is one report of crop damage.
type Raid struct {
	// Segment is the one nearest to the damage, or [Nowhere].
	Segment int
	Kg      float64
	// Metres is how far the damage lay from that segment.
	Metres float64
	// When is the share of the cycle that had passed.
	When float64
}

// Loss is L, the cycle's total damage in kg.
func (o Outcome) Loss() float64 {
	var kg float64
	for _, raid := range o.Raids {
		kg += raid.Kg
	}
	return kg
}

// nightOf gives the index into [Outcome.postsByNight] of a time in the cycle.
func (o Outcome) nightOf(when float64) int {
	return max(min(int(when*float64(len(o.Nights))), len(o.Nights)-1), 0)
}

// postsByNight lists the segments guarded on each night, each once, with those
// that interceptions show. A cycle whose posts never changed is one long night.
func (o Outcome) postsByNight() [][]int {
	nights := make([][]int, max(len(o.Nights), 1))
	for night, posts := range o.Nights {
		nights[night] = slices.Clone(posts)
	}
	if len(o.Nights) == 0 {
		for _, post := range o.Guarded {
			nights[0] = append(nights[0], post.Segment)
		}
	}
	for _, met := range o.Interceptions {
		if night := o.nightOf(met.When); !met.OnCall {
			nights[night] = append(nights[night], met.Segment)
		}
	}
	for night, posts := range nights {
		slices.Sort(posts)
		nights[night] = slices.Compact(posts)
	}
	return nights
}

// guardedShares gives the share of the cycle's nights on which each segment was guarded.
func (o Outcome) guardedShares(segments int) []float64 {
	shares, nights := make([]float64, segments), o.postsByNight()
	for _, posts := range nights {
		for _, segment := range posts {
			shares[segment]++
		}
	}
	for segment := range shares {
		shares[segment] /= float64(len(nights))
	}
	return shares
}

// weightAt gives the weight of the post in Guarded at a segment, if there is one.
func (o Outcome) weightAt(segment int) (weight int, isPost bool) {
	for _, post := range o.Guarded {
		if post.Segment == segment {
			return max(post.Weight, 1), true
		}
	}
	return 0, false
}
