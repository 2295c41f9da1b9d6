package boundary

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

const (
	// MaxSegments is the most segments that a boundary is cut into.
	MaxSegments = 5000
	// MinLength is the shortest line, in metres, that is given a segment.
	MinLength = 1.0
)

// The reasons for which a boundary cannot be cut.
var (
	ErrNoLength = errors.New("the boundary has no length")
	ErrTooFew   = errors.New("fewer segments than separate lines")
	ErrTooMany  = fmt.Errorf("more than %d segments", MaxSegments)
)

// A Segment is the stretch of one line that one team can guard.
type Segment struct {
	// Line is an index into the lines that were cut.
	Line int
	Path orb.LineString
}

// Cut divides the lines into count segments, in order. No segment spans two
// lines; those of one line are equal, and lines share the count so that
// lengths differ as little as they can.
func Cut(lines []Line, count int) ([]Segment, error) {
	if count > MaxSegments {
		return nil, ErrTooMany
	}
	lengths, shares, given := apportion(lines, math.Inf(1))
	if given > count {
		return nil, fmt.Errorf("%w: %d segments for %d lines", ErrTooFew, count, given)
	}
	for ; given > 0 && given < count; given++ {
		shares[nextToDivide(lengths, shares)]++
	}
	return divideAll(lines, shares)
}

// CutEvery divides each line into equal segments of about the given length.
func CutEvery(lines []Line, metres float64) ([]Segment, error) {
	if !(metres > 0) {
		return nil, fmt.Errorf("a segment's length must be above zero, not %v", metres)
	}
	_, shares, given := apportion(lines, metres)
	if given > MaxSegments {
		return nil, ErrTooMany
	}
	return divideAll(lines, shares)
}

// apportion gives each line the nearest whole number of segments of the given
// length, and at least one.
func apportion(lines []Line, metres float64) (lengths []float64, shares []int, total int) {
	lengths = make([]float64, len(lines))
	shares = make([]int, len(lines))
	for i, line := range lines {
		lengths[i] = Length(line.Path)
		if lengths[i] >= MinLength {
			shares[i] = int(min(max(math.Round(lengths[i]/metres), 1), MaxSegments+1))
			total += shares[i]
		}
	}
	return lengths, shares, total
}

// nextToDivide is the line where one more segment most lowers the sum of squared
// segment lengths: the Huntington–Hill rule.
func nextToDivide(lengths []float64, shares []int) int {
	best, bestGain := 0, 0.0
	for i, n := range shares {
		if n == 0 {
			continue
		}
		if gain := lengths[i] * lengths[i] / float64(n*(n+1)); gain > bestGain {
			best = i
			bestGain = gain
		}
	}
	return best
}

func divideAll(lines []Line, shares []int) ([]Segment, error) {
	var segments []Segment
	for i, line := range lines {
		for _, path := range divide(line.Path, shares[i]) {
			segments = append(segments, Segment{Line: i, Path: path})
		}
	}
	if len(segments) == 0 {
		return nil, ErrNoLength
	}
	return segments, nil
}

// divide cuts a path into count pieces of equal length.
func divide(path orb.LineString, count int) []orb.LineString {
	if count == 0 {
		return nil
	}
	each := Length(path) / float64(count)
	pieces := make([]orb.LineString, 0, count)
	piece, walked := orb.LineString{path[0]}, 0.0
	for i := 1; i < len(path); i++ {
		step := Distance(path[i-1], path[i])
		for len(pieces) < count-1 {
			ahead := each*float64(len(pieces)+1) - walked
			if ahead >= step {
				break
			}
			cut := between(path[i-1], path[i], ahead/step)
			pieces = append(pieces, append(piece, cut))
			piece = orb.LineString{cut}
		}
		if step > 0 {
			piece = append(piece, path[i])
			walked += step
		}
	}
	return append(pieces, piece)
}
