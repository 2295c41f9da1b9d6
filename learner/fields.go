package learner

import "slices"

// A Field says what crop stands behind a segment. Any value but the three
// below, such as the empty one, means that it is not known.
type Field string

// The states of a field.
const (
	Bare    Field = "bare"
	Growing Field = "growing"
	Ripe    Field = "ripe"
)

// weight is what a post before the field is worth, against one of which nothing is known.
func (f Field) weight() float64 {
	switch f {
	case Bare:
		return 0.3
	case Growing:
		return 0.8
	case Ripe:
		return 1.2
	}
	return 1
}

// fieldWeights holds a weight for each segment. It is nil when they are all
// alike, so that a range with no marks draws exactly the plain roster.
type fieldWeights []float64

func weightsOf(fields []Field, segments int) fieldWeights {
	if len(fields) == 0 {
		return nil
	}
	weights := slices.Repeat([]float64{1}, segments)
	for segment, field := range fields[:min(len(fields), segments)] {
		weights[segment] = field.weight()
	}
	if !slices.ContainsFunc(weights, func(w float64) bool { return w != weights[0] }) {
		return nil
	}
	return weights
}

func (w fieldWeights) at(segment int) float64 {
	if w == nil {
		return 1
	}
	return w[segment]
}
