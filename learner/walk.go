package learner

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A walk knows where each number of steps along the edge leads, from each
// segment. It takes the segments to lie in the order of their indexes, as they do
// when a line is cut. Whoever walks past an end, or into a gap, stays at the
// nearest segment.
type walk struct {
	stepMetres float64
	// reach is the most steps that are taken either way.
	reach int
	// ends lists, for each segment, where the steps from -reach to reach lead.
	ends [][]int
}

// These bound the work that one segment makes, however finely the edge is cut.
const shortestStepMetres, longestWalkMetres = 250, 5000

// newWalk takes the middles in metres. A step is as long as the usual segment.
func newWalk(middles []orb.Point) *walk {
	along, gaps := make([]float64, len(middles)), make([]float64, len(middles))
	for i := 1; i < len(middles); i++ {
		gaps[i] = math.Hypot(middles[i][0]-middles[i-1][0], middles[i][1]-middles[i-1][1])
		along[i] = along[i-1] + gaps[i]
	}
	slices.Sort(gaps)
	w := &walk{stepMetres: max(gaps[len(gaps)/2], shortestStepMetres), ends: make([][]int, len(middles))}
	w.reach = int(math.Round(longestWalkMetres / w.stepMetres))
	for segment := range w.ends {
		w.ends[segment] = make([]int, 2*w.reach+1)
		for i := range w.ends[segment] {
			to := along[segment] + float64(i-w.reach)*w.stepMetres
			w.ends[segment][i] = nearestOf(along, to)
		}
		w.ends[segment][w.reach] = segment
	}
	return w
}

// nearestOf gives the index of the sorted value that is nearest to the target.
func nearestOf(sorted []float64, target float64) int {
	above, _ := slices.BinarySearch(sorted, target)
	if above == len(sorted) || above > 0 && target-sorted[above-1] < sorted[above]-target {
		return above - 1
	}
	return above
}

// stepChances give the chance of each number of steps, from as many back as
// forward. They sum to 1.
type stepChances []float64

// bell is a normal distribution of steps.
func (w *walk) bell(meanMetres, deviationMetres float64) stepChances {
	const deviations = 2.5
	reach := min(w.reach, int(math.Round((math.Abs(meanMetres)+deviations*deviationMetres)/w.stepMetres)))
	if reach == 0 {
		return stepChances{1}
	}
	chances := make(stepChances, 2*reach+1)
	for i := range chances {
		chances[i] = gaussian(float64(i-reach)*w.stepMetres-meanMetres, math.Sqrt2*deviationMetres)
	}
	normalise(chances)
	return chances
}

// from lists where each of the steps leads from a segment.
func (w *walk) from(segment int, steps stepChances) []int {
	return w.ends[segment][w.reach-len(steps)/2:][:len(steps)]
}

// spread sends each segment's amount along the edge, and sets arrived to what ends at each.
func (w *walk) spread(arrived, amounts []float64, steps stepChances) {
	clear(arrived)
	for segment, amount := range amounts {
		for i, end := range w.from(segment, steps) {
			arrived[end] += amount * steps[i]
		}
	}
}

// average sets means to the mean of the values where each segment's walks end.
func (w *walk) average(means, values []float64, steps stepChances) {
	for segment := range means {
		var mean float64
		for i, end := range w.from(segment, steps) {
			mean += values[end] * steps[i]
		}
		means[segment] = mean
	}
}

func sumOf(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum
}

// normalise scales the values so that they sum to 1.
func normalise(values []float64) {
	sum := sumOf(values)
	for i := range values {
		values[i] /= sum
	}
}
