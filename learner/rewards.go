package learner

import "slices"

// rewards is the state that HERDS and FPL-UE share: r̂, and the loss-driven γ.
type rewards struct {
	estimates        []float64
	gamma            float64
	maxInterceptions int
	maxLoss          float64
}

func newRewards(segments int) rewards {
	return rewards{estimates: make([]float64, segments), gamma: 1}
}

// Observe adds P·U^c to each guarded segment, and sets the next γ. A post that
// its team left for some nights was seen that much less, so it weighs that much
// more. A segment that was only visited has weight 1.
//
// The paper's penalty U^u falls on unguarded segments only, and those are not
// updated, so it is never computed: loss acts through γ alone.
func (r *rewards) Observe(outcome Outcome) {
	turnedBack := make(map[int]int, len(outcome.Interceptions))
	for _, interception := range outcome.Interceptions {
		if interception.OnCall {
			continue
		}
		turnedBack[interception.Segment] += interception.Elephants
		r.maxInterceptions = max(r.maxInterceptions, turnedBack[interception.Segment])
	}
	shares := outcome.guardedShares(len(r.estimates))
	for segment, elephants := range turnedBack {
		if elephants > 0 {
			covered := 0.5 * float64(elephants) / float64(r.maxInterceptions)
			weight := 1.0
			if drawn, isPost := outcome.weightAt(segment); isPost {
				weight = float64(drawn) / shares[segment]
			}
			// The conversion stops arm64 fusing the multiply with the add, so
			// that a phone and a laptop learn the same bits.
			r.estimates[segment] += float64(weight * covered)
		}
	}

	loss := outcome.Loss()
	r.maxLoss = max(r.maxLoss, loss)
	r.gamma = 0
	if r.maxLoss > 0 {
		r.gamma = loss / r.maxLoss
	}
}

func (r *rewards) Estimates() []float64 { return slices.Clone(r.estimates) }
