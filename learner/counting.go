package learner

import (
	"math"
	"math/rand/v2"
	"slices"
)

// noResampling is the truncation that gives every post weight 1.
const noResampling = 1

// reportCounts holds a whole number of reports for each segment.
type reportCounts []float64

func (t reportCounts) Estimates() []float64 { return slices.Clone(t) }

func (t reportCounts) addRaids(outcome Outcome) {
	for _, raid := range outcome.Raids {
		if raid.Segment != Nowhere {
			t[raid.Segment]++
		}
	}
}

func (t reportCounts) addReports(outcome Outcome) {
	t.addRaids(outcome)
	for _, interception := range outcome.Interceptions {
		if !interception.OnCall {
			t[interception.Segment]++
		}
	}
	for _, segment := range outcome.Sightings {
		t[segment]++
	}
}

// drawTop posts teams at the highest counts. tieBreak returns a value in
// [0, 1), so it only orders segments whose counts are equal.
func (t reportCounts) drawTop(rng *rand.Rand, request Request, tieBreak func(segment int) float64) (Roster, error) {
	posts, err := draw(rng, request, len(t), noResampling, func(p *picker) int {
		for _, segment := range p.open {
			p.scores[segment] = t[segment] + tieBreak(segment)
		}
		p.leaders(p.k)
		return p.k
	})
	return Roster{Posts: posts}, err
}

// Draw posts teams at the highest counts, and settles ties by lot.
func (t reportCounts) Draw(rng *rand.Rand, request Request) (Roster, error) {
	return t.drawTop(rng, request, func(int) float64 { return rng.Float64() })
}

// hotspot guards the segments with most reports so far.
type hotspot struct{ reportCounts }

func newHotspot(config Config) Policy { return hotspot{make(reportCounts, config.Segments)} }

func (h hotspot) Observe(outcome Outcome) { h.addReports(outcome) }

// lastRaids guards the segments with most reports in the last cycle.
type lastRaids struct{ reportCounts }

func newLastRaids(config Config) Policy { return lastRaids{make(reportCounts, config.Segments)} }

func (l lastRaids) Observe(outcome Outcome) {
	clear(l.reportCounts)
	l.addReports(outcome)
}

// static guards the segments most raided before the first roster, for ever.
type static struct{ reportCounts }

func newStatic(config Config) Policy { return static{make(reportCounts, config.Segments)} }

func (s static) Observe(outcome Outcome) {
	if outcome.History {
		s.addRaids(outcome)
	}
}

// Draw settles ties by multiples of the golden ratio. A lot would move the
// posts each cycle, and index order would bunch them at one end of the edge.
func (s static) Draw(rng *rand.Rand, request Request) (Roster, error) {
	return s.drawTop(rng, request, func(segment int) float64 {
		return math.Mod(float64(segment+1)*math.Phi, 1)
	})
}
