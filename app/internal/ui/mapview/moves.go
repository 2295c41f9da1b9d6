package mapview

import (
	"image/color"
	"slices"

	"fyne.io/fyne/v2"

	"herds/app/internal/words"
)

// An EveningMove is an arrow between two stretches, which are given by their places in [Scene.Stretches].
type EveningMove struct {
	From, To int
	// Advised is set while the move is only advice. Its arrow is then dotted.
	Advised bool
}

// isMovedTo reports whether the team on a stretch is there for tonight alone.
func (s Scene) isMovedTo(stretch int) bool {
	return slices.ContainsFunc(s.EveningMoves, func(move EveningMove) bool { return move.To == stretch && !move.Advised })
}

func (m *Map) paintEveningMoves(b brush, ink inks) {
	for _, move := range m.scene.EveningMoves {
		from, to := m.beside(move.From, 0), m.beside(move.To, 0)
		b.eveningMove(bow(from, to, m.beside(move.To, -1).minus(to)), move.Advised, ink)
	}
}

// bow is a curve that leans to one side, so that it does not lie along the edge. It
// stops just short of its end, which it would hide.
func bow(from, to, side xy) (points []xy) {
	const leastLean, mostLean, gap, steps = 22, 70, 6, 32
	along := to.minus(from)
	across := xy{along.y, -along.x}.times(1 / max(along.length(), 1e-9))
	if across.dot(side) < 0 {
		across = across.times(-1)
	}
	pull := from.plus(along.times(0.5)).plus(across.times(min(leastLean+along.length()/5, mostLean)))
	last := pull.minus(to)
	to = to.plus(last.times(gap / max(last.length(), gap)))
	for step := range steps + 1 {
		t := float64(step) / steps
		points = append(points, from.times((1-t)*(1-t)).plus(pull.times(2*t*(1-t))).plus(to.times(t*t)))
	}
	return points
}

func (b brush) eveningMove(points []xy, advised bool, ink inks) {
	const width = 2.8
	if !advised {
		b.arrow(points, width, ink.text, ink.rim)
		return
	}
	dots := spacedAlong(points, 7)
	for _, dot := range dots {
		b.disc(dot, width/2+1.6, ink.rim)
	}
	b.arrow(points[len(points)-2:], width, ink.text, ink.rim)
	for _, dot := range dots {
		b.disc(dot, width/2+0.4, ink.text)
	}
}

// spacedAlong gives places at equal steps along a path. On a very long one the steps grow, to bound the work.
func spacedAlong(points []xy, step float64) (places []xy) {
	const most = 2000
	step = max(step, points[len(points)-1].minus(points[0]).length()/most)
	next := 0.0
	for i := 1; i < len(points); i++ {
		leg := points[i].minus(points[i-1])
		for ; next < leg.length(); next += step {
			places = append(places, points[i-1].plus(leg.times(next/leg.length())))
		}
		next -= leg.length()
	}
	return places
}

// arrow is a path with a head at its last point, on a rim that parts it from the ground.
func (b brush) arrow(points []xy, width float64, colour, rim color.NRGBA) {
	tip := points[len(points)-1]
	back := points[len(points)-2].minus(tip)
	back = back.times(1 / max(back.length(), 1e-9))
	length := 3 * width
	head := func(p xy) float64 {
		behind, aside := p.dot(back), p.dot(xy{back.y, -back.x})
		return max(max(aside, -aside)*0.866-(behind+width)*0.5, behind-length+width)
	}
	b.path(points, width+2.6, rim)
	b.fill(tip, length+3, rim, func(p xy) float64 { return head(p) - 1.3 })
	b.path(points, width, colour)
	b.fill(tip, length+3, colour, head)
}

func eveningMoveKeys(scene Scene) (keys []fyne.CanvasObject) {
	for _, kind := range []struct {
		advised bool
		name    string
	}{{true, words.T("Advised move")}, {false, words.T("Moved for tonight")}} {
		if slices.ContainsFunc(scene.EveningMoves, func(move EveningMove) bool { return move.Advised == kind.advised }) {
			arrow := swatch(32, func(b brush, at xy, ink inks) {
				b.eveningMove([]xy{at.minus(xy{13, 0}), at.plus(xy{10, 0}), at.plus(xy{11, 0})}, kind.advised, ink)
			})
			keys = append(keys, key(arrow, small(kind.name)))
		}
	}
	return keys
}
