package learner

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A neighbourhood knows which segments lie near each other. It works each answer
// out when it is first asked for.
type neighbourhood struct {
	middles    []orb.Point // in metres
	neighbours [][]neighbour
	// smoothing weighs the segments from which one borrows, or is nil.
	smoothing kernels
}

type neighbour struct {
	segment int
	metres  float64
}

// These bound the work that one report makes, however finely the edge is cut.
const maxNeighbours, farthestNeighbour = 32, 4000

func newNeighbourhood(config Config) *neighbourhood {
	const metresPerDegree, usualLength, smoothingMetres = 111_195, 500, 400
	nb := &neighbourhood{middles: make([]orb.Point, config.Segments), neighbours: make([][]neighbour, config.Segments)}
	for i := range nb.middles {
		nb.middles[i] = orb.Point{usualLength * float64(i), 0}
	}
	for i, p := range config.Middles {
		nb.middles[i] = orb.Point{p.Lon() * metresPerDegree * math.Cos(config.Middles[0].Lat()*math.Pi/180), p.Lat() * metresPerDegree}
	}
	if config.Without != Neighbours {
		nb.smoothing = nb.kernels(smoothingMetres)
	}
	return nb
}

// near lists a segment and its neighbours, nearest first.
func (nb *neighbourhood) near(segment int) []neighbour {
	if nb.neighbours[segment] == nil {
		list := []neighbour{{segment, 0}}
		for other, p := range nb.middles {
			east, north := p[0]-nb.middles[segment][0], p[1]-nb.middles[segment][1]
			if square := east*east + north*north; square < farthestNeighbour*farthestNeighbour && other != segment {
				list = append(list, neighbour{other, math.Sqrt(square)})
			}
		}
		slices.SortStableFunc(list, func(a, b neighbour) int { return cmp.Compare(a.metres, b.metres) })
		nb.neighbours[segment] = slices.Clone(list[:min(len(list), maxNeighbours)])
	}
	return nb.neighbours[segment]
}

func gaussian(metres, width float64) float64 { return math.Exp(-metres * metres / (width * width)) }

// bandMetres are the distances from the edge into which reports are sorted.
var bandMetres = [...]float64{0, 300, 700, 1500, 3000}

func bandOf(metres float64) (band int) {
	for band < len(bandMetres)-1 && metres > (bandMetres[band]+bandMetres[band+1])/2 {
		band++
	}
	return band
}

// kernels give, for a report by a segment and in a band, the chance of each of
// that segment's neighbours having been the way in. They sum to 1.
type kernels func(segment, band int) []float64

// kernels widen with the band: the farther in a bull went, the less his damage
// says of where he came in. A spread of zero blames the nearest segment alone.
func (nb *neighbourhood) kernels(spreadMetres float64) kernels {
	const widening, negligible = 0.6, 0.01
	known := make([][len(bandMetres)][]float64, len(nb.middles))
	return func(segment, band int) []float64 {
		if known[segment][band] != nil {
			return known[segment][band]
		}
		weights, total := []float64{1}, 1.0
		for _, n := range nb.near(segment)[1:] {
			weight := gaussian(n.metres, spreadMetres+widening*bandMetres[band])
			if spreadMetres == 0 || weight < negligible {
				break
			}
			weights = append(weights, weight)
			total += weight
		}
		for i := range weights {
			weights[i] /= total
		}
		known[segment][band] = weights
		return weights
	}
}
