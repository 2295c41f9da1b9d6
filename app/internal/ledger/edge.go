package ledger

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/fxamacker/cbor/v2"
	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/storage/record"
)

// An EdgeLine is an unbroken stretch of the edge. Its segments hold its shape.
type EdgeLine struct {
	Name   string        `cbor:"1,keyasint,omitempty"`
	Forest boundary.Side `cbor:"2,keyasint"`
}

func (EdgeLine) kind() record.Kind { return "line" }
func (l EdgeLine) valid() bool     { return l.Forest == boundary.Left || l.Forest == boundary.Right }

// A Shape is the part of a segment that never changes.
type Shape struct {
	Line record.ID `cbor:"1,keyasint"`
	// Number is the label that the segment's maker gave it.
	Number int  `cbor:"2,keyasint"`
	Path   Path `cbor:"3,keyasint"`
}

func (Shape) kind() record.Kind { return "segment" }

func (s Shape) valid() bool {
	return s.Number >= 1 && s.Number < maxGeneration && len(s.Path) >= 2 &&
		!slices.ContainsFunc(s.Path, func(p orb.Point) bool { return !earth.IsPosition(p) })
}

// A Path is stored as steps of 10⁻⁷ degrees, about a centimetre: longitude and
// latitude in turn, each from the point before.
type Path orb.LineString

const stepsPerDegree = 1e7

// MarshalCBOR implements [cbor.Marshaler].
func (p Path) MarshalCBOR() ([]byte, error) {
	steps := make([]int64, 0, 2*len(p))
	var last [2]int64
	for _, point := range p {
		for axis, degrees := range point {
			at := int64(math.Round(degrees * stepsPerDegree))
			steps = append(steps, at-last[axis])
			last[axis] = at
		}
	}
	return cbor.Marshal(steps)
}

// UnmarshalCBOR implements [cbor.Unmarshaler].
func (p *Path) UnmarshalCBOR(data []byte) error {
	var steps []int64
	if err := decoding.Unmarshal(data, &steps); err != nil {
		return err
	}
	if len(steps)%2 == 1 {
		return errors.New("a path ends in half a point")
	}
	*p = make(Path, len(steps)/2)
	var at [2]int64
	for i, step := range steps {
		at[i%2] += step
		(*p)[i/2][i%2] = float64(at[i%2]) / stepsPerDegree
	}
	return nil
}

// A State is the part of a segment that an officer changes.
type State struct {
	Name    string `cbor:"1,keyasint,omitempty"`
	Retired bool   `cbor:"2,keyasint,omitempty"`
	Pinned  bool   `cbor:"3,keyasint,omitempty"`
}

func (State) kind() record.Kind { return "segment-state" }
func (s State) valid() bool     { return !s.Retired || !s.Pinned }

// A Segment is the stretch of edge that one team guards.
type Segment struct {
	State
	ID record.ID
	// Index is the segment's place in [Edge.Segments], and in the learner.
	Index  int
	Number int
	Line   record.ID
	Forest boundary.Side
	Path   orb.LineString
	Middle orb.Point
	Metres float64
	// Atlas is that of the edge, so that a segment alone can be told by its nearest place.
	Atlas  *earth.Atlas
	states History[State]
}

// With is the entry that gives the segment a new state.
func (s *Segment) With(state State) Entry[State] {
	entry := s.states.Next(state)
	entry.Subject = s.ID
	return entry
}

// An Edge is a range's lines and segments.
type Edge struct {
	// Lines and Segments are in the order of the segments' numbers.
	Lines    []History[EdgeLine]
	Segments []*Segment
	// Atlas holds the range's places. It is nil if the range never had any.
	Atlas *earth.Atlas

	// gazetteer is the version of the places from which the atlas was made.
	gazetteer   record.ID
	byID        map[record.ID]*Segment
	inUse, ever func() *boundary.Index
}

func edgeOf(lines []Version[EdgeLine], shapes []Version[Shape], states []Version[State]) Edge {
	edge := Edge{byID: map[record.ID]*Segment{}}
	linesByID, statesByID, listed := bySubject(lines), bySubject(states), map[record.ID]bool{}
	for i, shape := range renumber(shapes) {
		line, path := linesByID[shape.Value.Line], orb.LineString(shape.Value.Path)
		if len(line) > 0 && !listed[shape.Value.Line] {
			edge.Lines = append(edge.Lines, line)
			listed[shape.Value.Line] = true
		}
		segment := &Segment{
			State: statesByID[shape.ID].Current().Value, states: statesByID[shape.ID],
			ID: shape.ID, Index: i, Number: shape.Value.Number,
			Line: shape.Value.Line, Forest: cmp.Or(line.Current().Value.Forest, boundary.Right),
			Path: path, Middle: boundary.Middle(path), Metres: boundary.Length(path),
		}
		edge.Segments = append(edge.Segments, segment)
		edge.byID[shape.ID] = segment
	}
	edge.inUse = sync.OnceValue(func() *boundary.Index { return indexOf(edge.Segments, false) })
	edge.ever = sync.OnceValue(func() *boundary.Index { return indexOf(edge.Segments, true) })
	return edge
}

