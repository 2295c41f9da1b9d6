package paper

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/ledger"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/learner/boundary"
)

// A Map is a range's edge, with north up.
type Map struct {
	Stretches []Stretch
	// Ground is what must be in sight.
	Ground orb.Bound
}

// MapOf shows the segments in use, and the posts.
func MapOf(book *ledger.Book, posts []patrol.Post) (m Map) {
	teams := patrol.TeamLabels(posts)
	for _, s := range book.Segments {
		if !s.Retired || teams[s] != "" {
			m.Stretches = append(m.Stretches, Stretch{Number: s.Number, Path: s.Path, Forest: s.Forest, Team: teams[s]})
		}
	}
	m.Ground = groundOf(m.Stretches)
	return m
}

func groundOf(stretches []Stretch) orb.Bound {
	var points orb.MultiPoint
	for _, s := range stretches {
		points = append(points, s.Path...)
	}
	return points.Bound()
}

// RoundPosts closes in on the posts, with enough edge to know them by.
func (m Map) RoundPosts() Map {
	const metres = 1200
	if posts := slices.DeleteFunc(slices.Clone(m.Stretches), func(s Stretch) bool { return s.Team == "" }); len(posts) > 0 {
		near := geo.BoundPad(groundOf(posts), metres)
		for axis := range 2 {
			m.Ground.Min[axis], m.Ground.Max[axis] = max(m.Ground.Min[axis], near.Min[axis]), min(m.Ground.Max[axis], near.Max[axis])
		}
	}
	return m
}

// A Stretch is one segment.
type Stretch struct {
	Number int
	Path   orb.LineString
	Forest boundary.Side
	// Team labels the stretch's post. It is empty if there is none.
	Team string
}

var forestTint = Colour{190, 218, 184}

// A frame puts ground in a box on the page.
type frame struct {
	corner        Point
	width, height float64
	centre        orb.Point
	// metres is the ground in a point, and squeeze the cosine of the latitude.
	metres, squeeze float64
}

const metresPerDegree = 111_195

func frameOf(ground orb.Bound, corner Point, height float64) frame {
	const border = 38
	f := frame{corner: corner, width: textWidth, height: height, centre: ground.Center()}
	f.squeeze = max(math.Cos(f.centre.Lat()*math.Pi/180), 0.01)
	f.metres = max(1, metresPerDegree*max((ground.Right()-ground.Left())*f.squeeze/(f.width-2*border), (ground.Top()-ground.Bottom())/(height-2*border)))
	return f
}

func (f frame) at(p orb.Point) Point {
	scale := metresPerDegree / f.metres
	return Point{f.corner.X + f.width/2 + (p[0]-f.centre[0])*f.squeeze*scale, f.corner.Y + f.height/2 - (p[1]-f.centre[1])*scale}
}

