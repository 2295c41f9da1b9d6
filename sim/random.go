package sim

import (
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"
)

// A purpose keeps the generators of one seed apart.
type purpose uint64

const (
	forTerrain purpose = iota + 1
	forFood
	forBull
	forReports
	forPolicy
	forBench
	forSightings
	forCalls
	forFields
)

// splitMix is the finaliser of SplitMix64: near keys give unrelated bits.
func splitMix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// A generator gives one stream of random numbers. It is held by value, so that a
// draw costs no call through an interface.
type generator struct{ rand.PCG }

func newGenerator(seed uint64, use purpose, keys ...int) (s generator) {
	key := splitMix(uint64(use))
	for _, k := range keys {
		key = splitMix(key + uint64(k) + 1) //nolint:gosec // a negative key is as good as any
	}
	s.Seed(splitMix(seed+key), key)
	return s
}

func (s *generator) uniform() float64 { return float64(s.Uint64()>>11) / (1 << 53) }

func (s *generator) between(low, high float64) float64 { return low + (high-low)*s.uniform() }

func (s *generator) below(n int) int { return int(s.uniform() * float64(n)) }

// Each distribution of a walk is tabled at this many equally likely values. One
// 64-bit draw then serves a whole tick, with no trigonometry.
const (
	tableBits = 10
	tableSize = 1 << tableBits
)

// A stride is a step cut into pieces shorter than a cell, so that none of the
// ground under it goes untested.
type stride struct {
	pieces int
	cells  float64 // the length of a piece
}

// A walk holds steps, and turns as unit vectors.
type walk struct {
	steps [tableSize]stride
	turns [tableSize]vec
}

type walks struct{ wander, march walk }

var tabledWalks = sync.OnceValue(func() *walks {
	w := &walks{wander: walk{gammaSteps(wanderMean, wanderDeviation), vonMisesTurns()}}
	w.march.steps = gammaSteps(marchMean, marchDeviation)
	for i := range tableSize {
		w.march.turns[i] = bearing((2*(float64(i)+0.5)/tableSize - 1) * marchSpreadDegrees * math.Pi / 180)
	}
	return w
})

// gammaSteps takes the mean of each slice of the distribution, which keeps its
// long tail's share of the distance walked.
func gammaSteps(mean, deviation float64) (steps [tableSize]stride) {
	gamma := distuv.Gamma{Alpha: mean * mean / (deviation * deviation), Beta: mean / (deviation * deviation)}
	byLength := distuv.Gamma{Alpha: gamma.Alpha + 1, Beta: gamma.Beta}
	var below float64
	for i := range steps {
		upTo := 1.0
		if i < tableSize-1 {
			upTo = byLength.CDF(gamma.Quantile(float64(i+1) / tableSize))
		}
		cells := mean * (upTo - below) * tableSize / cellMetres
		steps[i] = stride{int(cells) + 1, cells / math.Floor(cells+1)}
		below = upTo
	}
	return steps
}

func vonMisesTurns() (turns [tableSize]vec) {
	const slices = 64 * tableSize
	angle := func(slice int) float64 { return (2*(float64(slice)+0.5)/slices - 1) * math.Pi }
	density := func(slice int) float64 { return math.Exp(turnKappa * math.Cos(angle(slice))) }
	var total, sum float64
	for slice := range slices {
		total += density(slice)
	}
	for slice, next := 0, 0; next < tableSize; slice++ {
		sum += density(slice)
		if sum/total >= (float64(next)+0.5)/tableSize {
			turns[next] = bearing(turnMean + angle(slice))
			next++
		}
	}
	return turns
}

// noise is smooth, lies within ±1, and changes over about one unit.
func noise(seed uint64, at vec) float64 {
	left, bottom := math.Floor(at.x), math.Floor(at.y)
	corner := func(dx, dy float64) float64 {
		bits := splitMix(seed + math.Float64bits(left+dx)*0x9e3779b97f4a7c15 + splitMix(math.Float64bits(bottom+dy)))
		return float64(bits>>11)/(1<<52) - 1
	}
	ease := func(a, b, t float64) float64 { return a + (b-a)*t*t*(3-2*t) }
	return ease(ease(corner(0, 0), corner(1, 0), at.x-left), ease(corner(0, 1), corner(1, 1), at.x-left), at.y-bottom)
}

// fractalNoise is noise with finer noise on top, each octave turned so that no grid shows.
func fractalNoise(seed uint64, at vec, octaves int) (sum float64) {
	for weight := 1.0; octaves > 0; octaves, weight = octaves-1, weight/2 {
		sum += weight * noise(seed, at)
		seed++
		at = at.turned(vec{1.6, 1.2})
	}
	return sum
}
