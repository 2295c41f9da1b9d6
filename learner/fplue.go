package learner

import "math/rand/v2"

// fplue is the paper's Algorithm 3: with chance γ every team explores, and
// otherwise every team follows the perturbed leader.
type fplue struct {
	rewards
	config   Config
	adaptive bool // γ follows the loss, as in HERDS
}

func newFPLUE(config Config) Policy {
	return &fplue{rewards: newRewards(config.Segments), config: config}
}

func newAdaptiveFPLUE(config Config) Policy {
	return &fplue{rewards: newRewards(config.Segments), config: config, adaptive: true}
}

func (f *fplue) Draw(rng *rand.Rand, request Request) (Roster, error) {
	gamma := f.config.Gamma
	if f.adaptive {
		gamma = f.gamma
	}
	posts, err := draw(rng, request, f.config.Segments, f.config.Truncation, func(p *picker) int {
		if p.rng.Float64() < gamma {
			p.uniformAfter(0)
			return 0
		}
		p.perturbedLeaders(f.estimates, f.config.Eta, p.k)
		return p.k
	})
	return Roster{Gamma: gamma, Posts: posts}, err
}
