package ledger

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"herds/app/internal/earth"
	"herds/app/internal/typed"
	"herds/storage/record"
)

func isValidPlace(p earth.Place) bool { return typed.Key(p.Name) != "" && earth.IsPosition(p.At) }

// A Gazetteer holds the places that maps show as labels.
type Gazetteer []earth.Place

func (Gazetteer) kind() record.Kind { return "gazetteer" }
func (g Gazetteer) valid() bool {
	return !slices.ContainsFunc(g, func(p earth.Place) bool { return !isValidPlace(p) })
}

// A Tie is an officer's word on where a name in the registers lies.
type Tie earth.Place

func (Tie) kind() record.Kind { return "tie" }
func (t Tie) valid() bool     { return isValidPlace(earth.Place(t)) }

// Names are what a range knows of named places.
type Names struct {
	GazetteerHistory History[Gazetteer]
	// Ties are by the [typed.Key] of their names.
	Ties map[string]History[Tie]
	// located holds nil for a name that could mean several segments.
	located map[string]*Segment
	// labels and segments count the bearers of each name.
	labels, segments map[string]int
}

// Places returns the labels that stand.
func (n *Names) Places() Gazetteer { return n.GazetteerHistory.Current().Value }

// Locate gives the segment that a name stands for, or nil. A tie outranks a
// segment's own name, and that a label.
func (n *Names) Locate(name string) *Segment { return n.located[typed.Key(name)] }

// Namesakes counts the places that share a name, if that is why it stands for no segment.
// Otherwise it is 0.
func (n *Names) Namesakes(name string) int {
	key := typed.Key(name)
	count := cmp.Or(n.labels[key], n.segments[key])
	if key == "" || n.located[key] != nil || count < 2 {
		return 0
	}
	return count
}

func namesOf(edge *Edge, gazetteers History[Gazetteer], ties []Version[Tie]) Names {
	n := Names{
		GazetteerHistory: gazetteers, located: map[string]*Segment{},
		labels: map[string]int{}, segments: map[string]int{},
		Ties: histories(ties, func(v Version[Tie]) string { return typed.Key(v.Value.Name) }),
	}
	near := func(p orb.Point) *Segment {
		if segment, metres := edge.Nearest(p); metres <= MaxReach {
			return segment
		}
		return nil
	}
	named := map[string]*Segment{}
	for _, place := range n.Places() {
		addName(n.located, place.Name, near(place.At))
		n.labels[typed.Key(place.Name)]++
	}
	for _, segment := range edge.Segments {
		addName(named, segment.Name, segment)
		n.segments[typed.Key(segment.Name)]++
	}
	for key, segment := range named {
		if segment != nil && key != "" {
			n.located[key] = segment
		}
	}
	for key, history := range n.Ties {
		if tie := history.Current(); !tie.Withdrawn {
			n.located[key] = near(tie.Value.At)
		}
	}
	return n
}

func addName(segments map[string]*Segment, name string, segment *Segment) {
	key := typed.Key(name)
	if rival, taken := segments[key]; taken && rival != segment {
		segment = nil
	}
	segments[key] = segment
}
