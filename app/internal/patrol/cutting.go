package patrol

import (
	"errors"

	"herds/app/internal/ledger"
	"herds/app/internal/maybe"
	"herds/app/internal/naming"
	"herds/app/internal/typed"
	"herds/app/internal/words"
	"herds/learner/boundary"
	"herds/storage/record"
)

// A Cutting says how lines are to become segments.
type Cutting struct {
	Lines []boundary.Line
	// Count is the number of segments. If unknown, each is about Metres long.
	Count  maybe.Value[int]
	Metres float64
}

// A Cut is the outcome of a cutting, not yet saved.
type Cut struct {
	Lines    []boundary.Line
	Segments []boundary.Segment
}

// Cut makes the segments, or says why it cannot.
func (c Cutting) Cut() (Cut, error) {
	var segments []boundary.Segment
	var err error
	count, counted := c.Count.Get()
	switch {
	case counted && count < 1:
		return Cut{}, words.Error("there must be at least one segment, not {count}", words.Int(count))
	case counted:
		segments, err = boundary.Cut(c.Lines, count)
	case !(c.Metres > 0): // this also refuses NaN
		return Cut{}, words.Error("a segment's length must be above zero")
	default:
		segments, err = boundary.CutEvery(c.Lines, c.Metres)
	}
	switch {
	case errors.Is(err, boundary.ErrNoLength):
		err = words.Error("the boundary is empty: its lines have no length")
	case errors.Is(err, boundary.ErrTooFew):
		err = words.Error("the boundary has {lines} separate lines, and a segment never bridges a gap: ask for at least as many segments", words.Int(len(c.Lines)))
	case errors.Is(err, boundary.ErrTooMany):
		err = errTooManySegments
	}
	return Cut{c.Lines, segments}, err
}

var errTooManySegments = words.Error("a range has at most {limit} segments: make them longer, or select part of the boundary", words.Int(boundary.MaxSegments))

// write stores the lines and their segments, numbered from first.
func (c Cut) write(w ledger.Writer, first int) error {
	lineIDs := map[int]record.ID{}
	shapes := make([]ledger.Entry[ledger.Shape], len(c.Segments))
	for i, segment := range c.Segments {
		if _, written := lineIDs[segment.Line]; !written {
			line := c.Lines[segment.Line]
			id, err := ledger.Add(w, ledger.EdgeLine{Name: words.Shorten(line.Name, typed.MaxName), Forest: line.Forest})
			if err != nil {
				return err
			}
			lineIDs[segment.Line] = id
		}
		shapes[i].Value = ledger.Shape{Line: lineIDs[segment.Line], Number: first + i, Path: ledger.Path(segment.Path)}
	}
	_, err := ledger.Write(w, shapes...)
	return err
}

// Summary gives the number of segments and the length of the edge.
func (c Cut) Summary() string {
	var metres float64
	for _, segment := range c.Segments {
		metres += boundary.Length(segment.Path)
	}
	return naming.Edge(len(c.Segments), metres)
}
