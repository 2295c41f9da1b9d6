package learner

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// An Ingredient is one of the ideas that herds-plus adds to HERDS.
type Ingredient string

// The ingredients.
const (
	// Places shares each raid among the unguarded segments near it.
	Places Ingredient = "places"
	// Spread allows for a bull having come in at another segment than the nearest.
	Spread Ingredient = "spread"
	// Forgetting lets recent reports count for more.
	Forgetting Ingredient = "forgetting"
	// Wear expects fewer elephants where some were turned back lately.
	Wear Ingredient = "wear"
	// Neighbours lets a segment borrow from the record of those beside it.
	Neighbours Ingredient = "neighbours"
	// Weights counts a heavy raid for more than a light one.
	Weights Ingredient = "weights"
	// Sightings counts them as weak evidence.
	Sightings Ingredient = "sightings"
	// Spacing prefers posts that are not side by side.
	Spacing Ingredient = "spacing"
	// Chance perturbs the ranking, so that every segment may be drawn.
	Chance Ingredient = "chance"
	// Restarts drops the whole record at once when the hot spots have jumped.
	Restarts Ingredient = "restarts"
	// Detours learns how far along the edge from their entry bulls raid.
	Detours Ingredient = "detours"
)

// Ingredients lists them all.
func Ingredients() []Ingredient {
	return []Ingredient{Places, Spread, Forgetting, Wear, Neighbours, Weights, Sightings, Spacing, Chance, Restarts, Detours}
}

// plus is herds-plus. It keeps the frame of HERDS, a loss-driven split and a
// perturbed leader, but ranks segments by a forecast of the raids that would
// come in at each if it were unguarded.
//
// The forecast is a vote among trackers that differ in how fast they forget,
// how far from his entry they think a bull raids, and whether posts wear out.
// Those that have foretold the range's own reports best have most say. Their
// forecast then faces a second vote, against the guess that all has lately changed.
type plus struct {
	without       Ingredient
	neighbourhood *neighbourhood
	trackers      []*tracker
	changes       *changes
	// scares is the fading count of turn-backs at each segment.
	scares []float64
	scale  lossScale
	// lately counts the whole range's raids, prevented or not, over the last few cycles.
	lately rateEvidence
}

// The constants of herds-plus were chosen on seeds from 1000 up, and its results
// are reported on seeds from 1.
const (
	scareFade  = 0.85 // what a cycle leaves of a scare
	latelyFade = 0.6  // what a cycle leaves of the count that sets the pace
	// voteSharpness tempers the trackers' likelihoods: reports are not independent.
	voteSharpness = 0.7
	// The noise is exponential, in deviations of a segment's forecast.
	exploitNoise, exploreNoise = 0.03, 0.15
	// A post takes up to crowding off the worth of segments within about
	// crowdingMetres, since its team deters there too.
	crowding, crowdingMetres = 0.25, 600
)

func newPlus(config Config) Policy {
	p := &plus{without: config.Without, neighbourhood: newNeighbourhood(config), scares: make([]float64, config.Segments)}
	p.changes = newChanges(p.neighbourhood, config.Without)
	memories := []memory{{0, math.Inf(1)}, {0.85, 2}, {0.6, 1}, {0.2, 0.6}}
	spreads := []kernels{p.neighbourhood.kernels(200), p.neighbourhood.kernels(500)}
	wears := []float64{0, 0.2}
	switch config.Without {
	case Forgetting:
		memories = memories[:1]
	case Spread:
		spreads = []kernels{p.neighbourhood.kernels(0)}
	case Wear:
		wears = wears[:1]
	}
	for _, m := range memories {
		for _, spread := range spreads {
			for _, wear := range wears {
				t := newTracker(config, m, spread, wear)
				t.forecast(p.neighbourhood, p.scares)
				p.trackers = append(p.trackers, t)
			}
		}
	}
	return p
}

func (p *plus) Observe(outcome Outcome) {
	seen := evidenceOf(outcome, len(p.scares), p.scale.weigh(outcome.Raids), p.without)
	score, ease := math.Inf(-1), make([]float64, len(p.scares))
	for i, vote := range p.votes() {
		t := p.trackers[i]
		for segment, left := range t.ease {
			ease[segment] += vote * left
		}
		own := t.learn(p.neighbourhood, seen)
		if vote > 0 {
			score = logAdd(score, math.Log(vote)+voteSharpness*own)
		}
	}
	p.lately.add(latelyFade, seen.attempts(), 1)
	p.changes.learn(seen, score/voteSharpness, ease)
	for segment, met := range seen.turnBacks {
		p.scares[segment] = scareFade*p.scares[segment] + met.reports
	}
	for _, t := range p.trackers {
		t.forecast(p.neighbourhood, p.scares)
	}
}

