package sketch

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A Marking is an outline, and the stretches of it that face farms. Each stretch
// takes two taps.
type Marking struct {
	Outline []boundary.Line
	spans   []span
	// start is the first tap of a stretch that awaits its second.
	start *pathPoint
}

// A span runs forward along one line, in the units of [pathPoint.along]. On a closed
// line, to may lie before from: the span then passes the line's start.
type span struct {
	line     int
	from, to float64
}

// A MarkedPart is part of one line of an outline.
type MarkedPart struct {
	// Line is an index into [Marking.Outline].
	Line int
	Path orb.LineString
}

// Paths lists those of the outline.
func (m *Marking) Paths() []orb.LineString {
	paths := make([]orb.LineString, len(m.Outline))
	for i, line := range m.Outline {
		paths[i] = line.Path
	}
	return paths
}

// Tap begins a stretch or ends it, at the nearest place on the outline within
// reach metres. Round a closed line it takes the shorter way.
func (m *Marking) Tap(p orb.Point, reach float64) error {
	paths := m.Paths()
	at := nearest(p, paths)
	if at.metres > reach {
		return words.Error("tap on the outline")
	}
	if m.start == nil {
		m.start = &at
		return nil
	}
	line := m.start.path
	at = nearest(p, paths[line:line+1])
	if at.metres > reach {
		return words.Error("end the stretch on the line where it began")
	}
	s := span{line, min(m.start.along, at.along), max(m.start.along, at.along)}
	if m.Outline[line].Closed() && 2*planar.Length(m.pathOf(s)) > planar.Length(paths[line]) {
		s.from, s.to = s.to, s.from
	}
	if boundary.Length(m.pathOf(s)) < max(boundary.MinLength, reach/4) {
		return words.Error("tap farther along the outline")
	}
	m.spans = append(m.spans, s)
	m.start = nil
	return nil
}

// Start is where an unfinished stretch begins, or nil.
func (m *Marking) Start() *orb.Point {
	if m.start == nil {
		return nil
	}
	return new(pointAt(m.Outline[m.start.path].Path, m.start.along))
}

// TakeWholeLine ends an unfinished stretch by marking all of its line.
func (m *Marking) TakeWholeLine() {
	if m.start != nil {
		m.spans = append(m.spans, span{m.start.path, 0, m.end(m.start.path)})
		m.start = nil
	}
}

func (m *Marking) end(line int) float64 { return float64(len(m.Outline[line].Path) - 1) }

// CanTurn reports whether the last stretch has another way round.
func (m *Marking) CanTurn() bool {
	if m.start != nil || len(m.spans) == 0 {
		return false
	}
	last := m.spans[len(m.spans)-1]
	return m.Outline[last.line].Closed() && last.to-last.from < m.end(last.line)
}

// Turn takes the last stretch the other way round its line.
func (m *Marking) Turn() {
	if m.CanTurn() {
		last := &m.spans[len(m.spans)-1]
		last.from, last.to = last.to, last.from
	}
}

// HasStretches reports whether any is marked.
func (m *Marking) HasStretches() bool { return len(m.spans) > 0 }

// CanUndo reports whether there has been a tap to take back.
func (m *Marking) CanUndo() bool { return m.start != nil || len(m.spans) > 0 }

// Undo takes back an unfinished stretch, or else the last whole one.
func (m *Marking) Undo() {
	if m.start == nil && len(m.spans) > 0 {
		m.spans = m.spans[:len(m.spans)-1]
	}
	m.start = nil
}

// Stretches lists what is marked, in the outline's order and direction. Those
// that overlap become one, so that no ground gets two segments.
func (m *Marking) Stretches() (stretches []MarkedPart) {
	byLine := make([][]span, len(m.Outline))
	for _, s := range m.spans {
		if s.to < s.from {
			byLine[s.line] = append(byLine[s.line], span{s.line, 0, s.to})
			s.to = m.end(s.line)
		}
		byLine[s.line] = append(byLine[s.line], s)
	}
	for line, spans := range byLine {
		spans = merged(spans)
		if last := len(spans) - 1; last > 0 && spans[0].from == 0 && spans[last].to == m.end(line) && m.Outline[line].Closed() {
			spans[last].to = spans[0].to
			spans = spans[1:]
		}
		for _, s := range spans {
			stretches = append(stretches, MarkedPart{line, m.pathOf(s)})
		}
	}
	return stretches
}

func merged(spans []span) (apart []span) {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	for _, s := range spans {
		if last := len(apart) - 1; last >= 0 && s.from <= apart[last].to {
			apart[last].to = max(apart[last].to, s.to)
		} else {
			apart = append(apart, s)
		}
	}
	return apart
}

func (m *Marking) pathOf(s span) orb.LineString {
	path := m.Outline[s.line].Path
	if s.to < s.from {
		return append(m.pathOf(span{s.line, s.from, m.end(s.line)}), m.pathOf(span{s.line, 0, s.to})[1:]...)
	}
	between := path[min(int(s.from)+1, int(math.Ceil(s.to))):int(math.Ceil(s.to))]
	return slices.Concat(orb.LineString{pointAt(path, s.from)}, between, orb.LineString{pointAt(path, s.to)})
}

func pointAt(path orb.LineString, along float64) orb.Point {
	whole, share := math.Modf(along)
	from := path[int(whole)]
	if share == 0 {
		return from
	}
	to := path[int(whole)+1]
	return orb.Point{from[0] + share*(to[0]-from[0]), from[1] + share*(to[1]-from[1])}
}
