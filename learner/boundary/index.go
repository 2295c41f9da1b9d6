package boundary

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// An Index finds the nearest of many paths in logarithmic time. It is safe
// for concurrent use.
type Index struct{ root *node }

// A Match says how a place lies to its nearest path.
type Match struct {
	// Path is an index into the paths given to [NewIndex]; the lowest on a tie.
	Path   int
	Metres float64
	// Offset is the part of Metres that runs across the path, positive on its
	// left. It shrinks to zero straight beyond a line's loose end.
	Offset float64
}

// An edge is one straight piece of a path.
type edge struct {
	from, to vector
	path     int
	// left points across the edge. At a corner the neighbour's side counts too,
	// or the outside of a sharp bend would be taken for its inside.
	left, leftAtFrom, leftAtTo vector
	looseFrom, looseTo         bool
}

// A node is a box round some edges: either a leaf, or split in two.
type node struct {
	low, high vector
	edges     []edge
	children  [2]*node
}

// NewIndex indexes the paths. An empty path is never matched, which lets a
// caller leave some out and keep the numbering.
func NewIndex(paths []orb.LineString) *Index {
	edges := edgesOf(paths)
	if len(edges) == 0 {
		return &Index{}
	}
	return &Index{root: build(edges)}
}

func edgesOf(paths []orb.LineString) []edge {
	// Longer edges are split, so that no chord sinks over 2 cm into the ground.
	const longest = 1000
	var edges []edge
	for p, path := range paths {
		for i := 1; i < len(path); i++ {
			from := vectorOf(path[i-1])
			parts := math.Ceil(Distance(path[i-1], path[i]) / longest)
			for part := 1.0; part <= parts; part++ {
				to := vectorOf(path[i])
				if part < parts {
					to = vectorOf(between(path[i-1], path[i], part/parts))
				}
				left := from.cross(to.minus(from))
				edges = append(edges, edge{from: from, to: to, path: p, left: left.times(1 / left.norm())})
				from = to
			}
		}
	}
	linkCorners(edges)
	return edges
}

// linkCorners tells each edge about its neighbours, across paths and round
// closed lines too.
func linkCorners(edges []edge) {
	runStart := 0
	for i := range edges {
		e := &edges[i]
		if i == runStart {
			e.leftAtFrom = e.left
			e.looseFrom = true
		}
		next := i + 1
		if next == len(edges) || edges[next].from != e.to {
			next, runStart = runStart, next
		}
		e.leftAtTo = e.left
		e.looseTo = edges[next].from != e.to
		if !e.looseTo {
			e.leftAtTo = e.left.plus(edges[next].left)
			edges[next].leftAtFrom = e.leftAtTo
			edges[next].looseFrom = false
		}
	}
}

func build(edges []edge) *node {
	const leafSize = 6
	n := &node{low: edges[0].from, high: edges[0].from}
	for i := range edges {
		for axis := range 3 {
			n.low[axis] = min(n.low[axis], edges[i].from[axis], edges[i].to[axis])
			n.high[axis] = max(n.high[axis], edges[i].from[axis], edges[i].to[axis])
		}
	}
	if len(edges) <= leafSize {
		n.edges = edges
		return n
	}
	size := n.high.minus(n.low)
	widest := slices.Index(size[:], slices.Max(size[:]))
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(a.from[widest], b.from[widest]) })
	n.children = [2]*node{build(edges[:len(edges)/2]), build(edges[len(edges)/2:])}
	return n
}

// squaredDistance is the squared distance from v to the box.
func (n *node) squaredDistance(v *vector) (squared float64) {
	for axis := range 3 {
		if d := n.low[axis] - v[axis]; d > 0 {
			squared += d * d
		} else if d := v[axis] - n.high[axis]; d > 0 {
			squared += d * d
		}
	}
	return squared
}

// Nearest finds the path nearest to p. It reports false if the index is empty.
func (x *Index) Nearest(p orb.Point) (Match, bool) {
	s := search{place: vectorOf(p), squared: math.Inf(1)}
	if x.root != nil {
		s.visit(x.root)
	}
	if s.best == nil {
		return Match{}, false
	}
	return s.match(), true
}

// A search holds the nearest edge found so far.
type search struct {
	place   vector
	best    *edge
	along   float64 // where on best the nearest point lies, from 0 to 1
	squared float64
}

func (s *search) visit(n *node) {
	for i := range n.edges {
		s.try(&n.edges[i])
	}
	if n.edges != nil {
		return
	}
	near, far := n.children[0], n.children[1]
	nearGap, farGap := near.squaredDistance(&s.place), far.squaredDistance(&s.place)
	if farGap < nearGap {
		near, far = far, near
		nearGap, farGap = farGap, nearGap
	}
	if nearGap <= s.squared {
		s.visit(near)
	}
	if farGap <= s.squared {
		s.visit(far)
	}
}

// try is the hot loop of the map and of an import. It spells out its sums,
// since Go keeps arrays out of registers.
func (s *search) try(e *edge) {
	ex, ey, ez := e.to[0]-e.from[0], e.to[1]-e.from[1], e.to[2]-e.from[2]
	x, y, z := s.place[0]-e.from[0], s.place[1]-e.from[1], s.place[2]-e.from[2]
	along := (x*ex + y*ey + z*ez) / (ex*ex + ey*ey + ez*ez)
	switch {
	case along <= 0:
		along = 0
	case along >= 1:
		along = 1
		x, y, z = s.place[0]-e.to[0], s.place[1]-e.to[1], s.place[2]-e.to[2]
	default:
		x, y, z = x-along*ex, y-along*ey, z-along*ez
	}
	squared := x*x + y*y + z*z
	if squared < s.squared || squared == s.squared && e.path < s.best.path {
		s.best = e
		s.along = along
		s.squared = squared
	}
}

func (s *search) match() Match {
	e := s.best
	left, loose, away := e.left, false, s.place.minus(e.from)
	switch s.along {
	case 0:
		left = e.leftAtFrom
		loose = e.looseFrom
	case 1:
		left = e.leftAtTo
		loose = e.looseTo
		away = s.place.minus(e.to)
	}
	m := Match{Path: e.path, Metres: earthRadius * arc(math.Sqrt(s.squared))}
	m.Offset = earthRadius * away.dot(left)
	if !loose {
		m.Offset = math.Copysign(m.Metres, m.Offset)
	}
	return m
}
