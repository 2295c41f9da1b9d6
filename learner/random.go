package learner

import "math/rand/v2"

// random guards any K segments and learns nothing.
type random struct{ segments int }

func newRandom(config Config) Policy { return random{config.Segments} }

func (r random) Draw(rng *rand.Rand, request Request) (Roster, error) {
	posts, err := draw(rng, request, r.segments, noResampling, func(p *picker) int {
		p.uniformAfter(0)
		return 0
	})
	return Roster{Gamma: 1, Posts: posts}, err
}

func (random) Observe(Outcome) {}

func (r random) Estimates() []float64 { return make([]float64, r.segments) }
