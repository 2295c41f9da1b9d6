package paper

import (
	"cmp"
	"math"
	"slices"

	"herds/app/internal/earth"
	"herds/app/internal/edgemap"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// drawLabels puts the texts on a map. The most needed go first, since a later one is left out
// if it finds no room.
func drawLabels(d *Document, f frame, m Map, clusters []cluster, hasBase bool, caption string) {
	l := &labeller{Document: d, frame: f, backed: hasBase || len(m.Marks) > 0}
	for _, c := range clusters {
		l.symbols = append(l.symbols, patchAround(c.at(), 2*c.radius, 2*c.radius))
	}
	for _, s := range m.Stretches {
		l.edge = append(l.edge, f.patchesAlong(s.Path)...)
	}
	drawNumbers := func(cited bool) {
		for _, s := range m.Stretches {
			if m.cites(s) == cited && l.shows(s) {
				l.drawNumber(s, cited)
			}
		}
	}
	l.drawScale()
	l.drawCaption(caption)
	l.drawPosts(m.Stretches)
	drawNumbers(true)
	l.drawPlaces(m.Places)
	drawNumbers(false)
}

// A labeller puts texts on a map, each clear of those before it.
type labeller struct {
	*Document
	frame frame
	// taken holds the texts, and leaders the lines that tie them to their places.
	taken, leaders []patch
	// symbols are avoided where there is a choice. No text that is called out hides the edge.
	symbols, edge []patch
	// backed puts white behind segments' numbers, which may lie over symbols or a base map.
	backed bool
}

// reserve marks a patch as taken, and reports whether it was free.
func (l *labeller) reserve(p patch) bool {
	free := l.frame.patch().holds(p) && !p.touches(l.taken) && !p.touches(l.leaders)
	if free {
		l.taken = append(l.taken, p)
	}
	return free
}

// reserveWithLeader is [labeller.reserve] for a label with a leader from one point to another.
// It also fails if the leader would cross a text.
func (l *labeller) reserveWithLeader(p patch, from, to Point) bool {
	leader := patchesBetween(from, to, 1.5)
	if slices.ContainsFunc(leader, func(step patch) bool { return step.touches(l.taken) }) {
		return false
	}
	if !l.reserve(p) {
		return false
	}
	l.leaders = append(l.leaders, leader...)
	return true
}

// lighten lightens a patch, so that a text on it can be read over any base map.
func lighten(d *Document, p patch) {
	d.pdf.SetAlpha(0.75, "Normal")
	d.box(White, p.from, p.to.X-p.from.X, p.to.Y-p.from.Y)
	d.pdf.SetAlpha(1, "Normal")
}

func (l *labeller) drawScale() {
	f := l.frame
	metres := words.RoundDown(min(90, f.width/3) * f.metres)
	distance := l.language.Distance(metres)
	north := l.language.T("North")
	left := f.corner.X + 10
	level := f.corner.Y + f.height - 10
	length := metres / f.metres
	tip := Point{left + 4, f.corner.Y + 8}
	for _, p := range []patch{
		{Point{left - 4, level - 9}, Point{left + length + l.widthOf(distance, Small) + 9, level + 5}},
		{Point{left - 4, tip.Y - 3}, Point{tip.X + l.widthOf(north, Small) + 12, tip.Y + 17}},
	} {
		lighten(l.Document, p)
		l.taken = append(l.taken, p)
	}
	l.stroke(Colour{}, 0.9, Point{left, level - 4}, Point{left, level}, Point{left + length, level}, Point{left + length, level - 4})
	l.label(distance, Point{left + length + 5, level - 2}, 0, Small)
	l.polygon(Colour{}, tip, Point{tip.X + 4, tip.Y + 14}, Point{tip.X, tip.Y + 11}, Point{tip.X - 4, tip.Y + 14})
	l.label(north, Point{tip.X + 8, tip.Y + 8}, 0, Small)
}

// drawCaption puts a text, which may be empty, in the top right corner.
func (l *labeller) drawCaption(text string) {
	if text == "" {
		return
	}
	end := Point{l.frame.patch().to.X - 6, l.frame.corner.Y + 10}
	p := patch{Point{end.X - l.widthOf(text, Small) - 3, end.Y - 6}, Point{end.X + 3, end.Y + 6}}
	lighten(l.Document, p)
	l.taken = append(l.taken, p)
	l.label(text, end, 1, Small)
}

// shows reports whether a stretch's middle, to which its labels point, is in the frame.
func (l *labeller) shows(s edgemap.Stretch) bool {
	return l.frame.ground().Contains(boundary.Middle(s.Path))
}

const badgeRadius = 8

func (l *labeller) drawPosts(stretches []edgemap.Stretch) {
	for _, s := range stretches {
		if s.Team != "" && l.shows(s) {
			middle := l.frame.at(boundary.Middle(s.Path))
			at := l.findBadgeSpot(s, middle)
			l.stroke(Green, 1, middle, at)
			l.badge(at, badgeRadius, s.Team, s.OnCall)
		}
	}
}

// findBadgeSpot searches round a post in widening rings, starting on its forest side. It
// prefers a spot that hides none of the edge, and gives the first spot if none is free.
func (l *labeller) findBadgeSpot(s edgemap.Stretch, middle Point) Point {
	width := max(l.widthOf(s.Team, badgeStyle)+6, 2*badgeRadius)
	first := l.frame.towardsForest(s, middle, 17)
	forest := math.Atan2(first.Y-middle.Y, first.X-middle.X)
	for _, avoided := range [][]patch{l.edge, nil} {
		for _, distance := range []float64{17, 28, 40, 54} {
			for _, eighths := range []float64{0, 1, -1, 4, 3, -3, 2, -2} {
				down, across := math.Sincos(forest + eighths*math.Pi/4)
				at := Point{middle.X + distance*across, middle.Y + distance*down}
				if p := patchAround(at, width, 2*badgeRadius); !p.touches(avoided) && l.reserveWithLeader(p, middle, at) {
					return at
				}
			}
		}
	}
	return first
}

var badgeStyle = Style{Size: 9, Bold: true, Colour: White}

// badge is round and filled for a post, and a hollow square for a team on call, as on screen.
func (d *Document) badge(at Point, radius float64, text string, onCall bool) {
	half := max(d.widthOf(text, badgeStyle)/2-radius+3, 0.01)
	if onCall {
		side := 0.9 * radius
		d.fillWith(White)
		d.penWith(Green, radius/5)
		d.pdf.Rect(at.X-half-side, at.Y-side, 2*(half+side), 2*side, "FD")
		d.label(text, at, 0.5, Style{Size: badgeStyle.Size, Bold: true, Colour: Green})
		return
	}
	d.stroke(Green, 2*radius, Point{at.X - half, at.Y}, Point{at.X + half, at.Y})
	d.label(text, at, 0.5, badgeStyle)
}

// drawNumber puts a stretch's number on its farm side. If there is no room there, a cited
// number goes further off with a leader, and any other is left out.
func (l *labeller) drawNumber(s edgemap.Stretch, cited bool) {
	number := words.ID(s.Number)
	middle := l.frame.at(boundary.Middle(s.Path))
	style := Style{Size: 6.5, Colour: Grey}
	if cited {
		style = Style{Size: 7, Bold: true}
	}
	at := l.frame.towardsForest(s, middle, -10)
	width := 4*float64(len(number)) + 1
	switch p := patchAround(at, width, 7); {
	case !p.touches(l.symbols) && !p.touches(l.edge) && l.reserve(patchAround(at, width+4, 11)):
		if l.backed {
			lighten(l.Document, p)
		}
		l.label(number, at, 0.5, style)
	case cited:
		l.callOut(number, middle, style)
	}
}

// drawPlaces names as many as fit, those nearest the edge first.
func (l *labeller) drawPlaces(places []earth.Place) {
	const most, mostTried, dot = 40, 400, 3
	style := Style{Size: 7.5, Colour: Colour{40, 44, 42}}
	type candidate struct {
		name     string
		at       Point
		fromEdge float64
	}
	var candidates []candidate
	for _, place := range places {
		if l.frame.ground().Contains(place.At) {
			c := candidate{words.Shorten(place.Name, 30), l.frame.at(place.At), math.Inf(1)}
			for i := 0; i < len(l.edge); i += len(l.edge)/200 + 1 {
				c.fromEdge = min(c.fromEdge, distanceBetween(c.at, l.edge[i].from))
			}
			candidates = append(candidates, c)
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.fromEdge, b.fromEdge) })
	drawn := 0
	for _, c := range candidates[:min(len(candidates), mostTried)] {
		if drawn == most {
			break
		}
		fits := l.callOut(c.name, c.at, style)
		if fits {
			spot := patchAround(c.at, dot, dot)
			l.box(style.Colour, spot.from, dot, dot)
			l.taken = append(l.taken, spot)
			drawn++
		}
	}
}

// callOut labels a point, with a leader to it. It tries each side of the point and then
// further off, and reports whether it found room.
func (l *labeller) callOut(text string, at Point, style Style) (fits bool) {
	const height = 11
	width := l.widthOf(text, style) + 3
	sides := []Point{{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}
	for _, try := range []struct {
		gap     float64
		avoided []patch
	}{{3, l.symbols}, {14, l.symbols}, {3, nil}, {14, nil}, {28, nil}} {
		for _, side := range sides {
			near := Point{at.X + side.X*try.gap, at.Y + side.Y*try.gap}
			centre := Point{near.X + side.X*width/2, near.Y + side.Y*height/2}
			if p := patchAround(centre, width, height); !p.touches(try.avoided) && !p.touches(l.edge) && l.reserveWithLeader(p, at, near) {
				lighten(l.Document, p)
				l.label(text, centre, 0.5, style)
				l.stroke(style.Colour, 0.4, at, near)
				return true
			}
		}
	}
	return false
}
