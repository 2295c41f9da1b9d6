package learner

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// A picker picks k of the open segments. After a pick, the first k entries of
// open are the choice; the order of the rest means nothing.
type picker struct {
	rng    *rand.Rand
	open   []int
	k      int
	scores []float64 // by segment; filled in before leaders is called
	fields fieldWeights
}

// A rule makes one whole pick and returns how many of its posts, counted from
// the first, exploit.
type rule func(p *picker) (exploiting int)

// draw applies the rule once for the roster, then again for the weights.
func draw(rng *rand.Rand, request Request, segments, truncation int, pick rule) ([]Post, error) {
	posts, open, err := request.split(segments)
	if err != nil {
		return nil, err
	}
	p := &picker{rng: rng, open: open, k: request.Teams - len(posts), scores: make([]float64, segments), fields: weightsOf(request.Fields, segments)}
	exploiting := pick(p)
	for i, segment := range p.open[:p.k] {
		reason := Explore
		if i < exploiting {
			reason = Exploit
		}
		posts = append(posts, Post{Segment: segment, Reason: reason, Weight: truncation})
	}
	p.resample(posts[len(request.Pinned):], truncation, pick)
	return posts, nil
}

// resample is geometric resampling, the paper's Algorithm 2: a post's weight
// is the number of the first fresh pick that holds it. Weights start at the
// truncation, so the last pick could change nothing and is not made.
func (p *picker) resample(posts []Post, truncation int, pick rule) {
	waiting := make([]*Post, len(p.scores))
	for i := range posts {
		waiting[posts[i].Segment] = &posts[i]
	}
	for n, left := 1, len(posts); n < truncation && left > 0; n++ {
		pick(p)
		for _, segment := range p.open[:p.k] {
			if post := waiting[segment]; post != nil {
				post.Weight = n
				waiting[segment] = nil
				left--
			}
		}
	}
}

// perturbedLeaders picks the count segments with the highest estimate plus
// exponential noise of rate eta.
func (p *picker) perturbedLeaders(estimates []float64, eta float64, count int) {
	if count == 0 {
		return
	}
	for _, segment := range p.open {
		p.scores[segment] = estimates[segment] + p.rng.ExpFloat64()/eta
	}
	p.leaders(count)
}

// leaders moves the count highest scores, weighted by the fields, to the front of
// open, best first. It keeps them in a min-heap while it passes once over the rest.
func (p *picker) leaders(count int) {
	if count == 0 {
		return
	}
	for segment, weight := range p.fields {
		p.scores[segment] *= weight
	}
	heap := p.open[:count]
	for i := count/2 - 1; i >= 0; i-- {
		p.siftDown(heap, i)
	}
	for i := count; i < len(p.open); i++ {
		if p.scores[p.open[i]] > p.scores[heap[0]] {
			heap[0], p.open[i] = p.open[i], heap[0]
			p.siftDown(heap, 0)
		}
	}
	slices.SortFunc(heap, func(a, b int) int { return cmp.Compare(p.scores[b], p.scores[a]) })
}

func (p *picker) siftDown(heap []int, parent int) {
	for child := 2*parent + 1; child < len(heap); parent, child = child, 2*child+1 {
		if child+1 < len(heap) && p.scores[heap[child+1]] < p.scores[heap[child]] {
			child++
		}
		if p.scores[heap[parent]] <= p.scores[heap[child]] {
			return
		}
		heap[parent], heap[child] = heap[child], heap[parent]
	}
}

// uniformAfter fills the places after the first `chosen` with segments drawn
// from those not yet picked, evenly but for the weights of their fields.
func (p *picker) uniformAfter(chosen int) {
	for i := chosen; i < p.k; i++ {
		j := i + p.rng.IntN(len(p.open)-i)
		for p.fields != nil && p.rng.Float64()*Ripe.weight() >= p.fields[p.open[j]] {
			j = i + p.rng.IntN(len(p.open)-i)
		}
		p.open[i], p.open[j] = p.open[j], p.open[i]
	}
}
