package learner

import "slices"

// A Cloner is a policy that can be copied, so that a caller can come back to
// it without replaying every cycle. Only herds-plus is one.
type Cloner interface {
	Policy
	// Clone returns a policy that knows all that this one does, and learns apart from
	// it. The two share tables, so they must not be used at the same time.
	Clone() Cloner
}

func (p *plus) Clone() Cloner {
	clone := *p
	clone.scares = slices.Clone(p.scares)
	clone.trackers = make([]*tracker, len(p.trackers))
	for i, t := range p.trackers {
		clone.trackers[i] = t.clone()
	}
	return &clone
}

// clone shares found and foundRecent, which hold nothing from one cycle to the next.
func (t *tracker) clone() *tracker {
	clone := *t
	clone.lasting = slices.Clone(t.lasting)
	clone.recent = slices.Clone(t.recent)
	clone.rates = slices.Clone(t.rates)
	clone.ease = slices.Clone(t.ease)
	return &clone
}
