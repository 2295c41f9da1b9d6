package paper

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"herds/app/internal/advice"
	"herds/app/internal/earth"
	"herds/app/internal/edgemap"
	"herds/app/internal/folders"
	"herds/app/internal/ledger"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// A Map is a range's edge, with north up, in one panel or several.
type Map struct {
	Stretches []edgemap.Stretch
	Marks     []Mark
	Places    []earth.Place
	// Ground is what must be in sight.
	Ground orb.Bound
	// Folder, if not empty, is the range's, which may hold a base map.
	Folder folders.Range
	// cited holds the numbers that were given to [Map.Cite].
	cited []int
	// pieces, if there are any, must be in sight in place of the ground, and may be spread over panels.
	pieces []orb.Bound
}

// MapOf shows the segments that are in use or hold a post, and the named places,
// over any base map in the range's folder. The posts and the risks may be nil.
func MapOf(book *ledger.Book, folder folders.Range, posts []advice.Post, risks []float64) Map {
	stretches := slices.DeleteFunc(advice.Stretches(book, posts, risks), func(s edgemap.Stretch) bool {
		return s.Retired && s.Team == ""
	})
	return Map{Stretches: stretches, Places: book.Places(), Ground: groundOf(stretches), Folder: folder}
}

func groundOf(stretches []edgemap.Stretch) orb.Bound {
	var points orb.MultiPoint
	for _, s := range stretches {
		points = append(points, s.Path...)
	}
	return points.Bound()
}

// RoundPosts zooms the map in on its posts, with the edge between them and enough round them to
// recognise where they are. That edge fills the map, in several panels if its shape calls for them.
func (m Map) RoundPosts() Map {
	const metres = 1200
	near := m.Ground
	if posts := slices.DeleteFunc(slices.Clone(m.Stretches), func(s edgemap.Stretch) bool { return s.Team == "" }); len(posts) > 0 {
		near = geo.BoundPad(groundOf(posts), metres)
	}
	m.pieces = nil
	for _, s := range m.Stretches {
		if piece := s.Path.Bound(); near.Contains(piece.Center()) {
			m.pieces = append(m.pieces, piece)
		}
	}
	return m
}

// frames lays the map out in a box as wide as the text.
func (m *Map) frames(corner Point, height float64) []frame {
	const border = 38
	if len(m.pieces) > 0 {
		return panelsOf(m.pieces, corner, height)
	}
	return []frame{frameOf(m.Ground, patch{corner, Point{corner.X + textWidth, corner.Y + height}}, border)}
}

// within leaves out the stretches that a frame does not show.
func (m Map) within(f frame) Map {
	ground := f.ground()
	m.Stretches = slices.DeleteFunc(slices.Clone(m.Stretches), func(s edgemap.Stretch) bool { return !ground.Intersects(s.Path.Bound()) })
	return m
}

// Cite makes the numbers of some segments stand out, because a table names them.
func (m *Map) Cite(segments []*ledger.Segment) {
	for _, segment := range segments {
		m.cited = append(m.cited, segment.Number)
	}
}

// cites reports whether a stretch's number must show. That of a post always must.
func (m *Map) cites(s edgemap.Stretch) bool {
	return s.Team != "" || slices.Contains(m.cited, s.Number)
}

// ShowsRisk reports whether any stretch has some.
func (m *Map) ShowsRisk() bool {
	return slices.ContainsFunc(m.Stretches, func(s edgemap.Stretch) bool { return s.Risk > 0 })
}

// AddReports marks the reports that have a place, and widens the map to show them all.
func (m *Map) AddReports(reports []*report.Report) {
	for _, rep := range reports {
		if at, placed := rep.Place(); placed {
			m.Marks = append(m.Marks, Mark{at, rep.Kind})
			m.Ground = m.Ground.Extend(at)
		}
	}
}

var forestTint = Colour{190, 218, 184}

// A grade is how one step of the scale of risk is drawn. The widths differ so
// that the steps can be told apart in a print without colour.
type grade struct {
	colour Colour
	width  float64
}

var grades = [edgemap.Grades]grade{{Grey, 1.1}, {Colour{227, 176, 33}, 2.6}, {Orange, 4}, {Colour{146, 24, 43}, 5.6}}

// Map adds a map, which with its legend and any credit has the given height. One that was
// made by [Map.RoundPosts] may take less.
func (d *Document) Map(m Map, height float64) {
	if len(m.Stretches) == 0 {
		return
	}
	d.Need(height)
	base := openBaseMap(d, m.Folder)
	defer func() { _ = base.Close() }() // it was only read
	legend := legendOf(d, m)
	credit := d.typeset(base.Credit(), Small, textWidth)
	legendHeight := float64(len(legend)) * legendRowHeight
	creditHeight := float64(len(credit)) * Small.leading()
	frames := m.frames(Point{margin, d.y}, height-legendGap-legendHeight-creditHeight)

	hasBase := drawBaseMap(d, frames, base)
	for i, f := range frames {
		var caption string
		if len(frames) > 1 {
			caption = d.language.T("Part {number} of {count}", words.ID(i+1), words.ID(len(frames)))
		}
		d.pdf.ClipRect(f.corner.X, f.corner.Y, f.width, f.height, false)
		drawGround(d, f, m.within(f), hasBase, caption)
		d.pdf.ClipEnd()
		d.penWith(Grey, 0.6)
		d.pdf.Rect(f.corner.X, f.corner.Y, f.width, f.height, "D")
	}

	below := Point{margin, frames[len(frames)-1].patch().to.Y + legendGap}
	drawLegend(d, legend, below)
	if hasBase {
		d.drawTextLines(credit, Point{margin, below.Y + legendHeight}, Small)
	}
	d.y = below.Y + legendHeight + creditHeight
}

func drawGround(d *Document, f frame, m Map, hasBase bool, caption string) {
	const crowd = 400 // more symbols than this would hide the edge, and go beneath it
	for _, s := range m.Stretches {
		band := f.trace(s.Path)
		for i := range band {
			band[i] = f.towardsForest(s, band[i], 5)
		}
		d.stroke(forestTint, 10, band...)
	}
	clusters := clustersOf(f, m.Marks)
	if len(clusters) > crowd {
		drawClusters(d, clusters)
		clusters = nil
	}
	drawEdge(d, f, m)
	drawClusters(d, clusters)
	drawLabels(d, f, m, clusters, hasBase, caption)
}

func drawEdge(d *Document, f frame, m Map) {
	showsRisk := m.ShowsRisk()
	if showsRisk {
		for _, s := range m.Stretches {
			d.stroke(White, grades[s.Grade()].width+1.6, f.trace(s.Path)...)
		}
	}
	for _, s := range m.Stretches {
		points := f.trace(s.Path)
		g := grades[s.Grade()]
		d.stroke(g.colour, g.width, points...)
		if s.Team != "" && !s.OnCall && !showsRisk {
			d.stroke(Green, 3.6, points...)
		}
	}
	for _, s := range m.Stretches {
		if start := f.at(s.Path[0]); distanceBetween(start, f.at(s.Path[len(s.Path)-1])) > 5 {
			d.stroke(Grey, 0.6, f.towardsForest(s, start, 2.5), f.towardsForest(s, start, -2.5))
		}
	}
}
