package mapview

// A rect is an upright rectangle on the screen.
type rect struct{ low, high xy }

func rectAbout(centre, size xy) rect {
	return rect{centre.minus(size.times(0.5)), centre.plus(size.times(0.5))}
}

func (a rect) centre() xy { return a.low.plus(a.high).times(0.5) }

func (a rect) meets(b rect) bool {
	return a.low.x < b.high.x && b.low.x < a.high.x && a.low.y < b.high.y && b.low.y < a.high.y
}

func (a rect) holds(p xy) bool { return a.meets(rect{p, p}) }
