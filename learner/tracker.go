package learner

import "math"

// A tracker follows each segment's rate of raids on one set of assumptions.
// A rate is evidence divided by exposure: the reports put down to the segment,
// over the cycles in which they could have come.
type tracker struct {
	memory  memory
	kernels kernels
	// wear is how much of a segment's rate one fresh turn-back scares off.
	wear float64
	// blind trackers hear of no raids, so an unguarded segment tells them nothing.
	blind bool

	lasting, recent []rateEvidence
	// fit is the fading log-likelihood of the reports under its forecasts.
	fit float64
	// rates is its forecast, of which ease is the share left after wear.
	rates, ease []float64
	// found and foundRecent are buffers for one cycle's evidence, for the lasting
	// and the recent record.
	found, foundRecent []float64
}

// A memory sets how a tracker forgets. fade is what a cycle leaves of the recent
// record, and trust is how many cycles of it the lasting record is worth.
type memory struct{ fade, trust float64 }

type rateEvidence struct{ evidence, exposure float64 }

func (t *rateEvidence) add(fade, evidence, exposure float64) {
	t.evidence = fade*t.evidence + evidence
	t.exposure = fade*t.exposure + exposure
}

const (
	lastingFade = 0.97 // what a cycle leaves of the lasting record, and of the fit
	// meetingsARaid allows for a team meeting bulls who would not have raided.
	meetingsARaid = 1.4
	// strayShare of reports are taken to fit no forecast, being misplaced.
	strayShare = 0.03
)

// strayRate is the rate of misplaced reports at any one segment.
func strayRate(rates []float64) float64 { return strayShare * sumOf(rates) / float64(len(rates)) }

func newTracker(config Config, m memory, k kernels, wear float64) *tracker {
	n := config.Segments
	return &tracker{
		memory: m, kernels: k, wear: wear, blind: config.Without == Places, lasting: make([]rateEvidence, n), recent: make([]rateEvidence, n),
		rates: make([]float64, n), ease: make([]float64, n), found: make([]float64, n), foundRecent: make([]float64, n),
	}
}

// forecast draws each rate towards the next wider one: the recent record towards
// the lasting, that towards the neighbours', and theirs towards the range's.
func (t *tracker) forecast(nearby *neighbourhood, scares []float64) {
	const rangeCycles, neighbourReports = 0.5, 2
	all := rateEvidence{1, 0.2 * float64(len(t.rates))}
	for _, own := range t.lasting {
		all.add(1, own.evidence, own.exposure)
	}
	for segment, own := range t.lasting {
		usual := all.evidence / all.exposure
		if nearby.smoothing != nil {
			around := rateEvidence{rangeCycles * usual, rangeCycles}
			near := nearby.near(segment)
			for i, weight := range nearby.smoothing(segment, 0) {
				other := t.lasting[near[i].segment]
				around.add(1, weight*other.evidence, weight*other.exposure)
			}
			usual = around.evidence / around.exposure
		}
		rate := (own.evidence + neighbourReports) / (own.exposure + neighbourReports/usual)
		if !math.IsInf(t.memory.trust, 1) {
			recent := t.recent[segment]
			rate = (recent.evidence + t.memory.trust*rate) / (recent.exposure + t.memory.trust)
		}
		scare := t.wear * scares[segment]
		t.ease[segment] = 1 / (1 + scare + scare*scare/2)
		t.rates[segment] = rate * t.ease[segment]
	}
}

func (t *tracker) variance(segment int) float64 {
	return t.rates[segment] / (1 + min(t.lasting[segment].exposure, t.recent[segment].exposure+t.memory.trust))
}

// learn scores the last forecast against a cycle's reports, and takes them in.
// The score is for where they came, not how many, so a harvest fools no tracker.
// It returns the part of the score that is for traceable raids and turn-backs.
func (t *tracker) learn(nearby *neighbourhood, e evidence) (score float64) {
	var all, reportable float64
	for segment, rate := range t.rates {
		all += rate
		reportable += rate * t.exposure(e.guarded[segment])
	}
	stray := strayRate(t.rates)
	clear(t.found)
	clear(t.foundRecent)
	t.fit *= lastingFade
	for _, raids := range e.raids {
		fit := raids.reports * math.Log(t.attribute(nearby, raids, e.guarded, stray)/reportable)
		if raids.isTraceable() {
			score += fit
		} else {
			t.fit += fit
		}
	}
	for _, sightings := range e.sightings {
		t.fit += sightings.reports * math.Log(t.attribute(nearby, sightings, nil, stray)/all)
	}
	for segment, met := range e.turnBacks {
		if met.reports > 0 {
			score += met.reports * math.Log((t.rates[segment]+stray)/reportable)
			t.found[segment] += met.weight
			t.foundRecent[segment] += t.recentWeight(met)
		}
		exposure := (t.exposure(e.guarded[segment]) + e.sightingExposure) * t.ease[segment]
		t.lasting[segment].add(lastingFade, t.found[segment], exposure)
		t.recent[segment].add(t.memory.fade, t.foundRecent[segment], exposure)
	}
	t.fit += score
	return score
}

// exposure is the reports to expect from a rate of 1, where a team stood for a share of the nights.
func (t *tracker) exposure(guarded float64) float64 {
	if t.blind {
		return meetingsARaid * guarded
	}
	return meetingsARaid*guarded + (1 - guarded)
}

// recentWeight is a cluster's weight in the recent record, where reports from late
// in the cycle count for more than early ones.
func (t *tracker) recentWeight(c cluster) float64 {
	return c.weight + (1-t.memory.fade)*(2*c.lateness-c.weight)
}

// attribute shares a cluster among the segments near it, by their distance, their
// rates and the share of the nights that they were open. It returns the rate that it expected there.
func (t *tracker) attribute(nearby *neighbourhood, c cluster, guarded []float64, stray float64) float64 {
	near, weights := nearby.near(c.segment), t.kernels(c.segment, c.band)
	expected, recentWeight := stray, t.recentWeight(c)
	for i, weight := range weights {
		segment := near[i].segment
		expected += weight * t.rates[segment] * openShare(guarded, segment)
	}
	for i, weight := range weights {
		segment := near[i].segment
		part := weight * t.rates[segment] * openShare(guarded, segment) / expected
		t.found[segment] += part * c.weight
		t.foundRecent[segment] += part * recentWeight
	}
	return expected
}

// openShare is the share of the nights on which a segment had no team. With nil, none had.
func openShare(guarded []float64, segment int) float64 {
	if guarded == nil {
		return 1
	}
	return 1 - guarded[segment]
}
