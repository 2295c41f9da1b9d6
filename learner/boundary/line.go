package boundary

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Side is a side of a line, as seen by someone who walks it from its start.
type Side string

// The two sides of a line.
const (
	Left  Side = "left"
	Right Side = "right"
)

// Opposite returns the other side.
func (s Side) Opposite() Side {
	if s == Left {
		return Right
	}
	return Left
}

// A Line is one unbroken stretch of the edge.
type Line struct {
	Name   string
	Path   orb.LineString
	Forest Side
}

// Closed reports whether the line ends where it starts.
func (l Line) Closed() bool {
	return len(l.Path) > 3 && roundPoint(l.Path[0]) == roundPoint(l.Path[len(l.Path)-1])
}

// Inside is the side on which a closed line's interior lies.
func (l Line) Inside() Side {
	if orb.Ring(l.Path).Orientation() == orb.CW {
		return Right
	}
	return Left
}

// A roundedPoint is a point rounded to about 10 cm, so that ends which were snapped
// together in a GIS compare equal.
type roundedPoint [2]int64

func roundPoint(p orb.Point) roundedPoint {
	return roundedPoint{int64(math.Round(p[0] * 1e6)), int64(math.Round(p[1] * 1e6))}
}

// Join links lines where one starts at the very point at which another ends,
// so that an edge digitised in short pieces is cut as one. It leaves forks,
// closed lines and changes of forest side alone.
func Join(lines []Line) []Line {
	starting, ending := map[roundedPoint][]int{}, map[roundedPoint][]int{}
	for i, line := range lines {
		if len(line.Path) > 1 && !line.Closed() {
			start, end := roundPoint(line.Path[0]), roundPoint(line.Path[len(line.Path)-1])
			starting[start] = append(starting[start], i)
			ending[end] = append(ending[end], i)
		}
	}
	next, follows := map[int]int{}, make([]bool, len(lines))
	for at, before := range ending {
		after := starting[at]
		if len(before) == 1 && len(after) == 1 && lines[before[0]].Forest == lines[after[0]].Forest {
			next[before[0]] = after[0]
			follows[after[0]] = true
		}
	}

	var joined []Line
	used := make([]bool, len(lines))
	// Chains are walked from their heads first; what is left then is rings.
	for _, rings := range []bool{false, true} {
		for head, line := range lines {
			if used[head] || follows[head] != rings {
				continue
			}
			used[head] = true
			line.Path = slices.Clone(line.Path)
			for i, ok := next[head]; ok && !used[i]; i, ok = next[i] {
				used[i] = true
				line.Path = append(line.Path, lines[i].Path[1:]...)
			}
			joined = append(joined, line)
		}
	}
	return joined
}
