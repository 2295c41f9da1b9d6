package learner

import (
	"math"
	"slices"
)

// changes weighs the trackers' forecast against those of followers, which expect
// the hot spots to jump. While they stay put, the two say much the same.
type changes struct {
	// steady is the trackers' credit: the log of their weight in the vote.
	steady    float64
	followers []*follower
	// restarts is false if each follower keeps its first spell for good.
	restarts bool
	// heft is the weight of the raids near each segment, over their number.
	heft []rateEvidence
	// untraced is the raids that followers leave out, over all the reports with a place.
	untraced rateEvidence
}

const (
	// One follower takes detours to be short. Three learn them, starting from long
	// ones: either way, backward and forward. One alone would too often settle on
	// the first story that fits, which is that bulls come in where the damage is.
	shortDetourMetres, longDetourMetres = 280, 2000
	// oneWayMetres is the standard deviation of the detours that go one way.
	oneWayMetres     = 1200
	longPlausibility = 0.05
	// heftRaids is how many raids it takes for a segment's own kg to count.
	heftRaids = 20
)

func newChanges(nearby *neighbourhood, without Ingredient) *changes {
	c := &changes{restarts: without != Restarts && without != Forgetting, heft: make([]rateEvidence, len(nearby.middles))}
	w := newWalk(nearby.middles)
	spotShape, short := w.bell(0, spotMetres), w.bell(0, shortDetourMetres)
	switch without {
	case Places:
		return c
	case Neighbours:
		spotShape = stepChances{1}
	case Spread:
		short = stepChances{1}
	}
	fit := newFitter(w, spotShape)
	c.followers = append(c.followers, &follower{fitter: fit, detours: short, plausibility: 1})
	if without != Detours && without != Spread {
		for _, presumed := range []stepChances{
			w.bell(0, longDetourMetres), w.bell(-longDetourMetres, oneWayMetres), w.bell(longDetourMetres, oneWayMetres),
		} {
			c.followers = append(c.followers, &follower{
				fitter: fit, detours: slices.Clone(presumed), presumed: presumed, traced: make([]float64, len(presumed)), plausibility: longPlausibility,
			})
		}
	}
	return c
}

// credit is the log of the whole weight in the vote.
func (c *changes) credit() float64 {
	credit := c.steady
	for _, f := range c.followers {
		credit = logAdd(credit, f.credit())
	}
	return credit
}

// learn takes in a cycle. steadyScore is the log-likelihood of its traceable raids and
// turn-backs under the trackers' forecast, and ease is what they thought wear had left.
func (c *changes) learn(e evidence, steadyScore float64, ease []float64) {
	whole := c.credit()
	for _, f := range c.followers {
		// A cycle with no reports cannot tell one spell from another.
		if e.placed > 0 && (c.restarts || len(f.spells) == 0) {
			f.beginSpell(whole)
		}
		f.learn(e, ease)
	}
	c.steady = lastingFade*c.steady + voteSharpness*steadyScore
	for segment := range c.heft {
		c.heft[segment].add(lastingFade, 0, 0)
	}
	c.untraced.add(lastingFade, 0, e.placed)
	for _, raids := range e.raids {
		c.heft[raids.segment].add(1, raids.weight, raids.reports)
		if !raids.isTraceable() {
			c.untraced.add(1, raids.reports, 0)
		}
	}
}

// blend gives each spell its vote on the trackers' forecasts. The vote is earned
// by foretelling where reports come, so it moves raids and leaves their total alone.
// The trackers keep the say over the share of the reports that no spell takes in.
func (c *changes) blend(steady []Forecast) []Forecast {
	var total float64
	whole, blended := c.credit(), make([]Forecast, len(steady))
	reserved := c.untraced.evidence / max(c.untraced.exposure, 1)
	variances, vote := make([]float64, len(steady)), reserved+(1-reserved)*math.Exp(c.steady-whole)
	for segment, f := range steady {
		total += f.Raids
		blended[segment] = Forecast{Raids: vote * f.Raids, Worn: f.Worn}
		variances[segment] = vote * f.Deviation * f.Deviation
	}
	shares := make([]float64, len(steady))
	for _, f := range c.followers {
		// The more detours vary, the less a raid says of any one way in.
		telling := slices.Max(f.detours)
		for _, s := range f.spells {
			for segment, heft := range c.heft {
				shares[segment] = s.rates[segment] * (1 - steady[segment].Worn) * (heft.evidence + heftRaids) / (heft.exposure + heftRaids)
			}
			normalise(shares)
			vote := (1 - reserved) * math.Exp(s.credit-whole)
			for segment, t := range s.tallies {
				raids := vote * total * shares[segment]
				blended[segment].Raids += raids
				variances[segment] += raids / (1 + t.watched + telling*t.open)
			}
		}
	}
	for segment, variance := range variances {
		blended[segment].Deviation = math.Sqrt(variance)
	}
	return blended
}