// A Forecast is the raids expected to come in at a segment in the next cycle,
// if no team stands there.
type Forecast struct {
	Raids float64
	// Deviation says how unsure the rate is. Chance scatters the real count further.
	Deviation float64
	// Worn is the share taken off because elephants were turned back there lately.
	Worn float64
	// Pace is how busy the whole range has been in the last few cycles, as a multiple
	// of what Raids supposes. It ranks no segment above another, but matters when
	// ranges are compared. Zero means 1.
	Pace float64
}

// A Forecaster is a policy whose estimates are forecasts.
type Forecaster interface {
	Policy
	Forecasts() []Forecast
}

// votes gives each tracker's share of the say.
func (p *plus) votes() []float64 {
	best := math.Inf(-1)
	for _, t := range p.trackers {
		best = max(best, t.fit)
	}
	votes := make([]float64, len(p.trackers))
	for i, t := range p.trackers {
		votes[i] = math.Exp(voteSharpness * (t.fit - best))
	}
	normalise(votes)
	return votes
}

func (p *plus) Forecasts() []Forecast {
	votes, forecasts := p.votes(), make([]Forecast, len(p.scares))
	for segment := range forecasts {
		f, variance := &forecasts[segment], 0.0
		for i, t := range p.trackers {
			vote := votes[i]
			f.Raids += vote * t.rates[segment]
			f.Worn += vote * (1 - t.ease[segment])
			variance += vote * t.variance(segment)
		}
		f.Deviation = math.Sqrt(variance)
	}
	forecasts = p.changes.blend(forecasts)
	pace := p.pace(forecasts)
	for segment := range forecasts {
		forecasts[segment].Pace = pace
	}
	return forecasts
}

// pace sets the last few cycles' raids against the forecasts. A handful moves it little.
func (p *plus) pace(forecasts []Forecast) float64 {
	const handful = 5
	var supposed float64
	for _, f := range forecasts {
		supposed += f.Raids * p.lately.exposure
	}
	return (p.lately.evidence + handful) / (supposed + handful)
}

func (p *plus) Estimates() []float64 {
	estimates := make([]float64, len(p.scares))
	for segment, f := range p.Forecasts() {
		estimates[segment] = f.Raids
	}
	return estimates
}

// Draw posts teams one at a time. Up to half of them explore, by more noise,
// which favours the segments that are least known.
func (p *plus) Draw(rng *rand.Rand, request Request) (Roster, error) {
	forecasts, gamma := p.Forecasts(), p.scale.gamma()
	worth := make([]float64, len(forecasts))
	for segment, f := range forecasts {
		worth[segment] = f.Raids
	}
	posts, err := draw(rng, request, len(forecasts), noResampling, func(pick *picker) int {
		for _, segment := range request.Pinned {
			p.discountNeighbours(worth, segment)
		}
		exploiting := pick.k - exploringTeams(gamma/2, pick.k)
		for team := range pick.k {
			noise := exploitNoise
			if p.without == Chance {
				noise = 1e-9 // enough to settle ties
			} else if team >= exploiting {
				noise = exploreNoise
			}
			for _, segment := range pick.open[team:] {
				perturbed := worth[segment] + noise*forecasts[segment].Deviation*rng.ExpFloat64()
				pick.scores[segment] = perturbed * pick.fields.at(segment)
			}
			leader := slices.MaxFunc(pick.open[team:], func(a, b int) int { return cmp.Compare(pick.scores[a], pick.scores[b]) })
			best := slices.Index(pick.open, leader)
			pick.open[team], pick.open[best] = pick.open[best], pick.open[team]
			p.discountNeighbours(worth, pick.open[team])
		}
		return exploiting
	})
	return Roster{Gamma: gamma, Posts: posts}, err
}

// discountNeighbours lowers the worth of the segments near a post, which its team partly covers.
func (p *plus) discountNeighbours(worth []float64, post int) {
	if p.without == Spacing {
		return
	}
	for _, n := range p.neighbourhood.near(post) {
		worth[n.segment] *= 1 - crowding*gaussian(n.metres, crowdingMetres)
	}
}