func apart(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// trace drops the points that would not show.
func (f frame) trace(path orb.LineString) []Point {
	points := []Point{f.at(path[0])}
	for i, p := range path[1:] {
		if at := f.at(p); apart(at, points[len(points)-1]) > 0.7 || i == len(path)-2 {
			points = append(points, at)
		}
	}
	return points
}

// shifted moves a point towards a stretch's forest.
func (f frame) shifted(s Stretch, p Point, distance float64) Point {
	from, to := f.at(s.Path[0]), f.at(s.Path[len(s.Path)-1])
	if distance /= max(apart(from, to), 1e-9); s.Forest == boundary.Right {
		distance = -distance
	}
	return Point{p.X + (to.Y-from.Y)*distance, p.Y - (to.X-from.X)*distance}
}

// Map adds a map of the given height, with its key.
func (d *Document) Map(m Map, height float64) {
	const keyHeight = 22
	if len(m.Stretches) == 0 {
		return
	}
	d.Need(height)
	f := frameOf(m.Ground, Point{margin, d.y}, height-keyHeight)
	d.pdf.ClipRect(f.corner.X, f.corner.Y, f.width, f.height, false)
	d.drawEdge(f, m)
	d.drawNumbers(f, m)
	d.pdf.ClipEnd()
	d.penWith(Grey, 0.6)
	d.pdf.Rect(f.corner.X, f.corner.Y, f.width, f.height, "D")
	d.drawScale(f)
	d.drawKey(m, Point{margin, d.y + height - keyHeight/2})
	d.y += height
}

func (d *Document) drawEdge(f frame, m Map) {
	for _, s := range m.Stretches {
		band := f.trace(s.Path)
		for i := range band {
			band[i] = f.shifted(s, band[i], 5)
		}
		d.stroke(forestTint, 10, band...)
	}
	for _, s := range m.Stretches {
		points := f.trace(s.Path)
		if d.stroke(Grey, 1.1, points...); s.Team != "" {
			d.stroke(Green, 3.6, points...)
		}
		if apart(points[0], points[len(points)-1]) > 5 {
			d.stroke(Grey, 0.6, f.shifted(s, points[0], 2.5), f.shifted(s, points[0], -2.5))
		}
	}
}

// drawNumbers puts the teams beside their posts, clear of each other, and as
// many segments' numbers as fit on the farm side, those with a post first.
func (d *Document) drawNumbers(f frame, m Map) {
	const radius = 8
	var taken []Point
	free := func(at Point, room float64) bool {
		return !slices.ContainsFunc(taken, func(other Point) bool { return apart(at, other) < room })
	}
	number := func(s Stretch, style Style) {
		if at := f.shifted(s, f.at(boundary.Middle(s.Path)), -9); free(at, 13) {
			d.label(words.ID(s.Number), at, 0.5, style)
			taken = append(taken, at)
		}
	}
	for _, s := range m.Stretches {
		if s.Team == "" {
			continue
		}
		middle := f.at(boundary.Middle(s.Path))
		var at Point
		for _, distance := range []float64{17, -28, 35, -46, 53, -64} {
			if at = f.shifted(s, middle, distance); free(at, 2*radius+1) {
				break
			}
		}
		d.stroke(Green, 1, middle, at)
		d.badge(at, radius, s.Team)
		taken = append(taken, at)
		number(s, Style{Size: 7, Bold: true})
	}
	for _, s := range m.Stretches {
		number(s, Style{Size: 6.5, Colour: Grey})
	}
}

func (d *Document) badge(at Point, radius float64, text string) {
	style := Style{Size: 9, Bold: true, Colour: White}
	half := max(d.widthOf(text, style)/2-radius+3, 0.01)
	d.stroke(Green, 2*radius, Point{at.X - half, at.Y}, Point{at.X + half, at.Y})
	d.label(text, at, 0.5, style)
}

func (d *Document) drawScale(f frame) {
	metres := words.RoundDown(90 * f.metres)
	left, level, length := f.corner.X+10, f.corner.Y+f.height-10, metres/f.metres
	d.stroke(Colour{}, 0.9, Point{left, level - 4}, Point{left, level}, Point{left + length, level}, Point{left + length, level - 4})
	d.label(d.language.Distance(metres), Point{left + length + 5, level - 2}, 0, Small)
	tip := Point{left + 4, f.corner.Y + 8}
	d.polygon(Colour{}, tip, Point{tip.X + 4, tip.Y + 14}, Point{tip.X, tip.Y + 11}, Point{tip.X - 4, tip.Y + 14})
	d.label(d.language.T("North"), Point{tip.X + 8, tip.Y + 8}, 0, Small)
}

func (d *Document) drawKey(m Map, at Point) {
	entry := func(text string, symbol func(centre Point)) {
		symbol(Point{at.X + 7, at.Y})
		d.label(text, Point{at.X + 18, at.Y}, 0, Small)
		at.X += d.widthOf(text, Small) + 30
	}
	entry(d.language.T("Forest"), func(c Point) { d.box(forestTint, Point{c.X - 7, c.Y - 4}, 14, 8) })
	entry(d.language.T("Segments"), func(c Point) { d.stroke(Grey, 1.1, Point{c.X - 7, c.Y}, Point{c.X + 7, c.Y}) })
	if slices.ContainsFunc(m.Stretches, func(s Stretch) bool { return s.Team != "" }) {
		entry(d.language.T("Team"), func(c Point) { d.badge(c, 5, "") })
	}
}
