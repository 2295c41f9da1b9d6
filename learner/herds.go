package learner

import "math/rand/v2"

// herds is Algorithm 1 of Purathekandy and Subramani (ICML 2026): ⌊γK⌋ teams
// explore while the others follow the perturbed leader.
type herds struct {
	rewards
	config Config
}

func newHERDS(config Config) Policy {
	return &herds{rewards: newRewards(config.Segments), config: config}
}

func (h *herds) Draw(rng *rand.Rand, request Request) (Roster, error) {
	posts, err := draw(rng, request, h.config.Segments, h.config.Truncation, func(p *picker) int {
		exploiting := p.k - exploringTeams(h.gamma, p.k)
		p.perturbedLeaders(h.estimates, h.config.Eta, exploiting)
		p.uniformAfter(exploiting)
		return exploiting
	})
	return Roster{Gamma: h.gamma, Posts: posts}, err
}

// exploringTeams is ⌊γK⌋. The slack keeps a product that is whole on paper,
// such as 1/49 × 49, from being rounded to just under it.
func exploringTeams(gamma float64, teams int) int {
	const slack = 1e-9
	return int(gamma*float64(teams) + slack)
}
