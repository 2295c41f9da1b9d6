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
	clone.changes = p.changes.clone()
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

func (c *changes) clone() *changes {
	clone := *c
	clone.heft = slices.Clone(c.heft)
	clone.followers = make([]*follower, len(c.followers))
	for i, f := range c.followers {
		clone.followers[i] = f.clone()
	}
	return &clone
}

// clone shares the fitter and the presumed detours, which learn nothing.
func (f *follower) clone() *follower {
	clone := *f
	clone.detours = slices.Clone(f.detours)
	clone.traced = slices.Clone(f.traced)
	clone.spells = make([]*spell, len(f.spells))
	for i, s := range f.spells {
		clone.spells[i] = s.clone()
	}
	return &clone
}

func (s *spell) clone() *spell {
	clone := *s
	clone.tallies = slices.Clone(s.tallies)
	clone.spots = slices.Clone(s.spots)
	clone.regional = slices.Clone(s.regional)
	clone.rates = slices.Clone(s.rates)
	return &clone
}
