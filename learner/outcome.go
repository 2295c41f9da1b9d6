package learner

// Nowhere is the segment of a raid whose place is unknown.
const Nowhere = -1

// An Outcome is all that a range knows of one finished cycle.
type Outcome struct {
	// Guarded lists where teams stood, with the weights they were drawn with.
	Guarded []Post
	// Interceptions show that a team stood at their segment: one that Guarded
	// lacks counts as guarded with weight 1.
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

func (o Outcome) weightAt(segment int) int {
	for _, post := range o.Guarded {
		if post.Segment == segment {
			return max(post.Weight, 1)
		}
	}
	return 1
}