// among gives the edge with an atlas of the places given. Earlier books share the segments,
// so other places get copies of them.
func (e Edge) among(places Version[Gazetteer]) Edge {
	if places.ID == e.gazetteer {
		return e
	}
	placed := e
	placed.gazetteer = places.ID
	placed.Atlas = earth.NewAtlas(places.Value)
	placed.Segments = make([]*Segment, len(e.Segments))
	placed.byID = make(map[record.ID]*Segment, len(e.Segments))
	for i, shared := range e.Segments {
		segment := *shared
		segment.Atlas = placed.Atlas
		placed.Segments[i] = &segment
		placed.byID[segment.ID] = &segment
	}
	return placed
}

// renumber sorts shapes by number. Where devices gave one number twice, the
// earlier segment keeps it and the later goes to the end.
func renumber(shapes []Version[Shape]) []Version[Shape] {
	slices.SortFunc(shapes, func(a, b Version[Shape]) int {
		return cmp.Or(cmp.Compare(a.Value.Number, b.Value.Number), a.Recorded.Compare(b.Recorded), a.ID.Compare(b.ID))
	})
	var kept, clashing []Version[Shape]
	for i, shape := range shapes {
		if i > 0 && shape.Value.Number == shapes[i-1].Value.Number {
			clashing = append(clashing, shape)
		} else {
			kept = append(kept, shape)
		}
	}
	for _, shape := range clashing {
		shape.Value.Number = kept[len(kept)-1].Value.Number + 1
		kept = append(kept, shape)
	}
	return kept
}

func indexOf(segments []*Segment, withRetired bool) *boundary.Index {
	paths := make([]orb.LineString, len(segments))
	for i, segment := range segments {
		if withRetired || !segment.Retired {
			paths[i] = segment.Path
		}
	}
	return boundary.NewIndex(paths)
}

// Segment returns the segment with the given ID, or nil.
func (e Edge) Segment(id record.ID) *Segment { return e.byID[id] }

// Numbered returns the segment with the given number, or nil.
func (e Edge) Numbered(number int) *Segment {
	i, found := slices.BinarySearchFunc(e.Segments, number, func(s *Segment, n int) int { return cmp.Compare(s.Number, n) })
	if !found {
		return nil
	}
	return e.Segments[i]
}

// Count is the number of segments that pass the test.
func (e Edge) Count(test func(*Segment) bool) (count int) {
	for _, segment := range e.Segments {
		if test(segment) {
			count++
		}
	}
	return count
}

// InUse counts the segments that are not retired.
func (e Edge) InUse() int { return e.Count(func(s *Segment) bool { return !s.Retired }) }

// MetresInUse is the length of the segments that are not retired.
func (e Edge) MetresInUse() (metres float64) {
	for _, segment := range e.Segments {
		if !segment.Retired {
			metres += segment.Metres
		}
	}
	return metres
}

// Pins counts the pinned segments.
func (e Edge) Pins() int { return e.Count(func(s *Segment) bool { return s.Pinned }) }

// Nearest returns the segment to which a place belongs, and how far off it is.
// A retired segment is chosen only if it is much the nearest, so that a redrawn
// edge takes over from the old one. The segment is nil if there are none.
func (e Edge) Nearest(p orb.Point) (segment *Segment, metres float64) {
	const handicap = 250
	match, found := e.ever().Nearest(p)
	if !found {
		return nil, math.Inf(1)
	}
	if e.Segments[match.Path].Retired {
		if other, found := e.inUse().Nearest(p); found && other.Metres <= match.Metres+handicap {
			match = other
		}
	}
	return e.Segments[match.Path], match.Metres
}

// Middles lists the middle of each segment in use.
func Middles(book *Book) (middles []orb.Point) {
	for _, segment := range book.Segments {
		if !segment.Retired {
			middles = append(middles, segment.Middle)
		}
	}
	return middles
}

// FindSegment finds a segment by the number that a user gave.
func FindSegment(book *Book, number int) (*Segment, error) {
	if segment := book.Numbered(number); segment != nil {
		return segment, nil
	}
	return nil, words.Error("there is no segment {number}: the range has segments 1 to {last}", words.ID(number), words.ID(LastNumber(book)))
}

// LastNumber is that of the newest segment, or 0.
func LastNumber(book *Book) int {
	if len(book.Segments) == 0 {
		return 0
	}
	return book.Segments[len(book.Segments)-1].Number
}
